import bdb
import io
import sys
import threading
import time

import pytest
import trio

from actors.diagnostics import prints
from actors.errors import BehaviourError
from roundwise import run, run_async


async def talk(node):
    for _ in range(12):
        print(node.round, node.id)
        print(node.round, node.id, file=sys.stderr, flush=True)
        await node.broadcast(True)


IN_ORDER = "".join(f"{round} {id}\n" for round in range(12) for id in range(5))


@pytest.mark.parametrize("shuffle", [None, 1])
@pytest.mark.parametrize("engine", ["actors", "direct", "delayed"])
def test_prints_are_in_node_order(capsys, engine, shuffle):
    streams, delay = (sys.stdout, sys.stderr), "uniform:1,10" if engine == "delayed" else None
    run(talk, "path:n=5", engine=engine, shuffle=shuffle, delay=delay)
    assert capsys.readouterr() == (IN_ORDER, IN_ORDER) and (sys.stdout, sys.stderr) == streams


def test_the_reference_engine_prints_in_node_order(capsys):
    run(talk, "path:n=5", engine="reference")
    assert capsys.readouterr() == (IN_ORDER, IN_ORDER)


def test_another_thread_is_not_held_back(capsys):
    async def wait_for_a_thread(node):
        print("node")
        (thread := threading.Thread(target=print, args=["thread"])).start()
        thread.join()

    run(wait_for_a_thread, "path:n=1")
    assert capsys.readouterr().out == "thread\nnode\n"


def test_a_debugger_is_heard_at_once(capsys):
    class Debugger(bdb.Bdb):
        def user_line(self, frame):
            sys.stdout.writelines(["(Pdb) "])
            seen.append(capsys.readouterr().out)
            self.set_continue()

    async def debugged(node):
        print("before")
        Debugger().runcall(lambda: None)

    seen, tracer = [], sys.gettrace()
    run(debugged, "path:n=1")
    sys.settrace(tracer)
    assert seen == ["before\n(Pdb) "]


@pytest.mark.parametrize("engine", ["actors", "delayed"])
def test_the_prints_of_a_failing_round_are_not_lost(capsys, engine):
    async def fail(node):
        print(node.id)
        raise ValueError

    with pytest.raises(BehaviourError):
        run(fail, "path:n=3", engine=engine)
    assert capsys.readouterr().out == "0\n1\n2\n"


def test_a_step_that_does_not_end_shows_its_prints(monkeypatch):
    monkeypatch.setattr(prints, "STALL", 0.01)
    monkeypatch.setattr(sys, "stdout", out := io.StringIO())

    async def loop(node):
        print("before")
        deadline = time.monotonic() + 30
        while not out.getvalue() and time.monotonic() < deadline:
            time.sleep(0.005)
        print("after")
        return out.getvalue()

    assert run(loop, "path:n=1").outputs[0] == "before\nafter\n"


def test_text_that_the_stream_cannot_take_fails_on_the_users_line(monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), "cp1252"))

    async def greek(node):
        print("Δ")

    with pytest.raises(BehaviourError, match="UnicodeEncodeError"):
        run(greek, "path:n=1")


def test_runs_side_by_side_give_the_streams_back(capsys):
    async def both():
        async with trio.open_nursery() as nursery:
            nursery.start_soon(run_async, talk, "path:n=5")
            nursery.start_soon(run_async, "luby", "path:n=5")

    before = sys.stdout
    trio.run(both)
    assert sys.stdout is before and capsys.readouterr().out == IN_ORDER


def test_streams_behave_as_their_own(monkeypatch):
    async def write(node):
        sys.stdout.writelines(["a", "b"])
        held = out.getvalue()
        prints.spill()
        with pytest.raises(TypeError):
            sys.stdout.write(b"bytes")
        return held, out.getvalue(), sys.stderr

    monkeypatch.setattr(sys, "stdout", out := io.StringIO())
    monkeypatch.setattr(sys, "stderr", None)  # As under pythonw.
    assert run(write, "path:n=1").outputs == {0: ("", "ab", None)}
    prints.spill()
    assert out.getvalue() == "ab"
