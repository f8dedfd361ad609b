"""Loading a million-line edge list, against networkx.read_edgelist and against a tenth of it."""

import gc
import random
import statistics
import tempfile
import time
import warnings
from functools import partial
from pathlib import Path

import networkx as nx

from roundwise.graphs import load_graph, load_topology

LINES = 1_000_000
REPEATS = 3


def write_edges(path, lines, prefix):
    rng, n = random.Random(0), lines // 5
    rows = (f"{prefix}{rng.randrange(n)}\t{prefix}{rng.randrange(n)}\n" for _ in range(lines))
    path.write_text("# A random graph\n" + "".join(rows))
    return path


def cpu_seconds(work, times=1):
    """All results are kept, so that ten small loads claim as much new memory as a large one."""
    gc.collect()
    start = time.process_time()
    graphs = [work() for _ in range(times)]
    return (time.process_time() - start) / len(graphs)


def compare(folder, kind, prefix):
    big = write_edges(folder / "big.txt", LINES, prefix)
    small = write_edges(folder / "small.txt", LINES // 10, prefix)
    theirs = partial(nx.read_edgelist, nodetype=str if prefix else int)
    expected = theirs(small)
    expected.remove_edges_from(list(nx.selfloop_edges(expected)))
    assert load_graph(small).adj == expected.adj
    del expected
    works = {
        "topology": partial(load_topology, big),
        "graph": partial(load_graph, big),
        "networkx": partial(theirs, big),
        "topology/10": partial(load_topology, small),
        "networkx/10": partial(theirs, small),
    }
    rounds = [
        {name: cpu_seconds(work, 10 if "/10" in name else 1) for name, work in works.items()}
        for _ in range(REPEATS)
    ]

    def ratio(a, b):
        return statistics.median(times[a] / times[b] for times in rounds)

    print(f"{LINES:,} lines, {kind} as names (CPU time, medians of {REPEATS})")
    print(f"  load_topology / read_edgelist  {ratio('topology', 'networkx'):6.2f}")
    print(f"  load_graph / read_edgelist     {ratio('graph', 'networkx'):6.2f}")
    print(f"  load_topology / a tenth        {ratio('topology', 'topology/10'):6.2f}")
    print(f"  read_edgelist / a tenth        {ratio('networkx', 'networkx/10'):6.2f}")


def main():
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        compare(Path(folder), "integers", "")
        compare(Path(folder), "words", "user")


if __name__ == "__main__":
    main()
