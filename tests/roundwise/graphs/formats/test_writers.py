"""Whatever networkx, scipy and pandas write comes back the same or is refused, never different."""

import json
import random
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse

from actors.errors import Doubt, InputError
from roundwise.graphs import load_topology

# Each writer takes a graph and a path. Its traits say what the file keeps: names, weights,
# directions and isolated nodes; "?" marks one that the file itself leaves open to doubt.
WRITERS = {}


def writer(name, traits, write):
    WRITERS[name] = traits, write


def text(make):
    return lambda graph, path: path.write_text(make(graph))


def as_json(make):
    return text(lambda graph: json.dumps(make(graph)))


def frame(name, traits, make, method="to_csv", **options):
    writer(name, traits, lambda graph, path: getattr(make(graph), method)(path, **options))


def rows(graph, none=0, diagonal=None, gap=" "):
    def cell(u, v):
        if u == v and diagonal is not None:
            return diagonal
        return graph[u][v].get("weight", 1) if graph.has_edge(u, v) else none

    return "".join(gap.join(str(cell(u, v)) for v in graph) + "\n" for u in graph)


def ids(graph, gap=" "):
    return gap.join(map(str, graph)) + "\n"


def pairs(graph):
    return pd.DataFrame(graph.edges)


def sparse(graph, form="csr"):
    return nx.to_scipy_sparse_array(graph, format=form)


edges, matrix = nx.to_pandas_edgelist, nx.to_pandas_adjacency

writer("edges.txt", "nwd", nx.write_edgelist)
writer("bare.txt", "nd", lambda g, p: nx.write_edgelist(g, p, data=False))
writer("commas.txt", "nwd", lambda g, p: nx.write_edgelist(g, p, delimiter=","))
writer("weighted.txt", "nwd", nx.write_weighted_edgelist)
writer("adjlist.txt", "ndi", nx.write_adjlist)
writer("multiline.txt", "nwdi", nx.write_multiline_adjlist)
for name in "gml", "graphml", "gexf", "pajek":
    writer(f"{name}.txt", "nwdi", getattr(nx, f"write_{name}"))
writer("g6.txt", "i", lambda g, p: p.write_bytes(nx.to_graph6_bytes(g)))
writer("s6.txt", "i", lambda g, p: nx.write_sparse6(nx.convert_node_labels_to_integers(g), p))
writer("links.json", "nwdi", as_json(lambda g: nx.node_link_data(g, edges="edges")))
for name in "adjacency_data", "cytoscape_data", "to_dict_of_dicts":
    writer(f"{name}.json", "nwdi", as_json(getattr(nx, name)))
writer("lists.json", "ndi", as_json(nx.to_dict_of_lists))
writer("mtx.mtx", "wdi", lambda g, p: scipy.io.mmwrite(p, sparse(g)))
writer("dense.mtx", "wdi", lambda g, p: scipy.io.mmwrite(p, nx.to_numpy_array(g)))
for form in "csr", "csc", "coo", "dia", "bsr":
    writer(f"{form}.npz", "wdi", lambda g, p, form=form: scipy.sparse.save_npz(p, sparse(g, form)))
writer("savetxt.txt", "wdi", lambda g, p: np.savetxt(p, nx.to_numpy_array(g)))
writer("matrix.json", "wdi", as_json(lambda g: nx.to_numpy_array(g).tolist()))
frame("edges.csv", "nwd", edges, index=False)
frame("indexed-edges.csv", "nwd", edges)
frame("edges.tsv", "nwd", edges, sep="\t", index=False, header=False)
frame("indexed-pairs.csv", "nd", pairs)
frame("pairs.csv", "nd?", pairs, index=False)
frame("numbered-pairs.csv", "nd?", pairs, header=False)
frame("matrix.csv", "nwdi", matrix)
frame("matrix.ssv", "nwdi", matrix, sep=" ")
frame("german.csv", "nwdi", matrix, sep=";", decimal=",")
frame("top.csv", "nwdi", matrix, index=False)
frame("side.csv", "nwdi", matrix, header=False)
frame("corner.csv", "nwdi", matrix, index_label="node")
frame("holes.csv", "nwdi", lambda g: matrix(g).replace(0, np.nan))
for orient in "columns", "index", "split", "records", "table", "values":
    frame(f"edges-{orient}.json", "nwd", edges, "to_json", orient=orient)
