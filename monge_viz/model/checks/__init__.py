"""Check each result's claim from the definitions. Nothing here is shared with the algorithms."""
