"""How time and memory grow with the graph."""

import statistics
from functools import partial

from roundwise import run
from tests.benchmarks.measure import REPEATS, interleaved, measure
from tests.benchmarks.workloads import night_watch


def compare(title, contestants):
    print(title)
    runs = interleaved(contestants)
    base = next(iter(runs.values()))["seconds"]
    for name, one in runs.items():
        assert one["status"] == "valid"
        seconds = one["seconds"]
        print(
            f"  {name:12} {seconds:7.2f} s {seconds / base:6.2f} x {one['mb']:7.0f} MB", flush=True
        )


def one_awake():
    print("one node awake for 10,000 rounds among listeners")
    for engine in ("actors", "direct"):
        times = {1000: [], 100_000: []}
        for _ in range(REPEATS):
            for n, taken in times.items():
                result = run(night_watch, f"cycle:n={n}", params={"rounds": 10_000}, engine=engine)
                taken.append(result.outputs[0])
        few, many = map(statistics.median, times.values())
        print(f"  {engine}: {many * 100:.1f} µs a round among 100,000, {many / few:.2f} x 1,000")


def main():
    regular = "regular:n={},d=8".format
    compare(
        "luby on 8-regular graphs, direct",
        {f"n={n}": partial(measure, "luby", regular(n), "direct") for n in (10**5, 10**6)},
    )
    compare(
        "100,000 nodes, actors",
        {
            name: partial(measure, name, regular(10**5), "actors")
            for name in ("luby", "mis", "matching", "coloring")
        },
    )
    compare(
        "luby on stars, actors",
        {f"n={n}": partial(measure, "luby", f"star:n={n}", "actors") for n in (10**4, 10**5)},
    )
    one_awake()


if __name__ == "__main__":
    main()
