"""The pieces that pictures are built from. Each sizes itself from the names and numbers it must hold."""
