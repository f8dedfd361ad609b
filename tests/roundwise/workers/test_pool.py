import os
import time
from contextlib import closing

import pytest

from roundwise import InputError, RoundwiseError
from roundwise.workers import pool
from roundwise.workers.child import Task
from roundwise.workers.limits import ResourceLimits
from roundwise.workers.pool import map_in_processes, run_all
from tests.extras import is_alive
from tests.roundwise.workers.support import script


def pid(_):
    return os.getpid()


@pytest.mark.parametrize(("sandbox", "processes"), [(None, 2), (ResourceLimits(), 5)])
def test_only_processes_outside_a_sandbox_are_used_again(sandbox, processes):
    ended = list(run_all(Task(pid, sandbox), range(5), jobs=2))
    assert sorted(index for index, _, _ in ended) == list(range(5))
    assert len({items[0] for _, items, _ in ended}) == processes


def test_a_call_that_is_stopped_keeps_its_items_and_spares_the_others():
    def steps(hangs):
        yield "first"
        while hangs:
            pass
        yield "second"

    ended = run_all(Task(steps, ResourceLimits(0.1)), [True, False], jobs=1)
    assert [(items, error and error.reason) for _, items, error in ended] == [
        (["first"], "time"),
        (["first", "second"], None),
    ]


def test_a_call_that_kills_its_process_is_tried_twice(tmp_path):
    def halve(number):
        with open(tmp_path / "calls", "a") as calls:
            calls.write(str(number))
        return os._exit(1) if number % 2 else number // 2

    assert list(map_in_processes(lambda: halve, [2, 3, 4], 1)) == [(2, 1), (3, None), (4, 2)]
    assert (tmp_path / "calls").read_text() == "2334"


@pytest.mark.parametrize("make", [lambda: 1 / 0, lambda: os._exit(1)])
def test_a_process_that_cannot_start_blames_no_call(make):
    with pytest.raises(RoundwiseError, match="failed to start"):
        list(map_in_processes(make, [1], 1))


def test_a_full_process_table(monkeypatch):
    def refuse(*_):
        raise BlockingIOError(11, "Resource temporarily unavailable")

    monkeypatch.setattr(pool, "Worker", refuse)
    with pytest.raises(InputError, match="Lower --jobs"):
        list(run_all(Task(pid), [1], 1))


def test_leaving_early_ends_every_process():
    def slow_after_first(number):
        time.sleep(100 * number)
        return os.getpid()

    with closing(run_all(Task(slow_after_first), [0, 1], jobs=1)) as ended:
        _, (worker,), _ = next(ended)
        assert is_alive(worker)
    assert not is_alive(worker)


@pytest.mark.usefixtures("in_empty_folder")
@pytest.mark.slow
def test_a_sweep_reads_pipes_that_are_no_connection():
    assert (
        script("""
import multiprocessing.connection as c, roundwise
class PipeConnection(c._ConnectionBase):
    vars().update({k: v for k, v in vars(c.Connection).items() if not k.startswith("__")})
def Pipe(duplex=True, usual=c.Pipe):
    ends = usual(duplex)
    for end in ends:
        end.__class__ = PipeConnection
    return ends
c.Pipe = Pipe
print(roundwise.sweep("luby", "path:n=5", seeds=3, jobs=2).ok)
""")
        == "True\n"
    )
