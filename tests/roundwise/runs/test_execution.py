"""An error in a run with faults points to them, whichever command met it."""

import pytest

from roundwise import Deadlock, explore, run


def test_a_deadlock_under_faults_points_to_them():
    with pytest.raises(Deadlock, match="This run has faults"):
        run("async-echo", "cycle:n=3", drop=1)
    assert "This run has faults" in explore("async-echo", "cycle:n=3", drop=1).failure.message


def test_a_deadlock_without_faults_does_not():
    async def waits(node):
        await node.receive()

    assert "This run has faults" not in explore(waits, "path:n=2").failure.message


def test_a_catalogue_entry_that_faults_break_is_a_failed_run(cli):
    done = cli("run", "decomposition", "karate", "--drop", 0.1, "--crash-fraction", 0.1)
    assert done.code == 1 and "This run has faults" in done.err and "Traceback" not in done.err
