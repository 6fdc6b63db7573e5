"""One method a file, each readable beside its paper."""
