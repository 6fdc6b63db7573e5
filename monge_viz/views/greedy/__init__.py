"""The view of greedy on the tableau, along a sequence or by a rule."""
