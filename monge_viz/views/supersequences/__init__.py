"""Networks without bounds: supersequences, and greedy along cheapest paths."""
