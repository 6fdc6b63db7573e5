"""Diagrams for plans, loops and duals."""

__all__: list[str] = []
