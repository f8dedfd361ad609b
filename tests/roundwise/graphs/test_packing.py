"""A packed graph is the same graph, in less memory."""

import math
import pickle
import tracemalloc
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from actors import UNDECIDED
from actors.errors import InputError, Notice
from actors.runtime.packed import PackedRows, PackedValues, joined, pack
from roundwise.graphs import load_topology
from roundwise.graphs.formats.binary import archives
from roundwise.graphs.formats.tabular.edgelist import reader
from roundwise.graphs.limits import Limits
from roundwise.graphs.packing import packing
from roundwise.graphs.raw import RawGraph


def facts(graph):
    rows = graph.labels, graph.neighbours, graph.positions, graph.weights, graph.arrows
    return [row and list(row) for row in rows], graph.summary(), graph.doubts, graph.offers


def both(load):
    with packing():
        packed = load()
    usual = load()
    assert type(packed.neighbours) is PackedRows and type(usual.neighbours) is list
    return facts(packed), facts(usual)


@pytest.mark.parametrize(
    "spec",
    [
        "path:n=0",
        "path:n=1",
        "star:n=70",
        "grid:rows=5,cols=9",
        "geometric:n=80,r=0.2",
        "bipartite:left=9,right=30,p=0.1",
        "complete:n=260",  # More than one block of ends.
    ],
)
def test_generated_graphs_are_the_same(spec):
    packed, usual = both(lambda: load_topology(spec, oriented=True))
    assert packed == usual


@given(st.permutations(range(40)), st.lists(st.tuples(*[st.integers(0, 39)] * 2), max_size=60))
def test_loops_repeats_and_unsorted_labels(labels, edges):
    draft = RawGraph(labels, [end for edge in edges for end in edge], weights=range(len(edges)))
    packed, usual = both(lambda: draft.topology("", quiet=True, oriented=True))
    assert packed == usual


def test_what_was_dropped_is_counted():
    with pytest.warns(Notice) as notices:
        both(lambda: RawGraph(range(3), [0, 0, 0, 1, 1, 0, 2, 2, 0, 1]).topology("g"))
    told = ["g: dropped 2 self-loops.", "g: merged 2 repeated or reversed edges."]
    assert [str(notice.message) for notice in notices] == told * 2


@pytest.mark.parametrize("r", [0, 0.03, 0.2, 2])
def test_geometric_finds_every_near_pair(r):
    graph = load_topology(f"geometric:n=120,r={r}")
    at = graph.positions
    near = [(v, u) for v, u in combinations(range(120), 2) if math.dist(at[v], at[u]) <= r]
    assert list(graph.edges()) == near


def long_list(name=str, row="{} {}\n", heading="", ending=""):
    """Long enough for the quick way, and to be read in pieces."""
    rows = (row.format(name(v), name(v * v % 9000)) for v in range(10_000, 90_000))
    return (heading + "".join(rows) + ending).encode()


def slow(**options):
    return pytest.param(options, marks=pytest.mark.slow)


@pytest.mark.parametrize(
    "options",
    [
        {"row": "{}\t{}\r\n", "heading": "# Nodes: 3 Edges: 80000\r\n"},
        slow(name=lambda v: v % 9000 + 1, row="{},{},1.5\n", heading="source,target,weight\n"),
        slow(name=lambda v: v + 2**31 - 50_000, ending="\n" * 40_000),
        slow(name=lambda v: v * 10**9),
        slow(ending="é 7\n"),
    ],
)
@pytest.mark.filterwarnings("ignore::actors.errors.Notice")
def test_long_edge_lists_are_the_same(tmp_path, monkeypatch, options):
    (path := tmp_path / "edges.txt").write_bytes(long_list(**options))
    monkeypatch.setattr(archives, "_LONG", 0)
    assert bool(archives.read_numbers(str(path), Limits())) == ("ending" not in options)
    with packing():
        packed = load_topology(path)
    monkeypatch.setattr(reader, "read_fast", lambda *_: None)
    assert facts(packed) == facts(load_topology(path))


@pytest.mark.parametrize(
    ("options", "limits", "words"),
    [
        ({"ending": "1 \0\n"}, {}, "line 80001: The file is binary"),
        ({"heading": "%PDF-1\n"}, {}, "a PDF document"),
        ({}, {"max_bytes": 99}, "--max-bytes"),
    ],
)
def test_bad_long_files_get_the_usual_error(tmp_path, monkeypatch, options, limits, words):
    (path := tmp_path / "edges.txt").write_bytes(long_list(**options))
    monkeypatch.setattr(archives, "_LONG", 0)
    with packing(), pytest.raises(InputError, match=words):
        load_topology(path, **limits)


def test_packed_values_keep_their_types():
    values = [0, 1, True, False, None, UNDECIDED, 2**31 - 1]
    packed = pickle.loads(pickle.dumps(joined([pack(values[:3]), pack([]), pack(values[3:])])))
    assert type(packed) is PackedValues and repr(packed) == repr(values)
    assert packed[2] is True and packed[-2] is UNDECIDED and packed[1:3] == [1, True]
    with pytest.raises(IndexError):
        packed[7]


@pytest.mark.parametrize("other", [-1, 2**31, 1.0, "1", [1]])
def test_other_values_stay_in_a_list(other):
    assert repr(joined([pack([True]), pack([2, other])])) == repr([True, 2, other])


def peak_of(work):
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


@pytest.mark.slow
def test_loading_never_holds_a_second_copy(tmp_path):
    n, spec, path = 200_000, "regular:n=200000,d=8", tmp_path / "edges.txt"
    path.write_text("# Edges\n" + "".join(f"{v} {u}\n" for v, u in load_topology(spec).edges()))
    load_topology(path)  # Imports all that it needs.
    with packing():
        assert peak_of(lambda: load_topology(spec).summary()) < 100 * n
        assert peak_of(lambda: load_topology(path)) < 100 * n
    assert peak_of(lambda: load_topology(spec)) > 150 * n
