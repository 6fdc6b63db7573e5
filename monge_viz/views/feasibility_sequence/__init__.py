"""Feasibility sequences: the doubly lexical order, the Γ test, and the Z property."""
