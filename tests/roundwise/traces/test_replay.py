import pytest

from roundwise import BehaviourError, InputError, read_trace, run
from tests.roundwise.traces.support import edited


@pytest.mark.parametrize(
    ("algorithm", "settings"),
    [
        ("luby", {"seed": 3, "ids": "random", "model": "congest", "bandwidth": 90}),
        ("luby", {"max_rounds": 2, "problem": "ruling-set:beta=1"}),
        ("luby", {"drop": 0.2, "crash": {3: 2}, "crash_fraction": 0.1, "cut": ["0,1@1:3"]}),
        ("luby", {"engine": "delayed", "delay": "exponential:3"}),
        ("bfs", {"engine": "delayed", "delay": {(0, 1): 7}}),
        ("ruling-set", {"params": {"phase1_steps": 0}}),
        ("johansson", {"inputs": {v: set(range(v + 1, v + 20)) for v in range(34)}}),
    ],
)
def test_replay_confirms_a_run_and_notices_a_change(record, algorithm, settings):
    trace = record(algorithm, **settings)
    assert trace.replay() is None
    send = next(i for i, event in enumerate(trace) if event["event"] == "send")
    assert read_trace(edited(trace, send + 1, bits=1)).replay().position == send


def test_replay_gives_inputs_and_parameters_their_types_back(record):
    async def typed(node, pair=None):
        return repr((pair, node.input))

    trace = record(typed, "path:n=1", params={"pair": (1, 2)}, inputs={0: {1: (b"x", {2})}})
    assert trace.replay(typed) is None
    trace = record(typed, "path:n=1", inputs={0: range(3)})
    with pytest.raises(InputError, match="cannot rebuild"):
        trace.replay(typed)
    assert trace.replay(typed, inputs={0: range(3)}) is None


def test_replay_confirms_a_failure(tmp_path):
    async def failing(node):
        await node.broadcast(1)
        raise ValueError

    with pytest.raises(BehaviourError):
        run(failing, "path:n=2", trace=tmp_path / "run")
    assert read_trace(tmp_path / "run").replay(failing) is None


def test_replay_runs_no_code_on_the_traces_word(record, tmp_path):
    code, mark = tmp_path / "own.py", tmp_path / "ran"
    code.write_text(f"open({str(mark)!r}, 'w').close()\nasync def own(node):\n    return 1\n")
    trace = record(f"{code}:own")
    mark.unlink()
    with pytest.raises(InputError, match="--algorithm"):
        trace.replay()
    assert not mark.exists()
    assert trace.replay(f"{code}:own") is None and mark.exists()
