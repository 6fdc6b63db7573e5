"""Scenes to pixels: the player in a browser, and matplotlib."""
