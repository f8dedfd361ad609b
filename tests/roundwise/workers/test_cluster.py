"""Sweeps on a real Dask scheduler and workers, which are processes on 127.0.0.1."""

import json
import os
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack, contextmanager
from types import SimpleNamespace

import attrs
import pytest

from roundwise import InputError, RoundwiseError, sweep
from roundwise.usercode.behaviours import resolve
from roundwise.workers import cluster as dask_runs
from tests.extras import environment, require, wait_for

pytestmark = pytest.mark.slow

LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@contextmanager
def started(folder):
    """A cluster that does not share the sweep's working directory."""
    require("distributed")
    with ExitStack() as stack:

        def start(role, *arguments):
            command = [sys.executable, "-m", f"distributed.cli.dask_{role}", *LOOPBACK, *arguments]
            command += ["--scheduler-file", "scheduler.json"]
            process = subprocess.Popen(
                command,
                cwd=folder,
                env=environment() | {"TMPDIR": str(folder)},
                stderr=subprocess.DEVNULL,
            )
            stack.callback(process.wait)
            stack.callback(process.kill)
            return process

        def add_worker():
            return start("worker", "--nthreads", "2", "--no-nanny")

        scheduler, card = start("scheduler", "--port", "0"), folder / "scheduler.json"
        wait_for(lambda: card.exists() and card.read_text().rstrip().endswith("}"))
        address = json.loads(card.read_text())["address"]
        assert address.startswith("tcp://127.0.0.1:")
        yield SimpleNamespace(address=address, scheduler=scheduler, add_worker=add_worker)


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with started(tmp_path_factory.mktemp("cluster")) as running:
        running.add_worker()
        running.add_worker()
        yield running


def test_rows_are_the_same_serially_in_processes_and_on_dask(cluster, cli, tmp_path):
    arguments = ["sweep", "luby", "mis", "--graph", "regular:d=3", "--vary", "n=10,11,30"]
    arguments += ["--seeds", 4, "-p", "phase1_steps=1"]
    ways = [("--jobs", 1), ("--jobs", 2), ("--scheduler", cluster.address)]
    done = [cli(*arguments, *way, "-o", tmp_path / f"{k}.csv") for k, way in enumerate(ways)]
    assert len({each.out for each in done}) == 1
    (text,) = {(tmp_path / f"{k}.csv").read_text() for k in range(3)}
    assert (text.count(",valid,"), text.count(",error,")) == (16, 8 + 1)  # One is the header's.


def test_the_users_files_travel(cluster, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.py").write_text(
        "async def f(node, k: int = 1):\n"
        "    from my_tools.waits import ROUNDS\n"
        "    await node.listen(until=ROUNDS // k)\n"
        "    return True\n"
    )
    (tmp_path / "my_tools").mkdir()
    (tmp_path / "my_tools" / "waits.py").write_text("ROUNDS = 7\n")
    (tmp_path / "graph.txt").write_text("a b\nb c\n")
    call = {"algorithms": "mine.py:f", "graph": "graph.txt", "vary": {"k": [1, 0]}, "seeds": 3}
    rows = sweep(**call, scheduler=cluster.address)
    assert rows == sweep(**call, jobs=1)
    assert (rows[0]["rounds"], rows[0]["edges"]) == (7, 2)
    assert f"{tmp_path.resolve()}/mine.py:3" in rows[3]["error"]

    def remove_originals(done, total):
        for file in list(tmp_path.glob("**/*.*")):
            file.unlink()

    (tmp_path / "my_tools" / "waits.py").write_text("ROUNDS = 9\n")
    rows = sweep(**call, scheduler=cluster.address, progress=remove_originals)
    assert [row["rounds"] for row in rows[:3]] == [9, 9, 9]


@attrs.frozen
class Token:
    value: int


async def toss(node):
    heard = await node.broadcast(Token(node.rng.randrange(10**9)))
    return sum(token.value for token in heard.values())


def test_a_function_and_a_client_from_python(cluster):
    import distributed

    with distributed.Client(cluster.address) as client:
        rows = sweep(toss, "karate", seeds=5, scheduler=client)
        assert client.status == "running"
    assert rows == sweep(toss, "karate", seeds=5, jobs=1) and rows.ok


def test_a_package_that_workers_lack_makes_no_rows(cluster, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "only_here", sys)
    (tmp_path / "mine.py").write_text("import only_here\nasync def f(node): pass\n")
    with pytest.raises(InputError, match="only_here"):
        sweep(f"{tmp_path}/mine.py", "karate", scheduler=cluster.address, output=tmp_path / "a.csv")
    assert (tmp_path / "a.csv").read_text().count("\n") == 1


