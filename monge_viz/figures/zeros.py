"""Diagrams for matchings and covers of zeros."""

__all__: list[str] = []
