import networkx as nx

from roundwise.viewer.styles import cluster_colors, output_scale


def test_colours_and_touching_clusters_look_different():
    scale = output_scale("coloring", {color: color for color in range(1, 37)})
    assert len({(style.color, style.shape) for style in scale.styles}) == 36
    graph = nx.grid_2d_graph(9, 9)
    chosen = cluster_colors({v: set(graph[v]) for v in graph})
    assert all(chosen[u] != chosen[v] for u, v in graph.edges)
