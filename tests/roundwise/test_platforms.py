"""Windows and macOS, as far as their behaviour can be patched in."""

import multiprocessing.connection
import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest

from roundwise.text.shell import command_line
from roundwise.workers.limits import ResourceLimits, Stopped
from roundwise.workers.process import call
from tests.extras import ROUNDWISE, environment


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def script(text):
    Path("script.py").write_text(text)
    command = [sys.executable, "script.py"]
    done = subprocess.run(command, env=environment(), capture_output=True, text=True, timeout=40)
    assert done.returncode == 0, done.stderr
    return done.stdout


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


def test_polling_a_dead_child_raises(monkeypatch):
    def broken(self, timeout):
        raise BrokenPipeError(109, "The pipe has been ended")

    monkeypatch.setattr(multiprocessing.connection.Connection, "poll", broken)
    with pytest.raises(Stopped, match="exit code 3"):
        call(ResourceLimits(), os._exit, 3)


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


@pytest.mark.slow
def test_junit_on_a_cp1252_stream():
    Path("Zoë 李.py").write_text("raise ValueError")
    command = [*ROUNDWISE, "grade", "Zoë 李.py", "--problem", "mis", "--junit", "-"]
    env = environment() | {"PYTHONIOENCODING": "cp1252"}
    xml = subprocess.run(command, env=env, capture_output=True).stdout
    assert ElementTree.fromstring(xml)[0][0].get("name") == "Zoë 李.py"


@pytest.mark.parametrize(
    ("word", "typed"),
    [
        (r"hw\ann\mis.py:mis", r"hw\ann\mis.py:mis"),
        (r"Ann O'Lee\mis.py", r'''"Ann O'Lee\mis.py"'''),
        ("R&D\xa0(1)", '"R&D\xa0(1)"'),
        ("%PATH%.py", '^%"PATH"^%".py"'),
        ('k=["a&b"]', '"k=[""a&b""]"'),
        ("my folder\\", r'"my folder\\"'),
    ],
)
def test_the_repeat_command_is_quoted_for_cmd(monkeypatch, word, typed):
    monkeypatch.setattr("roundwise.text.shell.sys", SimpleNamespace(platform="win32"))
    assert command_line(["roundwise", word]) == f"roundwise {typed}"
