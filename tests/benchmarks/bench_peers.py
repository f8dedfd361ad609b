"""Both engines against PyDistSim and SimPy, on the same messages."""

from functools import partial

from tests.benchmarks.measure import interleaved, measure
from tests.benchmarks.peers import peer


def fastest(go, tries):
    """One hiccup of a shared machine can double a run of some milliseconds."""
    return min((go() for _ in range(tries)), key=lambda run: run["seconds"])


def main(sizes=(1000, 10_000)):
    print("work         engine  seconds  x PyDistSim  x SimPy mailboxes  x SimPy clock")
    for n in sizes:
        for work in ("gossip", "luby"):
            contestants = {
                "pydistsim": partial(peer, f"pydistsim_{work}.py", n),
                "mailboxes": partial(peer, f"simpy_{work}.py", n),
                "clock": partial(peer, f"simpy_{work}.py", n, "--clock"),
                "actors": partial(measure, f"workloads.{work}", n, "actors"),
                "direct": partial(measure, f"workloads.{work}", n, "direct"),
            }
            tries = 3 if n <= 1000 else 1
            runs = interleaved(
                {name: partial(fastest, go, tries) for name, go in contestants.items()}
            )
            assert len({(run["messages"], run["checksum"]) for run in runs.values()}) == 1, runs
            assert runs["actors"]["bits"] == runs["direct"]["bits"] > 0
            for engine in ("actors", "direct"):
                ours = runs[engine]["seconds"]
                a, b, c = (runs[p]["seconds"] / ours for p in ("pydistsim", "mailboxes", "clock"))
                print(
                    f"{work:6} {n:5} {engine} {ours:8.3f} {a:12.1f} {b:18.1f} {c:14.2f}", flush=True
                )


if __name__ == "__main__":
    main()
