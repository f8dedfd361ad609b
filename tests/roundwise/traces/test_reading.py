import gzip
from pathlib import Path

import pytest

from roundwise import Notice, read_trace, view
from roundwise.plots import plot

FORMAT_1 = Path(__file__).with_name("format-1.jsonl")


def test_the_format_1_fixture_opens(tmp_path):
    # Never write this file anew: it stands for the traces that users have kept.
    trace = read_trace(FORMAT_1)
    assert list(trace.graph.labels) == list("abcde")
    assert {e["event"] for e in trace} == {"send", "note", "decide", "drop", "crash", "pulse"}
    stats = trace.stats()
    assert (stats.messages, stats.bits) == (trace.result["messages"], trace.result["bits"])
    assert trace.why("b").end["value"] == trace.result["outputs"]["b"]
    assert "Round" in view(trace).html
    plot(trace, tmp_path / "old.svg")


@pytest.mark.parametrize("zipped", [False, True])
def test_a_trace_cut_off_opens_with_a_notice(record, tmp_path, zipped):
    whole = record()
    data = gzip.compress(whole.path.read_bytes()) if zipped else whole.path.read_bytes()
    (tmp_path / "cut").write_bytes(data[: len(data) * 2 // 3])
    with pytest.warns(Notice, match="cut off"):
        cut = read_trace(tmp_path / "cut")
    events = list(cut)
    assert cut.result is None and len(events) > 50
    assert events == list(whole)[: len(events)]
    assert cut.replay() is None
    assert cut.diff(whole).left is None
