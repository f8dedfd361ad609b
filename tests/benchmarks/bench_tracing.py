"""Gossip with every message written to disk, against PyDistSim with no trace at all."""

import tempfile
import time
from pathlib import Path

import roundwise
from roundwise.graphs import load_topology
from tests.benchmarks.peers import peer
from tests.benchmarks.workloads import gossip, peer_graph

NODES, ROUNDS, REPEATS = 1000, 20, 3


def rate(graph, trace):
    start = time.process_time()
    result = roundwise.run(gossip, graph, params={"rounds": ROUNDS}, trace=trace)
    seconds = time.process_time() - start
    if trace:
        recorded = roundwise.read_trace(trace).stats()
        assert (recorded.messages, recorded.bits) == (result.messages, result.bits)
    return result.messages / seconds


def main():
    graph = load_topology(peer_graph(NODES))
    theirs = peer("pydistsim_gossip.py", NODES, ROUNDS)
    baseline = theirs["messages"] / theirs["seconds"]
    print(f"{'gossip, 1,000 nodes':<28}{'messages/s':>12}{'ratio':>8}{'bytes/message':>15}")
    print(f"{'PyDistSim, untraced':<28}{baseline:>12,.0f}{1:>8.1f}")
    with tempfile.TemporaryDirectory() as folder:
        for name in (None, "run.jsonl", "run.jsonl.gz"):
            path = name and Path(folder, name)
            ours = max(rate(graph, path) for _ in range(REPEATS))
            size = f"{path.stat().st_size / theirs['messages']:>15.1f}" if path else ""
            title = f"Roundwise, {name or 'untraced'}"
            print(f"{title:<28}{ours:>12,.0f}{ours / baseline:>8.1f}{size}")


if __name__ == "__main__":
    main()
