"""Fits a networkx graph, and publishes its template under node-level privacy."""

import networkx

import regula

graph = networkx.planted_partition_graph(2, 1500, p_in=0.1, p_out=0.01, seed=1)

fit = regula.fit(graph, k=2)
assert fit.partition[0] == fit.partition[1499] != fit.partition[1500]

release = regula.release(graph, vertices=3000, k=2, epsilon=2)
print(release)
