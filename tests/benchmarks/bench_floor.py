"""What each MPI rank bears for a node of the whole graph, beside the released commit.

    python -m tests.benchmarks.bench_floor [--nodes 240000] [--only WORD]

Ranks 0 and 1 are left 100 nodes each, as if there were very many ranks, and rank 2 steps all the
rest. A figure is the growth of a rank's peak resident memory from a graph of 40,000 nodes to the
large one, for each node added: by the end of loading or of the run, whichever is more. It needs
Linux. The output is a table of docs/scaling.md.
"""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

SMALL, FEW = 40_000, 100
REGULAR, EDGES = "regular:n={n},d=8", "{folder}/{n}.txt"
CASES = {
    "`luby`, generated": ("command", "luby", REGULAR),
    "`luby`, edge list": ("command", "luby", EDGES),
    "`mis`, from `run`": ("script", "mis", REGULAR),
    "`matching`, from `run`": ("script", "matching", REGULAR),
    "`coloring`, from `run`": ("script", "coloring", REGULAR),
    "`luby`, from `run`, reading `outputs`": ("reader", "luby", REGULAR),
}


def peak():
    """Unlike ``ru_maxrss``, this does not start from the peak of the parent."""
    return 1024 * int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1])


def probe(folder, checkout, how, algorithm, graph):
    """Be one rank, and leave a note of its peaks."""
    sys.path.insert(0, checkout)
    import roundwise
    from actors.engines import mpi
    from roundwise.cli import main

    assert roundwise.__file__.startswith(checkout)
    note, run = {}, mpi.run

    def noted_run(job):
        note["loaded"] = peak()
        outcome = run(job)
        note["bits"] = sum(phase.bits for phase in outcome.phases)
        return outcome

    mpi.run = noted_run
    sys.modules[run.__module__].borders = lambda topology, _: [0, FEW, 2 * FEW, topology.n]
    if how == "command":
        try:
            main(["run", algorithm, graph, "--engine", "mpi"])
        except SystemExit as end:
            assert not end.code
    else:
        result = roundwise.run(algorithm, graph, engine="mpi")
        assert result.status == "valid"
        assert how == "script" or len(result.outputs) == result.graph.nodes
    Path(folder, os.environ["PMI_RANK"]).write_text(json.dumps(note | {"peak": peak()}))


def notes(checkout, *case):
    from tests.extras import environment, launcher

    with tempfile.TemporaryDirectory() as folder:
        rank = [sys.executable, "-m", __spec__.name, "probe", folder, checkout, *case]
        start = [launcher(), "-n", "3", *rank]
        subprocess.run(start, env=environment(), check=True, stdout=subprocess.DEVNULL)
        return [json.loads(Path(folder, str(r)).read_text()) for r in range(3)]


def row(checkout, how, algorithm, graph, nodes, folder):
    """The table's cells, and the bits that the large run sent."""
    small, large = (
        notes(checkout, how, algorithm, graph.format(n=n, folder=folder)) for n in (SMALL, nodes)
    )

    def growth(rank, stage="peak"):
        return (large[rank][stage] - small[rank][stage]) / (nodes - SMALL)

    # Later imports raise only the small run's peak above that of loading, and so hide some growth.
    loading = growth(1, "loaded")
    first, other = (max(loading, growth(rank)) for rank in (0, 1))
    figures = loading, first, other, growth(2) - other
    return " | ".join(f"{figure:,.0f}" for figure in figures), large[0]["bits"]


def main():
    from roundwise.graphs import load_topology
    from tests.benchmarks.bench_release import RELEASE, unpack_release
    from tests.extras import ROOT, launcher

    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nodes", type=int, default=240_000)
    parser.add_argument("--only", default="", help="Only the runs whose name holds this.")
    options = parser.parse_args()
    if not launcher():
        sys.exit("This needs `pip install mpi4py mpich`.")
    print("| Bytes for each node | Version | Loading | Rank 0 | Other ranks | Its own rank adds |")
    print("|---|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory(prefix="roundwise-") as folder:
        unpack_release(folder)
        for n in SMALL, options.nodes:
            with open(EDGES.format(n=n, folder=folder), "w") as file:
                file.writelines(f"{v} {u}\n" for v, u in load_topology(REGULAR.format(n=n)).edges())
        for name, case in CASES.items():
            if options.only in name:
                (then, sent), (now, bits) = (
                    row(str(checkout), *case, options.nodes, folder) for checkout in (folder, ROOT)
                )
                assert sent == bits, f"{name} differs in its bits."
                print(f"| {name} | {RELEASE} | {then} |\n| | now | {now} |", flush=True)


if __name__ == "__main__":
    probe(*sys.argv[2:]) if sys.argv[1:2] == ["probe"] else main()
