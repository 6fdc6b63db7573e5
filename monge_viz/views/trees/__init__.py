"""Views of GENERATE-B, GREEDY*, SIGNATURE-B and matroid intersection."""
