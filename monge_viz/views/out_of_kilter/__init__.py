"""The out-of-kilter method: the network, the nine states, kilter diagrams and kilter numbers."""
