import csv
import functools
import os
import signal
import subprocess

import pytest

from roundwise import InputError, sweep
from roundwise.sweeps.executor import Executor
from tests.extras import ROUNDWISE, environment, is_alive, wait_for
from tests.roundwise.sweeps.support import serial, wait
from tests.roundwise.text.support import VIEWS

CALL = {"algorithms": "luby", "graph": "cycle", "vary": {"n": [9, 20]}, "seeds": 3, "jobs": 1}
STALLING = """
import os, pathlib, time

async def stall(node, k: int = 0):
    while k >= 3 and not os.path.exists("go"):
        pathlib.Path(f"{os.getpid()}.pid").touch()
        time.sleep(0.02)
    with open("ran", "a") as log:
        log.write(f"{k}\\n")
    return k
"""


@pytest.fixture
def performed(monkeypatch):
    keys, perform = [], Executor.__call__
    monkeypatch.setattr(
        Executor, "__call__", lambda self, run: keys.append(run.key) or perform(self, run)
    )
    return keys


def test_a_file_cut_at_any_byte_resumes(tmp_path, performed):
    path = tmp_path / "runs.csv"
    rows = sweep(**CALL, output=path)
    whole = path.read_bytes()
    lines = whole.splitlines(keepends=True)
    start = len(b"".join(lines[:5]))
    for cut in range(start - 1, start + len(lines[5]) - 1):
        path.write_bytes(whole[:cut])
        performed.clear()
        assert sweep(**CALL, output=path) == rows
        assert performed == [row["run"] for row in rows[4:]]
        assert path.read_bytes() == whole


def test_a_file_saved_by_a_spreadsheet_resumes(tmp_path, performed):
    path = tmp_path / "runs.csv"
    rows = sweep(**CALL, output=path)
    header, *lines = path.read_text().splitlines()
    path.write_bytes("\r\n".join([header, *lines[:0:-1], ""]).encode("utf-8-sig"))
    performed.clear()
    assert sweep(**CALL, output=path) == rows
    assert performed == [rows[0]["run"]]


def test_a_sweep_may_grow(tmp_path, performed):
    sweep(**CALL, output=tmp_path / "runs.csv")
    larger = CALL | {"seeds": 4, "vary": {"n": [5, 9, 20]}}
    rows = sweep(**larger, output=tmp_path / "runs.csv")
    assert len(performed) == len(set(performed)) == 12
    assert rows == sweep(**larger)


@pytest.mark.parametrize(
    "change",
    [
        {"algorithms": "johansson"},
        {"graph": "path"},
        {"vary": {"n": [9, 21]}},
        {"vary": {}, "graph": "cycle:n=9"},
        {"seeds": 2},
        {"seed": 1},
        {"model": "congest"},
        {"ids": "random"},
        {"max_rounds": 50},
    ],
)
def test_another_sweeps_file_is_refused(tmp_path, change):
    path = tmp_path / "runs.csv"
    sweep(**CALL, output=path)
    before = path.read_bytes()
    with pytest.raises(InputError, match="different sweep"):
        sweep(**CALL | change, output=path)
    assert path.read_bytes() == before


@pytest.mark.parametrize("content", [b"my thesis", b"a,b\n1,2\n", b"\xff\x00\r\xfe"])
def test_any_other_file_is_left_alone(tmp_path, content):
    (tmp_path / "runs.csv").write_bytes(content)
    with pytest.raises(InputError, match="different sweep"):
        sweep(**CALL, output=tmp_path / "runs.csv")
    assert (tmp_path / "runs.csv").read_bytes() == content


@pytest.mark.parametrize("blow", [signal.SIGKILL, signal.SIGINT])
def test_a_killed_sweep_loses_no_row_and_doubles_none(cli, tmp_path, monkeypatch, blow):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "stall.py").write_text(STALLING)
    arguments = ["sweep", "stall.py", "--graph", "path:n=1", "--vary", "k=0,1,2,3,4,5"]
    arguments += ["-o", "runs.csv", "-j", "2"]
    path = tmp_path / "runs.csv"
    with subprocess.Popen(
        [*ROUNDWISE, *arguments], env=environment(), stderr=subprocess.PIPE, text=True
    ) as first:
        try:
            wait_for(lambda: len(list(tmp_path.glob("*.pid"))) == 2)
            wait_for(lambda: path.read_text().count("\n") == 4)
            assert "Another sweep is writing" in cli(*arguments).err
            os.kill(first.pid, blow)
            said = first.communicate(timeout=60)[1]
        finally:
            first.kill()
    wait_for(lambda: not any(is_alive(int(file.stem)) for file in tmp_path.glob("*.pid")))
    if blow == signal.SIGINT:
        assert first.returncode == 130 and "same command resumes" in said
        assert "Traceback" not in said
    (tmp_path / "go").touch()
    assert cli(*arguments).code == 0
    assert [row["k"] for row in csv.DictReader(path.read_text().splitlines())] == list("012345")
    assert sorted((tmp_path / "ran").read_text().split()) == list("012345")


def test_a_file_resaved_with_semicolons_is_not_called_foreign(tmp_path):
    path = tmp_path / "runs.csv"
    sweep(**CALL, output=path)
    path.write_text(resaved := path.read_text().replace(",", ";"))
    with pytest.raises(InputError, match="save it with commas"):
        sweep(**CALL, output=path)
    assert path.read_text() == resaved


@pytest.mark.parametrize("change", [{"seeds": 2}, {"vary": {"n": [9]}}])
def test_a_whole_last_row_without_a_line_break_is_kept(tmp_path, change):
    path = tmp_path / "runs.csv"
    call = CALL | {"vary": {"n": [9]}} if "seeds" in change else CALL | {"seeds": 1}
    sweep(**call, output=path)
    path.write_bytes(text := path.read_bytes().rstrip())
    with pytest.raises(InputError, match="from a different sweep"):
        sweep(**call | change, output=path)
    assert path.read_bytes() == text


def test_cells_are_no_formulas(tmp_path):
    path = tmp_path / "runs.csv"
    call = functools.partial(
        serial, wait, "path:n=1", vary={"label": ["=1+1", "a\nb"]}, output=path
    )
    rows = call()
    with path.open(newline="") as file:
        assert [row["label"] for row in csv.DictReader(file)] == ["'=1+1", "a\\nb"]
    assert call() == rows


@pytest.mark.slow
def test_such_a_count_is_saved_and_resumed_by_a_sweep(cli, tmp_path):
    (tmp_path / "views.py").write_text(VIEWS)
    command = ["sweep", f"{tmp_path}/views.py:views", "--graph", "path:n=2", "--seeds", 2]
    for _ in range(2):
        done = cli(*command, "--measure", "bits", "--output", tmp_path / "rows.csv")
        assert done.code == 0 and "e+4335" in done.out
