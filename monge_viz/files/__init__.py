"""Problems in from files and out to them.

Bytes become rows (`text`, `rows`, `workbook`), and rows a problem (`regions` and `tableau`, or `lists`).
"""
