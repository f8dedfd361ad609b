import multiprocessing.connection
import os
import re
import signal
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path

import pytest

from roundwise.workers.child import Task
from roundwise.workers.limits import ResourceLimits, Stopped
from roundwise.workers.process import Worker, call, stream
from tests.roundwise.workers.support import script


def test_each_step_has_the_whole_allowance():
    def steps():
        for step in range(4):
            end = time.process_time() + 0.08
            while time.process_time() < end:
                pass
            yield step

    assert list(stream(ResourceLimits(0.2), steps)) == [0, 1, 2, 3]


def in_python():
    while True: pass  # noqa: E701  # fmt: skip


def in_c():
    re.match("(a+)+$", "a" * 99 + "b")


def asleep():
    signal.signal(signal.SIGALRM, signal.SIG_IGN)
    time.sleep(100)


@pytest.mark.parametrize(
    ("task", "line"),
    [
        (in_python, "while True"),
        (in_c, "re.match"),
        pytest.param(asleep, "time.sleep", marks=pytest.mark.slow),
    ],
)
def test_a_task_that_hangs_is_stopped_at_its_line(task, line):
    with pytest.raises(Stopped, match=f"time limit of 0.05 s.\n  at .*\n    {line}"):
        call(ResourceLimits(0.05), task)


def test_the_time_limit_needs_no_signals(monkeypatch):
    monkeypatch.delattr(signal, "setitimer", raising=False)
    with pytest.raises(Stopped, match="while True"):
        call(ResourceLimits(0.05), in_python)


@pytest.mark.slow
def test_a_task_that_is_deaf_to_its_watchdog_is_killed():
    with pytest.raises(Stopped, match=r"time limit of 0.05 s.$"):
        call(ResourceLimits(0.05), lambda: sum(range(10**15)))


def test_a_stop_tells_under_which_limits_it_came():
    def steps():
        yield ResourceLimits(7)
        os._exit(1)

    with pytest.raises(Stopped) as stop:
        list(stream(ResourceLimits(5), steps))
    assert stop.value.limits == ResourceLimits(7)


def ends(pid):
    for _ in range(1000):
        try:
            if Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] == "Z":
                return True
        except OSError:
            return True
        time.sleep(0.01)
    os.kill(pid, signal.SIGKILL)
    return False


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_what_a_task_starts_ends_with_it():
    assert ends(call(ResourceLimits(), lambda: subprocess.Popen(["sleep", "30"]).pid))


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_an_endless_task_does_not_outlive_a_killed_caller():
    def spin():
        yield os.getpid()
        while True:
            pass

    def caller():
        yield next(iter(Worker(Task(spin, ResourceLimits()))))
        os._exit(0)

    with closing(Worker(Task(caller, ResourceLimits()))) as process:
        assert ends(next(iter(process)))


def test_a_task_cannot_write_on_the_callers_streams(capfd):
    assert call(ResourceLimits(), lambda: print("a") or os.write(1, b"b") + os.write(2, b"c")) == 2
    assert capfd.readouterr() == ("", "")


@pytest.mark.usefixtures("in_empty_folder")
def test_polling_a_dead_child_raises(monkeypatch):
    def broken(self, timeout):
        raise BrokenPipeError(109, "The pipe has been ended")

    monkeypatch.setattr(multiprocessing.connection.Connection, "poll", broken)
    with pytest.raises(Stopped, match="exit code 3"):
        call(ResourceLimits(), os._exit, 3)


@pytest.mark.usefixtures("in_empty_folder")
@pytest.mark.slow
def test_macos_spawns_even_from_a_script_without_a_guard():
    assert (
        script("""
import os, sys, roundwise.runner
sys.platform = "darwin"
from roundwise import audit, sweep
sys.platform, os.fork = "linux", None
seen = set()
async def f(node):
    seen.add(node.id)
    return len(seen)
print(audit(f, "path:n=3").witness.test, sweep(f, "path:n=3", jobs=2).ok)
""")
        == "order True\n"
    )
