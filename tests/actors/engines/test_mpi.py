"""The ``mpi`` engine, on real ranks. MPI is never started inside pytest's own process."""

import json
import os
import signal
import subprocess
import sys
from contextlib import suppress

import pytest

from actors.engines.mpi.partition import ShardTopology, borders
from roundwise import run
from roundwise.graphs import load_topology
from roundwise.runs.edges import with_ports
from tests.extras import ROUNDWISE, environment, is_alive, mpiexec, wait_for

BEHAVIOURS = """
import os, pathlib, time

def sign_in(node):
    pathlib.Path(f"{node.id}.tmp").write_text(str(os.getpid()))
    os.rename(f"{node.id}.tmp", f"{node.id}.pid")

async def chatter(node):
    sign_in(node)
    while True:
        await node.broadcast(True)

async def spin(node):
    sign_in(node)
    while node.id == 0:
        time.sleep(0.01)
    await node.next_round()

async def boom_and_spin(node):
    print("from", node.id)
    while node.id == 0:
        time.sleep(0.01)
    return 1 // 0

async def talk(node):
    for _ in range(20):
        print(node.round, node.id)
        await node.broadcast(True)

async def boom(node):
    await node.next_round()
    return 1 // (node.n - 1 - node.id)
"""


def launch(folder, *command):
    pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    (folder / "mine.py").write_text(BEHAVIOURS)
    command = list(map(str, command))
    return subprocess.Popen(
        command, cwd=folder, env=environment(), text=True, start_new_session=True, **pipes
    )


def finish(process, seconds=60):
    try:
        out, err = process.communicate(timeout=seconds)
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
    return process.returncode, out, err


def command(folder, ranks, *arguments):
    return launch(folder, *mpiexec(ranks), *ROUNDWISE, "run", *arguments, "--engine", "mpi")


def reports(folder, ranks, program):
    module = [sys.executable, "-m", "mpi4py", "-m", "tests.actors.engines.mpi_programs"]
    code, _, err = finish(launch(folder, *mpiexec(ranks), *module, program, folder), 600)
    assert code == 0, err
    return [json.loads((folder / f"rank{rank}.json").read_text()) for rank in range(ranks)]


def slow(*values):
    return pytest.param(*values, marks=pytest.mark.slow)


def test_shards_are_even_by_work_and_may_be_empty():
    assert borders(load_topology("cycle:n=12"), 3) == [0, 4, 8, 12]
    assert borders(load_topology("star:n=101"), 2)[1] < 50
    assert borders(load_topology("path:n=1"), 3) == [0, 1, 1, 1]


@pytest.mark.parametrize("ports", [None, "random"])
def test_a_shard_has_the_rows_and_ports_of_its_own_nodes_only(ports):
    graph = with_ports(load_topology("gnp:n=30,p=0.2"), ports, seed=1)
    shard = ShardTopology.of(graph, range(10, 20))
    assert shard.ascending == (ports is None)
    for part, whole in (
        (shard.neighbours, graph.neighbours),
        (shard.back_ports, graph.back_ports),
    ):
        assert part == [()] * 10 + whole[10:20] + [()] * 10


@pytest.mark.slow
@pytest.mark.parametrize("ranks", [1, 2, 3])
def test_conformance(tmp_path, ranks):
    report = reports(tmp_path, ranks, "conformance")[0]
    assert report["cases"] > 20 and report["differing"] == []


@pytest.mark.parametrize("ranks", [slow(1), 2, slow(3)])
def test_what_sharding_could_get_wrong(tmp_path, ranks):
    for report in reports(tmp_path, ranks, "edges"):
        assert len(report) > 10
        for direct, mpi in report:
            assert mpi == direct


@pytest.mark.slow
def test_every_rank_gets_the_error_or_the_result(tmp_path):
    first, second = reports(tmp_path, 2, "from_python")
    assert first == second
    *errors, result = first
    causes = ["differ in their seed", "Unknown model", "log.jsonl", "top level of a file"]
    assert [cause in error for cause, error in zip(causes, errors, strict=True)] == [True] * 4
    assert result == run("luby", "karate").to_json()


def test_every_rank_gets_a_whole_checked_result(tmp_path):
    assert reports(tmp_path, 2, "whole_results") == [[True] * 22] * 2


