"""What the ranks of test_mpi.py run, as ``python -m THIS_MODULE PROGRAM FOLDER``."""

import json
import pickle
import sys
import warnings
from pathlib import Path

import attrs

import actors.engines.mpi.world as mpi_world
from actors import engines
from actors.engines.mpi.world import world
from actors.errors import RoundwiseError
from algorithms.checkers import Problem
from roundwise import run
from roundwise.runs.plan import make_plan
from roundwise.text.plain import plain


@attrs.frozen
class Bag:
    items: frozenset


async def port_order(node):
    return list((await node.broadcast(node.id)).items())


async def set_order(node):
    """Multiples of 8 collide in a small set, so its order tells how it was built."""
    heard = await node.broadcast(Bag(frozenset({7, 15, 23, 8 * node.id + 31})))
    return [list(bag.items) for bag in heard.values()]


async def late_mail_to_the_halted(node):
    if node.id == 0:
        await node.listen(until=10**12)
        node.channels[0].send(True)
    return True


async def uneven_phases(node):
    with node.phase("outer"):
        await node.next_round()
        if node.id == node.n - 1:
            with node.phase("inner"):
                await node.listen(until=9)
    node.report(last=node.round)
    return True


async def chatter(node):
    while node.id:
        with node.phase(f"round {node.round}"):
            node.note(at=node.round)
            await node.broadcast(1 << node.round * node.id)


async def one_is_left(node):
    with node.phase(f"parting {node.id}"):
        for channel in node.channels if node.id < node.n - 1 else ():
            channel.send(True)
    while node.id == node.n - 1:
        await node.broadcast(True)


async def all_fail(node):
    await node.broadcast(node.id)
    raise KeyError(node.id)


async def last_fails(node):
    await node.broadcast("x" * 99 if node.id == node.n - 1 else True)


async def stuck(node):
    await node.listen(until=node.id)
    await node.listen()


EDGE_CASES = [
    (port_order, "complete:n=9", {}),
    (port_order, "gnp:n=40,p=0.2", {"shuffle": 3}),
    (port_order, "path:n=1", {}),
    (port_order, "path:n=0", {}),
    (set_order, "complete:n=6", {}),
    (late_mail_to_the_halted, "path:n=2", {}),
    (uneven_phases, "path:n=6", {}),
    *[(chatter, "path:n=6", {"max_rounds": limit}) for limit in (0, 3)],
    (one_is_left, "path:n=6", {"max_rounds": 3}),
    (late_mail_to_the_halted, "path:n=2", {"max_rounds": 1}),
    *[(all_fail, "cycle:n=9", {"ids": "random", "seed": seed}) for seed in range(4)],
    (last_fails, "cycle:n=9", {"model": "congest"}),
    (stuck, "cycle:n=9", {"ids": "random"}),
    ("mis", "path:n=2", {"params": {"phase1_steps": 0}}),
]


def watched(engine, algorithm, graph, settings):
    """The outcome or the error, and on rank 0 the events and the reports of progress."""
    seen, main = [], world().rank == 0
    job = make_plan(algorithm, graph, **settings).job
    if main:
        job = attrs.evolve(job, recorder=seen.extend, progress=lambda *state: seen.append(state))
    try:
        ending = engines.engine(engine)(job)
    except RoundwiseError as error:
        ending = type(error), str(error), error.node, error.round, error.others, error.__cause__
    return repr(ending), plain(seen)


def edges(folder):
    return [[watched(engine, *case) for engine in ("direct", "mpi")] for case in EDGE_CASES]


def conformance(folder):
    from tests.conformance import CASES, observed

    differing = []
    for case in CASES:
        found = observed(case, "mpi", folder)
        if world().rank == 0 and found != observed(case, "direct", folder):
            differing.append(case.name)
    return {"cases": len(CASES), "differing": differing}


def in_pieces(folder):
    """As on MPI-3, but with 64 bytes for 2 GiB."""

    class Narrow(type(world()._comm)):
        def Isend(self, data, *where):
            assert len(data) <= 64
            return super().Isend(data, *where)

    mpi_world.PIECE, world()._comm = 64, Narrow(world()._comm)
    whole = all(world().gather(bytes(size)) == [bytes(size)] * 2 for size in range(200))
    return whole and run("luby", "karate", engine="mpi") == run("luby", "karate")


def whole_results(folder):
    """Whether a result is that of one process, with real dictionaries made only when read."""
    made, with_labels = [], Problem.with_labels
    Problem.with_labels = lambda *arguments: made.append(1) or with_labels(*arguments)
    said = []
    for algorithm in "mis", "matching", "coloring", port_order:
        call = algorithm, "grid:rows=4,cols=5"
        alone = run(*call, engine="direct")
        made.clear()
        result, copy = (run(*call, engine="mpi") for _ in range(2))
        said += [not made, result.outputs is result.outputs, len(made) == 1]
        said += [type(result.outputs) is type(result.decided_at) is dict]
        said += [result == alone == pickle.loads(pickle.dumps(copy))]
    wrong = [run("luby", "karate", problem="coloring", engine=e) for e in ("mpi", "direct")]
    return [*said, wrong[0].status == "invalid", wrong[0] == wrong[1]]


def from_python(folder):
    """Each rank goes on after an error, and gets the whole result."""

    async def local_class(node):
        @attrs.frozen
        class Hidden:
            pass

        await node.broadcast(Hidden())

    said = []
    for algorithm, settings in [
        ("luby", {"seed": world().rank}),
        ("luby", {"model": "local" if world().rank == 0 else "wrong"}),
        ("luby", {"trace": folder / "absent" / "log.jsonl"}),
        (local_class, {}),
        ("luby", {}),
    ]:
        try:
            said.append(run(algorithm, "karate", engine="mpi", **settings).to_json())
        except RoundwiseError as error:
            said.append(str(error))
    return said


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    program, folder = sys.argv[1], Path(sys.argv[2])
    report = globals()[program](folder)
    (folder / f"rank{world().rank}.json").write_text(json.dumps(report))
