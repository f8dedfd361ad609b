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


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_what_a_task_starts_ends_with_it():
    pid = call(Allowance(), lambda: subprocess.Popen(["sleep", "30"]).pid)

    def alive():
        try:
            return Path(f"/proc/{pid}/stat").read_text().split()[2] != "Z"
        except OSError:
            return False

    for _ in range(500):
        if alive():
            time.sleep(0.01)
    assert not alive()


def test_a_task_cannot_write_on_the_callers_streams(capfd):
    assert call(Allowance(), lambda: print("a") or os.write(1, b"b") + os.write(2, b"c")) == 2
    assert capfd.readouterr() == ("", "")
