import pytest

from roundwise import InputError, Notice, run, sweep
from tests.roundwise.runs.support import idle


def test_a_verdict_says_if_the_run_gave_nothing_to_judge_by(recwarn):
    run("echo", "cycle:n=3", problem="mst", weights="random")
    run(idle, "path:n=1", problem="consensus", inputs={0: 1})
    assert not recwarn
    with pytest.warns(Notice, match="any spanning tree passes"):
        run("echo", "cycle:n=3", problem="mst")
    with pytest.warns(Notice, match="No node has an input"):
        run(idle, "cycle:n=3", problem="consensus")


def test_the_implied_model_takes_a_bandwidth():
    assert run("async-bfs", "cycle:n=3", bandwidth=200).bandwidth == 200
    (row,) = sweep("async-bfs", "cycle:n=3", bandwidth=200, seeds=1, jobs=1)
    assert (row["model"], row["status"]) == ("asynchronous", "valid")
    with pytest.raises(InputError, match="LOCAL has no bandwidth"):
        sweep(["async-bfs", "bfs"], "cycle:n=3", bandwidth=200, seeds=1, jobs=1)


def test_beta_refuses_anonymous_nodes_before_the_run():
    with pytest.raises(InputError, match="use --synchronizer alpha"):
        run("luby", "cycle:n=5", synchronizer="beta", ids="none")
    assert run("luby", "cycle:n=5", synchronizer="alpha", ids="none").ok
