"""Data structures and conversions that several algorithms share."""
