"""Exact numbers, problems, results with their checks, and steps."""
