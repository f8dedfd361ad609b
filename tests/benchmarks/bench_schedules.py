"""Long schedules cost only the rounds in which something happens."""

from functools import partial

from tests.benchmarks.measure import interleaved, measure
from tests.benchmarks.peers import SCRIPTS


def main():
    graph = "regular:n=1000,d=8"
    runs = interleaved(
        {a: partial(measure, a, graph, "actors") for a in ("luby", "hkp", "decomposition-mis")}
    )
    for name, one in runs.items():
        ratio = one["seconds"] / runs["luby"]["seconds"]
        print(f"{name:18} {one['seconds']:5.2f} s {ratio:5.1f} x luby, budget {one['budget']}")
    file = SCRIPTS.parent / "graphs" / "CA-GrQc.txt"
    for name, c in [("mis", 56), ("matching", 661)] if file.exists() else []:
        runs = interleaved({k: partial(measure, name, str(file), "actors", c=k) for k in (2, c)})
        usual, proof = (one["seconds"] for one in runs.values())
        print(f"{name} on CA-GrQc: {usual:.2f} s with c=2, {proof / usual:.2f} x that with c={c}")


if __name__ == "__main__":
    main()
