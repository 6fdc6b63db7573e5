"""Temporary: `results/network_card.py` imports this name from here."""

from .facts import State as State
