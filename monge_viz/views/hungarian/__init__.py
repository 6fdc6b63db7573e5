"""The Hungarian method: the reduced matrix beside its standard form."""
