"""Rounds out of delays: Awerbuch's α-synchronizer on a path with one slow link."""

from bisect import bisect
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory

import matplotlib.pyplot as plt

from roundwise import Node, read_trace, run

N, ROUNDS, SLOW = 24, 14, (5, 6)
GRAPH = f"path:n={N}"


async def largest_nearby(node: Node) -> int:
    """An ordinary behaviour. It knows nothing of time."""
    best = node.id
    for _ in range(ROUNDS):
        best = max([best, *(await node.broadcast(best)).values()])
    return best


def main() -> None:
    times: list[list[float]] = [[] for _ in range(N)]
    with TemporaryDirectory() as folder:
        trace = Path(folder, "run.jsonl")
        # A message takes 5 units of time on the slow link, and 1 on every other.
        delayed = run(largest_nearby, GRAPH, engine="delayed", delay={SLOW: 5}, trace=trace)
        for pulse in read_trace(trace).events(kind="pulse"):
            times[pulse["node"]].append(pulse["time"])
    lockstep = run(largest_nearby, GRAPH)
    print(f"In lockstep: {lockstep}\nWith delays: {delayed}")
    print(f"The outputs are {'the same' if delayed.outputs == lockstep.outputs else 'different'}.")
    print(
        f"The price: {delayed.control_messages:,} control messages,"
        f" and {delayed.virtual_time:g} units of time."
    )

    # How many rounds each node has completed, at every moment at which one completes a round.
    moments = {t: [bisect(own, t) for own in times] for own in times for t in own}
    near = max(abs(a - b) for done in moments.values() for a, b in pairwise(done))
    when = max(moments, key=lambda t: max(moments[t]) - min(moments[t]))

    figure, ax = plt.subplots(figsize=(10, 6), layout="constrained")
    for round, line in enumerate(zip(*times, strict=True), start=1):
        ax.plot(line, ".-", color="C0")
        ax.annotate(f"round {round}" if round % 2 else "", (-0.3, line[0]), ha="right", va="center")
    ax.axvspan(*SLOW, color="C1", alpha=0.3, label="the slow link")
    ax.axhline(when, color="black", linestyle="--", label=f"one moment: time {when:g}")
    ax.set(xlabel="node", ylabel="time", xlim=(-3, N), title="When each node completes each round")
    ax.legend()
    figure.savefig("13_rounds_from_delays.png")

    print(f"\nRounds completed at time {when:g}, from node 0 to node {N - 1}:\n ", *moments[when])
    print(
        f"\nNotice that there is no common clock: nodes are up to"
        f" {max(moments[when]) - min(moments[when])} rounds apart. But each waits"
        f"\nfor its neighbours, who are never more than {near} apart, and that is all LOCAL needs."
    )
    print("\nSaved 13_rounds_from_delays.png")


if __name__ == "__main__":
    main()