def test_killing_a_worker_and_then_the_scheduler_loses_and_doubles_nothing(tmp_path):
    (tmp_path / "slow.py").write_text(
        "import time\nasync def f(node):\n    time.sleep(0.05)\n"
        "    await node.listen(until=node.rng.randrange(1000))\n"
    )
    call = {"algorithms": f"{tmp_path}/slow.py", "graph": "path:n=1", "seeds": 30}
    expected = sweep(**call, jobs=2, output=tmp_path / "expected.csv")
    with started(tmp_path) as cluster:
        only = cluster.add_worker()

        def kill_worker(done, total):
            if done == 5:
                os.kill(only.pid, signal.SIGKILL)
                cluster.add_worker()

        path = tmp_path / "runs.csv"
        assert (
            sweep(**call, scheduler=cluster.address, output=path, progress=kill_worker) == expected
        )
        assert only.wait(5) == -signal.SIGKILL
        assert path.read_bytes() == (tmp_path / "expected.csv").read_bytes()

        def kill_scheduler(done, total):
            if done == 5:
                cluster.scheduler.kill()

        path.unlink()
        with pytest.raises(RoundwiseError, match="connection to the Dask scheduler was lost"):
            sweep(**call, scheduler=cluster.address, output=path, progress=kill_scheduler)
    assert 5 < path.read_text().count("\n") < 31
    assert sweep(**call, jobs=2, output=path) == expected


def test_only_the_run_that_kills_workers_is_blamed(tmp_path, monkeypatch):
    monkeypatch.setenv("DASK_DISTRIBUTED__SCHEDULER__ALLOWED_FAILURES", "0")
    (tmp_path / "deadly.py").write_text(
        "import os\nasync def f(node, k: int = 0):\n    return k != 1 or os._exit(9)\n"
    )
    with started(tmp_path) as cluster:
        for _ in range(3):
            cluster.add_worker()
        rows = sweep(
            f"{tmp_path}/deadly.py", "path:n=1", vary={"k": range(8)}, scheduler=cluster.address
        )
    assert [row["k"] for row in rows if row["error"]] == [1]
    assert "died" in rows[1]["error"]


def test_no_scheduler_answers(monkeypatch):
    require("distributed")
    monkeypatch.setattr(dask_runs, "CONNECT_SECONDS", 0.5)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        with pytest.raises(InputError, match="No Dask scheduler answers"):
            sweep("luby", "karate", scheduler=f"127.0.0.1:{deaf.getsockname()[1]}")


def test_each_file_keeps_its_own_neighbours(cluster, tmp_path):
    for student, value in ("a", True), ("b", False):
        (tmp_path / student).mkdir()
        (tmp_path / student / "algorithms.py").write_text(f"X = {value}\n")
        (tmp_path / student / "mis.py").write_text(
            "async def mis(node):\n    from algorithms import X\n    return X\n"
        )
    both = [f"{tmp_path}/a/mis.py", resolve(f"{tmp_path}/b/mis.py")]
    rows = sweep(both, "path:n=1", problem="mis", scheduler=cluster.address)
    assert [row["status"] for row in rows] == ["valid", "invalid"]


def test_a_function_from_python_brings_its_neighbours(cluster, tmp_path):
    (tmp_path / "early.py").write_text("ROUNDS = 1\ndef rounds(): return ROUNDS\n")
    (tmp_path / "late.py").write_text("from later import ROUNDS\n")
    (tmp_path / "later.py").write_text("ROUNDS = 20\n")
    (tmp_path / "script.py").write_text(
        "import early, roundwise\nearly.ROUNDS = 3\n"
        "async def f(node):\n    import late\n"
        "    await node.listen(until=early.rounds() + late.ROUNDS)\n"
        f"(row,) = roundwise.sweep(f, 'path:n=1', scheduler='{cluster.address}')\n"
        "print(row['rounds'], row['error'])\n"
    )
    command = [sys.executable, tmp_path / "script.py"]
    done = subprocess.run(command, env=environment(), capture_output=True, text=True, timeout=60)
    assert done.stdout == "23 None\n", done.stderr


def test_a_users_checker_travels(cluster, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "bound.py").write_text("MOST = 2\n")
    (tmp_path / "check.py").write_text(
        "from bound import MOST\n"
        "def few(graph, outputs):\n"
        "    if sum(outputs.values()) > MOST:\n"
        "        yield 'too many'\n"
    )
    for problem in "check.py:few", lambda graph, outputs: ["too many"] * (len(graph) > 3):
        rows = sweep("luby", "path", vary={"n": [3, 9]}, problem=problem, scheduler=cluster.address)
        assert [row["status"] for row in rows] == ["valid", "invalid"]
