import enum
import uuid

import networkx as nx
import pytest

from roundwise import read_trace, run
from tests.roundwise.text.support import own_id


class Colour(enum.Enum):
    RED, GREEN, BLUE = range(3)


@pytest.mark.parametrize(
    "labels",
    [
        [frozenset({0, 1}), frozenset({0}), 0, 1],
        list(Colour),
        [uuid.UUID(int=number) for number in range(3)],
        [(colour, 1) for colour in Colour],
    ],
    ids=["frozenset", "enum", "UUID", "tuple"],
)
def test_a_trace_finds_a_node_by_the_graphs_own_label(tmp_path, labels):
    result = run(own_id, nx.path_graph(labels), trace=tmp_path / "run.jsonl")
    trace = read_trace(tmp_path / "run.jsonl")
    for label, id in result.outputs.items():
        assert trace.why(label).end["value"] == id
        assert [e["value"] for e in trace.events(node=label, kind="decide")] == [id]


def test_events_are_chosen_by_node_round_and_kind(record):
    trace = record(graph=nx.grid_2d_graph(3, 3))
    expected = [
        e for e in trace if e["round"] == 1 and (1, 1) in (e.get("src"), e.get("dst"))
    ]  # fmt: skip
    assert len(expected) == 8
    for name in (1, 1), [(1, 1)], "(1, 1)", "1,1":
        assert list(trace.events(node=name, round=1, kind="send")) == expected


def test_labels_that_read_alike_stay_apart(record):
    trace = record(graph=nx.path_graph([1, "1", frozenset({2}), "[2]", (2,)]))
    assert len(set(trace.graph.labels)) == 5
    assert trace.replay() is None
