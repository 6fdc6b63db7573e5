"""Diagrams for spanning trees."""

__all__: list[str] = []
