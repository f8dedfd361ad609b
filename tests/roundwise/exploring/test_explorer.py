"""The search of schedules: it misses none, repeats none, and its failures can be repeated."""

import json
import shlex
import subprocess
import sys

import networkx as nx
import pytest

from roundwise import InputError, explore
from tests.actors.support import first_heard, ping_pong

FIRST_HEARD = f"{first_heard.__code__.co_filename}:first_heard"


def test_the_first_message_need_not_come_by_a_shortest_path(cli, tmp_path):
    page = tmp_path / "a.html"
    said = cli("explore", FIRST_HEARD, "cycle:n=3", "--problem", "bfs", "--html", page, "--json")
    failure = json.loads(said.out)["failure"]
    assert said.code == 1 and failure["schedule"] in ([[0, 1], [1, 2]], [[0, 2], [2, 1]])
    assert failure["page"] == str(page) and "ASYNCHRONOUS" in page.read_text()
    again = cli(*shlex.split(failure["command"])[1:])
    assert again.code == 1 and failure["message"] in again.out


def test_a_pass_says_which_search_it_was(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert "exhaustive: every order" in cli("explore", "async-bfs", "cycle:n=3").out
    large = cli("explore", "async-bfs", "complete:n=6", "--limit", 5, "--samples", 7)
    assert large.code == 0 and "7 at random" in large.out and not list(tmp_path.iterdir())


async def trusting(node, then):
    """Node 2 counts on hearing from port 0 first."""
    if node.id != 2:
        return node.send(node.degree - 1, True)
    if (await node.receive())[0]:
        return await node.receive() and await node.receive() if then == "waits" else 1 / 0


@pytest.mark.parametrize(("then", "reason"), [("waits", "Deadlock"), ("raises", "BehaviourError")])
def test_errors_are_failures(then, reason):
    found = explore(trusting, nx.cycle_graph(3), params={"then": then})
    assert (found.failure.reason, found.failure.schedule) == (reason, [(1, 2)])
    assert found.failure.command is None and reason != found.status == "failed"
    assert "failed" in found.view().html


def test_no_command_is_given_that_would_run_something_else():
    def command(**settings):
        return explore(first_heard, "cycle:n=3", **{"problem": "bfs"} | settings).failure.command

    assert "--crash 1@9" in command(crash=["1@9"])
    assert command(crash={1: 9}) is command(ids={0: 0, 1: 2, 2: 1}) is None
    assert command(problem=lambda graph, outputs: ["never right"]) is None


@pytest.mark.slow
def test_it_needs_no_trio_numpy_or_processes():
    script = (
        "import sys\n"
        "sys.modules.update(dict.fromkeys(['trio', 'numpy', 'scipy', 'multiprocessing']))\n"
        "import roundwise\n"
        "assert roundwise.explore('async-flood', 'cycle:n=3', problem='bfs').view().html\n"
        "assert roundwise.run('luby', 'cycle:n=5', synchronizer='beta', engine='direct').ok\n"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


def test_an_endless_run_fails_with_its_limit_in_the_command():
    failure = explore(ping_pong, "path:n=2", max_messages=3000).failure
    assert (failure.reason, failure.schedule) == ("endless", [])
    assert "--max-messages 3000 --schedule ''" in failure.command


def test_bad_calls():
    with pytest.raises(InputError, match="CONGEST has one order"):
        explore("luby", "path:n=2", model="congest")
    with pytest.raises(InputError, match="samples must be at least 1"):
        explore("ghs", "path:n=2", samples=0)
    with pytest.raises(InputError, match="none to play"):
        explore("ghs", "path:n=2").view()
    assert "--synchronizer alpha" in explore("luby", "path:n=2").failure.message