def test_the_command_prints_and_writes_what_one_process_would(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "graph.txt").write_text("a a\na b\nb c\nc d\nd a\nd e\n")
    arguments = ["mis", "graph.txt", "-p", "phase1_steps=0", "--json"]
    alone = cli("run", *arguments, "--trace", "one.jsonl", "-o", "one.csv")
    assert "notice" in alone.err and json.loads(alone.out)["shattering"]["survivors"]
    done = finish(command(tmp_path, 3, *arguments, "--trace", "many.jsonl", "-o", "many.csv"))
    assert done == (0, alone.out, alone.err)
    for suffix in ("jsonl", "csv"):
        assert (tmp_path / f"many.{suffix}").read_text() == (tmp_path / f"one.{suffix}").read_text()


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        ("mine.py:boom path:n=9", 1, "node 8 raised ZeroDivisionError"),
        slow("luby absent.txt", 2, "absent.txt"),
        slow("luby karate --trace absent/log.jsonl", 2, "log.jsonl"),
        slow("luby -", 2, "standard input"),
    ],
)
def test_an_error_is_told_once(tmp_path, arguments, code, words):
    status, out, err = finish(command(tmp_path, 2, *arguments.split()))
    assert (status, out, err.count("error:")) == (code, "", 1)
    assert words in err and "Traceback" not in err


@pytest.mark.slow
@pytest.mark.parametrize(
    ("behaviour", "victims", "blow"),
    [
        ("chatter", [0], signal.SIGINT),
        ("chatter", [2], signal.SIGINT),
        ("chatter", [0, 1, 2], signal.SIGINT),
        ("spin", [0], signal.SIGINT),
        ("spin", [1], signal.SIGINT),
        ("chatter", [1], signal.SIGKILL),
    ],
)
def test_a_signal_to_one_rank_ends_all(tmp_path, behaviour, victims, blow):
    process = command(tmp_path, 3, f"mine.py:{behaviour}", "cycle:n=3", "--max-rounds", 10**9)
    try:
        wait_for(lambda: len(list(tmp_path.glob("*.pid"))) == 3)
        pids = [int((tmp_path / f"{rank}.pid").read_text()) for rank in range(3)]
        for rank in victims:
            os.kill(pids[rank], blow)
        wait_for(lambda: not any(map(is_alive, pids)), 30)
    finally:
        code, out, err = finish(process, 5)
    assert out == "" and "Traceback" not in err
    assert code != 0 or blow == signal.SIGKILL  # This launcher forgets a rank that was killed.
    if (behaviour, blow) == ("chatter", signal.SIGINT):
        assert (code, err) == (130, "")


@pytest.mark.slow
def test_an_error_does_not_wait_for_a_rank_that_is_stuck(tmp_path):
    arguments = [*ROUNDWISE, "run", "--engine", "mpi"]
    (tmp_path / "hang.py").write_text("import time\ntime.sleep(600)\n")
    ranks = [
        *mpiexec(1),
        *arguments,
        "hang.py",
        "karate",
        ":",
        "-n",
        1,
        *arguments,
        "lubi",
        "karate",
    ]
    code, _, err = finish(launch(tmp_path, *ranks))
    assert code != 0 and err.count("Unknown algorithm") == 1


@pytest.mark.slow
def test_a_nodes_error_does_not_wait_for_a_node_that_loops(tmp_path):
    code, out, err = finish(command(tmp_path, 3, "mine.py:boom_and_spin", "cycle:n=3"), 30)
    assert code != 0 and err.count("error:") == 1 and "node 1 raised ZeroDivisionError" in err
    assert "from 0" in out and "from 1" in out


@pytest.mark.slow
def test_prints_are_in_node_order(tmp_path):
    code, out, _ = finish(command(tmp_path, 3, "mine.py:talk", "path:n=6"))
    assert code == 0 and out.startswith("".join(f"{r} {v}\n" for r in range(20) for v in range(6)))


@pytest.mark.slow
def test_long_letters_go_in_pieces(tmp_path):
    assert reports(tmp_path, 2, "in_pieces") == [True, True]


def test_a_missing_extra_names_its_install_command(tmp_path):
    without = "import sys; sys.modules['mpi4py'] = None; import roundwise.__main__"
    arguments = ["run", "luby", "karate", "--engine", "mpi"]
    code, _, err = finish(launch(tmp_path, sys.executable, "-c", without, *arguments))
    assert code == 2 and "pip install mpi4py mpich" in err
