"""Random graphs through every format, written by other libraries wherever one can."""

import csv
import gzip
import io
import json
import random

import networkx as nx
import pytest
import scipy.io
from hypothesis import given
from hypothesis import strategies as st

from actors.errors import InputError
from roundwise.graphs import IF_PRESENT, load_topology
from roundwise.graphs.formats import READERS
from tests.roundwise.graphs.support import ARC_AND_EDGE

NAMES = st.text("abXé北 ,;'\"<&=#-1", max_size=5).map("n{}.".format)


def lines(generate):
    return lambda graph: "\n".join(generate(graph)) + "\n"


def written(write):
    def text(graph):
        data = io.BytesIO()
        write(graph, data)
        return data.getvalue().decode()

    return text


def table(delimiter):
    def text(graph):
        data = io.StringIO()
        rows = [(0.5, b, a) for a, b in graph.edges] + [(0, "", v) for v in nx.isolates(graph)]
        csv.writer(data, delimiter=delimiter).writerows([("Weight", "Target", "Source"), *rows])
        return data.getvalue()

    return text


def problem(kind, letter):
    return lines(
        lambda g: [f"p {kind} {len(g)} {g.size()}", *(f"{letter}{a} {b}" for a, b in g.edges)]
    )


def metis(graph):
    yield f"{len(graph)} {graph.size()} 11"
    for v in sorted(graph):
        yield "7 " + " ".join(f"{u} 2" for u in graph[v])


def dot(graph):
    name = {v: '"' + str(v).replace('"', '\\"') + '"' for v in graph}
    return ["graph {", *name.values(), *(f"{name[a]} -- {name[b]}" for a, b in graph.edges), "}"]


def mtx(graph, file):
    scipy.io.mmwrite(file, nx.to_scipy_sparse_array(graph, sorted(graph)))


# For each extension: the writer, and the first node's number if the format has no names.
WRITERS = {
    "edges": (written(nx.write_edgelist), 0),
    "csv": (table(","), None),
    "tsv": (table("\t"), None),
    "adjlist": (written(nx.write_adjlist), 0),
    "matrix": (lambda g: "\n".join(" ".join(map(str, r)) for r in nx.to_numpy_array(g)), 0),
    "col": (problem("edge", "e "), 1),
    "gr": (problem("tw", ""), 1),
    "graph": (lines(metis), 1),
    "mtx": (written(mtx), 1),
    "gml": (lines(nx.generate_gml), None),
    "graphml": (written(nx.write_graphml_xml), None),
    "gexf": (written(nx.write_gexf), None),
    "net": (lines(nx.generate_pajek), 1),
    "dot": (lines(dot), None),
    "g6": (lambda g: nx.to_graph6_bytes(g, header=False).decode(), 0),
    "s6": (lambda g: nx.to_sparse6_bytes(g, header=False).decode(), 0),
    "json": (lambda g: json.dumps(nx.node_link_data(g, edges="links")), None),
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("graphs")


@pytest.mark.parametrize("suffix", WRITERS)
@given(n=st.integers(4, 70), seed=st.integers(0, 10**6), names=st.lists(NAMES, unique=True))
def test_round_trip(folder, suffix, n, seed, names):
    write, first = WRITERS[suffix]
    graph = nx.gnm_random_graph(n, 3 + seed % n, seed)
    labels = dict(enumerate(names)) if first is None else {v: v + first for v in graph}
    graph = nx.relabel_nodes(
        graph, {v: str(labels.get(v, v)) for v in graph} if first is None else labels
    )
    if suffix == "edges":
        graph.remove_nodes_from(list(nx.isolates(graph)))
    for name in f"g.{suffix}", "unnamed":
        (folder / name).write_bytes(write(graph).encode())
        topology = load_topology(folder / name)
        found = list(map(str, topology.labels))
        assert sorted(found) == sorted(map(str, graph))
        assert {frozenset((found[u], found[v])) for u, v in topology.edges()} == {
            frozenset(map(str, edge)) for edge in graph.edges
        }


def mangle(data, rng):
    data = bytearray(data)
    for _ in range(rng.choice([1, 1, 2, 5])):
        at, other = rng.randrange(len(data) + 1), rng.randrange(len(data) + 1)
        junk = [b"\n", b" ", b'"', b"-", b",", b"0", b"9" * 5000, b"[", b"}", b"*", b"null", b"\t"]
        match rng.randrange(6):
            case 0:
                del data[at:]
            case 1:
                del data[at : at + rng.randrange(1, 40)]
            case 2:
                data[at : at + 1] = rng.randbytes(1)
            case 3:
                data[at:at] = data[other : other + 30]
            case 4:
                data[at : at + rng.randrange(3)] = rng.choice([*junk, "²".encode()])
            case 5:
                del data[:at]
    return bytes(data)


def outcomes(folder, suffix, seeds):
    graph = nx.convert_node_labels_to_integers(nx.bull_graph(), WRITERS[suffix][1] or 0)
    # networkx stamps the time into comments, and the mangling should not depend on it.
    clean = WRITERS[suffix][0](graph).encode()
    clean = b"".join(line for line in clean.splitlines(True) if not line.startswith(b"#"))
    for seed in seeds:
        rng = random.Random(seed)
        path = folder / rng.choice([f"g.{suffix}", "unnamed"])
        path.write_bytes(mangle(gzip.compress(clean, mtime=0) if seed % 20 == 0 else clean, rng))
        forced = rng.choice(list(READERS)) if seed % 5 == 1 else None
        try:
            topology = load_topology(path, format=forced, max_nodes=1000)
        except InputError as error:
            assert "\n" not in str(error) and len(str(error)) < 1200
            yield "refused"
        else:
            rows = topology.neighbours
            assert all(v != u and v in rows[u] for v, row in enumerate(rows) for u in row)
            assert len(set(topology.labels)) == topology.n
            yield "read"


@pytest.mark.parametrize("suffix", WRITERS)
def test_mangled_files_only_raise_our_error(folder, suffix):
    assert set(outcomes(folder, suffix, range(200))) == {"read", "refused"}


@pytest.mark.slow
@pytest.mark.parametrize("number", range(len(ARC_AND_EDGE)))
def test_mangled_files_with_weights_only_raise_our_error(save, number):
    refused = 0
    for seed in range(300):
        path = save(mangle(ARC_AND_EDGE[number].encode(), random.Random(seed)))
        try:
            graph = load_topology(path, weights="weight", oriented=IF_PRESENT, max_nodes=1000)
        except InputError:
            refused += 1
        else:
            assert list(map(len, graph.weights)) == list(map(len, graph.neighbours))
    assert 0 < refused < 300
