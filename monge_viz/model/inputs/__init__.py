"""Check and copy what users pass as problems, sequences and answers."""
