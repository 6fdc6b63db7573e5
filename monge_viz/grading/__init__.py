"""`check`: read a student's answer, and say what is right or wrong with it."""
