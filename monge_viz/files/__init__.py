"""Problems in from files, and pages out to them."""
