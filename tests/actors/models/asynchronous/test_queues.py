import networkx as nx
import pytest

from roundwise import (
    Notice,
    read_trace,
)
from tests.actors.support import counting, first_heard, go, ping_pong


def test_a_slow_link_is_overtaken():
    result = go(first_heard, "complete:n=4", delay={(0, 3): 1000})
    assert result.outputs == {0: 0, 1: 1, 2: 1, 3: 2}
    assert (result.rounds, result.virtual_time, result.messages) == (2, 2, 9)
    assert result.decided_at == result.outputs and result.control_messages is None


@pytest.mark.parametrize("delay", ["fixed:0", "uniform:1,100", "exponential:3"])
def test_links_keep_their_order(delay):
    assert go(counting, delay=delay).outputs[0] == list(range(50))


def test_each_message_draws_its_own_latency(tmp_path):
    go(ping_pong, max_messages=20, trace=tmp_path / "t.jsonl")
    rows = [row for row in read_trace(tmp_path / "t.jsonl").messages() if row["time"]]
    assert len({round(row["time"] - row["sent_at"], 9) for row in rows}) > 10


def test_a_schedule_fixes_the_first_deliveries():
    for schedule in ("0>1,1>2", " 0 > 1, 1 > 2, ", [(0, 1), (1, 2)]):
        assert go(first_heard, "cycle:n=3", schedule=schedule).outputs[2] == 2
    assert go(first_heard, "cycle:n=3", schedule="").outputs[2] == 1
    with pytest.warns(Notice, match="entry 1 names a link that carried no message"):
        go(first_heard, "cycle:n=3", schedule="1>2")


def test_a_schedule_names_labels_that_hold_its_marks():
    a, b, c = (0, 1), "x>y", "z,"
    graph = nx.cycle_graph([a, b, c])
    assert (
        go(first_heard, graph, ids={a: 0, b: 1, c: 2}, schedule=f"{a}>{b},{b}>{c}").outputs[c] == 2
    )
