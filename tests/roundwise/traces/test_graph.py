import json

import pytest

import roundwise
from roundwise import InputError, run
from tests.roundwise.runs.support import edges, neighbours, read, roads, view, weights


@pytest.mark.parametrize(
    ("behaviour", "settings"),
    [
        (edges, {"weights": "weight", "oriented": True, "ports": "random", "seed": 3}),
        (weights, {"weights": {(0, 1): 1, (1, 2): 0.25, (0, 2): 3}, "ports": {0: [2, 1]}}),
        (weights, {"weights": "random"}),
        (neighbours, {"ids": {0: 9, 1: 4, 2: 2}}),
        (neighbours, {"ids": "labels"}),
        (view, {"ids": "none"}),
        (read, {"bounds": {"n": 77, "max_degree": None}, "params": {"name": "n"}}),
    ],
)
@pytest.mark.filterwarnings("ignore::actors.errors.Notice")
def test_a_trace_carries_it_all_and_replays(tmp_path, behaviour, settings):
    run(behaviour, roads(), trace=tmp_path / "t.jsonl", **settings)
    trace = roundwise.read_trace(tmp_path / "t.jsonl")
    assert trace.header["format"] == 2
    assert trace.graph.fingerprint == trace.result["graph"]["fingerprint"]
    assert trace.replay(behaviour) is None


@pytest.mark.parametrize(
    "damage",
    [{"ports": [[1], [0, 0], [1]]}, {"weights": [1]}, {"weights": [1, "2"]}, {"arcs": [[0, 1]]}],
)
def test_a_damaged_header_is_refused(tmp_path, damage):
    run(neighbours, "path:n=3", trace=(file := tmp_path / "t.jsonl"))
    header = json.loads(file.read_text().splitlines()[0])
    assert header["format"] == 1 and "given" not in header
    file.write_text(json.dumps(header | {"graph": header["graph"] | damage}))
    with pytest.raises(InputError, match="damaged"):
        roundwise.read_trace(file)
