"""Diagrams for Monge sequences and Monge matrices."""

__all__: list[str] = []
