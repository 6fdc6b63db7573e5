"""Read problems from files, and write them to files.

`reading.py` chooses a reader. The readers in this folder take files that say what they hold. The readers in
`layouts/` take tables that can be told only by their shape.
"""
