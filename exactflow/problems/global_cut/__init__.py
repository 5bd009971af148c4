"""The least cut of an undirected graph, whichever nodes it parts."""
