import os
import signal
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path

import pytest

from roundwise.auditing.processes import Allowance, Process, Stopped, call


def test_each_step_has_the_whole_allowance():
    def steps():
        for step in range(4):
            end = time.process_time() + 0.08
            while time.process_time() < end:
                pass
            yield step

    with closing(Process(Allowance(0.2), steps)) as process:
        assert list(process) == [0, 1, 2, 3]


@pytest.mark.slow
def test_a_task_that_is_deaf_to_its_alarms_is_killed():
    def deaf():
        signal.signal(signal.SIGALRM, signal.SIG_IGN)
        time.sleep(100)

    with pytest.raises(Stopped, match="time limit"):
        call(Allowance(0.05), deaf)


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
    assert ends(call(Allowance(), lambda: subprocess.Popen(["sleep", "30"]).pid))


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_an_endless_task_does_not_outlive_a_killed_caller():
    def spin():
        yield os.getpid()
        while True:
            pass

    def caller():
        yield next(iter(Process(Allowance(), spin)))
        os._exit(0)

    with closing(Process(Allowance(), caller)) as process:
        assert ends(next(iter(process)))


def test_a_task_cannot_write_on_the_callers_streams(capfd):
    assert call(Allowance(), lambda: print("a") or os.write(1, b"b") + os.write(2, b"c")) == 2
    assert capfd.readouterr() == ("", "")
