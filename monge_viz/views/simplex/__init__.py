"""The simplex method: the tableau beside its basis tree."""
