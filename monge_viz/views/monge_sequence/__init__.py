"""Views of the two searches for a Monge sequence, and of the test of a given order."""
