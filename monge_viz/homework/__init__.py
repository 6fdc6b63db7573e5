"""Problems made to order, their sheets and keys, and the checking of answers."""
