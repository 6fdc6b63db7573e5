"""Diagrams for feasibility sequences and supersequences."""

__all__: list[str] = []
