"""Rules for tables that do not say what they hold, and are told by their shape.

`regions.py` finds the table on its sheet, `labels.py` its names, and `amounts.py` its supplies and demands.
`tableau.py` joins the three. Wherever another reading is plausible, a rule must refuse or give a warning.
"""
