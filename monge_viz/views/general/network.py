"""Temporary: `results/network_card.py` imports this name from here."""

from .picture import network_picture as network_picture
