import functools
import json
import sys

import networkx as nx
import pytest

from roundwise import InputError, Notice, run, sweep
from roundwise.workers import process
from tests.roundwise.sweeps.support import serial


def test_a_process_that_dies_is_replaced(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "deadly.py").write_text(
        "import os\n"
        "async def f(node, k: int = 0):\n"
        "    if k == 1 or k == 2 and not os.path.exists('once'):\n"
        "        k == 2 and open('once', 'w').close()\n"
        "        os._exit(9)\n"
        "    return k\n"
    )
    rows = sweep("deadly.py", "path:n=1", vary={"k": range(4)}, jobs=2)
    assert [row["status"] for row in rows] == ["unchecked", "error", "unchecked", "unchecked"]
    assert "died" in rows[1]["error"] and (tmp_path / "once").exists()


def test_each_row_is_what_run_gives():
    rows = serial(
        ["luby", "mis"], "regular:d=3", vary={"n": [10, 20]}, seeds=2, params={"phase1_steps": 0}
    )
    assert len(rows) == 8
    for row in rows:
        result = run(
            row["algorithm"], row["graph"], seed=row["seed"], params=json.loads(row["params"])
        )
        for name in ("status", "rounds", "messages", "bits", "max_message_bits", "budget"):
            assert row[name] == getattr(result, name)
        assert row["nodes"] == row["n"]
        assert row["survivors"] == (row["n"] if row["algorithm"] == "mis" else None)


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_processes_write_the_same_file(tmp_path, monkeypatch, method):
    monkeypatch.setattr(process, "START_METHOD", method)
    call = functools.partial(
        sweep, ["luby", "johansson"], ["tree", nx.petersen_graph()], vary={"n": [9, 50]}, seeds=3
    )
    assert call(jobs=1, output=tmp_path / "a.csv") == call(jobs=2, output=tmp_path / "b.csv")
    assert (tmp_path / "a.csv").read_bytes() == (tmp_path / "b.csv").read_bytes()


def test_notices_of_workers_are_given_once():
    async def remark(node):
        from actors.errors import notify

        notify("Look.")

    with pytest.warns(Notice) as caught:
        sweep(remark, "path:n=2", seeds=4, jobs=2 if sys.platform == "linux" else 1)
    assert [str(each.message) for each in caught if each.category is Notice] == ["Look."]


def test_a_missing_extra_names_its_install_command(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match="pip install distributed"):
        sweep("luby", "karate", scheduler="127.0.0.1:1")
