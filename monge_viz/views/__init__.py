"""Turn the steps of a run into captions, questions, scenes and text tables.

Each method has a folder. Its `__init__.py` declares the view and each kind of step, `facts.py` works out what
is true at each step, and `captions.py`, `questions.py` and `picture.py` say it, ask it and draw it.
"""