for orient in "columns", "split":
    frame(f"matrix-{orient}.json", "nwi", matrix, "to_json", orient=orient)
for suffix in "xlsx", "ods":
    frame(f"edges.{suffix}", "nwd", edges, "to_excel")
    frame(f"matrix.{suffix}", "nwdi", matrix, "to_excel")
writer("rows.txt", "wdi", text(rows))
writer("n.txt", "wdi", text(lambda g: f"{len(g)}\n{rows(g)}"))
writer("root.txt", "wdi", text(lambda g: f"{len(g)}, 1\n{rows(g, -1)}"))
writer("ids.txt", "nwdi", text(lambda g: f"{len(g)}\n{ids(g)}{rows(g, -1, 0)}"))
writer("ids-root.txt", "nwdi", text(lambda g: f"{len(g)}\n{ids(g, ',')}2\n{rows(g)}"))
writer("inf.txt", "wdi", text(lambda g: rows(g, "inf", 0, "\t")))
writer("dash.txt", "wdi", text(lambda g: rows(g, "-", gap=",")))
writer("several.txt", "wdi", text(lambda g: f"{rows(g)}\n{rows(nx.path_graph(len(g)))}"))


def random_graph(seed, traits):
    rng = random.Random(seed)
    n, directed = rng.choice([3, 3, 4, 4, 5, 7, 12]), "d" in traits and rng.random() < 0.3
    graph = nx.gnm_random_graph(n, rng.randint(4 if "?" in traits else 2, 2 * n), seed, directed)
    if "i" not in traits:
        graph.remove_nodes_from(list(nx.isolates(graph)))
    weigh = rng.choice([None, lambda: rng.randint(1, 9), lambda: rng.randint(1, 99) / 4])
    for *_, data in graph.edges(data=True) if weigh else ():
        data["weight"] = weigh()
    name = rng.choice([lambda v: v, lambda v: v + 1, lambda v: 7 * v + 10, "n{}".format])
    return nx.relabel_nodes(graph, name)


def outcome(graph, path, traits):
    weighted = "w" in traits and nx.is_weighted(graph)
    oriented = graph.is_directed()
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            plain = load_topology(path)
            found = load_topology(path, weights="weight" if weighted else None, oriented=oriented)
        except InputError:
            return "refused"
    assert plain.neighbours == found.neighbours
    names = list(map(str, found.labels if "n" in traits else graph))
    expected = {}
    for a, b, weight in graph.edges(data="weight"):
        ends = frozenset((str(a), str(b)))
        expected[ends] = min(weight, expected.get(ends, weight)) if weighted else None
    same = len(names) == found.n and sorted(names) == sorted(map(str, graph))
    same = same and expected == {
        frozenset((names[v], names[u])): found.weights[v][p] if weighted else None
        for v, row in enumerate(found.neighbours)
        for p, u in enumerate(row)
    }
    if same and oriented:
        arcs = {(names[v], names[u]) for v, u in found.arcs()}
        same = arcs == {(str(a), str(b)) for a, b in graph.edges}
    told = any(w.category is Doubt or "--header" in str(w.message) for w in caught)
    return "same" if same else "refused" if told and "?" in traits else "different"


def check(name, seeds, folder):
    (traits, write), path, outcomes = WRITERS[name], folder / name, []
    for seed in seeds:
        write(graph := random_graph(seed, traits), path)
        outcomes.append(outcome(graph, path, traits))
        assert outcomes[-1] != "different", (seed, path.read_bytes()[:400])
    assert "?" in traits or outcomes.count("same") >= 0.75 * len(outcomes)


@pytest.mark.parametrize("name", WRITERS)
def test_a_few_graphs_from_each_writer(name, tmp_path):
    check(name, range(4), tmp_path)


@pytest.mark.slow
@pytest.mark.parametrize("name", WRITERS)
def test_many_graphs_from_each_writer(name, tmp_path):
    check(name, range(4, 24 if name.endswith(("xlsx", "ods")) else 120), tmp_path)


@pytest.mark.parametrize("n", [1, 2, 9])
def test_a_tree_as_nested_children(load, n):
    tree = nx.bfs_tree(nx.random_labeled_tree(n, seed=n), 0)
    found = load(json.dumps(nx.tree_data(tree, 0)))
    assert found.nodes == sorted(tree)
    assert found.edges == " ".join(f"{a}-{b}" for a, b in sorted(map(sorted, tree.edges)))
