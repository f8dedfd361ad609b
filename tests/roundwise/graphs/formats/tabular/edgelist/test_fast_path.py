import random

import pytest

from roundwise.graphs.formats.tabular.edgelist import reader
from roundwise.graphs.raw import NUMPY_FROM


@pytest.mark.parametrize(
    ("gap", "spread", "prefix"), [("\t", 5000, ""), (",", 10**12, ""), (";", 5000, "é#")]
)
def test_the_quick_ways_give_the_same_graph(load, monkeypatch, gap, spread, prefix):
    rng = random.Random(0)
    names = [f"{prefix}{name}" for name in rng.sample(range(spread), 2000)]
    rows = [f"{rng.choice(names)}{gap}{rng.choice(names)}\n" for _ in range(NUMPY_FROM // 2)]
    text = f"# big\n2000{gap}{len(rows)}\n" + "".join(rows)
    with monkeypatch.context() as patch:
        patch.setattr(reader, "_row_by_row", None)
        quick = load(text)
    monkeypatch.setattr(reader, "read_fast", lambda *_: None)
    monkeypatch.setattr("roundwise.graphs.raw.NUMPY_FROM", 10**9)
    assert load(text) == quick
    assert set(map(str, quick.nodes)) == set(names)
