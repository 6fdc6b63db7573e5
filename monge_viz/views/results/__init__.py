"""Problems and results at rest, as cards and as closing sentences."""
