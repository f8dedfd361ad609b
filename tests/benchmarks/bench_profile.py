"""Where the time of a large run goes, by sampling: ``bench_profile [NODES]``."""

import signal
import subprocess
import sys
from collections import Counter

from roundwise import run
from roundwise.graphs import load_topology
from tests.benchmarks.bench_release import BUNDLED

PARTS = {
    "seeding": ("ActorNode.rng", "random_streams.py"),
    "resuming": ("_pause", "Actor.step", "Actor._halt"),
    "delivery": (
        "actors/synchronizer.py",
        "runtime/broadcasts.py",
        "runtime/alarms.py",
        "actors/topology.py",
    ),
    "trio": ("/trio/", "/outcome/", "outcome._impl", "trio._core", "engines/actors.py", "UserDict"),
    "node API": ("/actors/",),
    "checking": ("/checkers/", "roundwise/runs/"),
    "behaviour": ("",),
}
"""A sample goes to the first part that is named in its function's file or name."""
RUNS = [(name, "direct") for name in BUNDLED] + [("luby", "actors")]


def profile(nodes, algorithm, engine):
    graph, samples = load_topology(f"regular:n={nodes},d=8"), Counter()
    params = {"shortcuts": False} if algorithm in BUNDLED else {}
    run(algorithm, "cycle:n=3", engine=engine)  # Imports.
    signal.signal(signal.SIGPROF, lambda _, frame: samples.update([frame.f_code]))
    signal.setitimer(signal.ITIMER_PROF, 0.001, 0.001)
    run(algorithm, graph, engine=engine, params=params)
    signal.setitimer(signal.ITIMER_PROF, 0)
    shares = Counter()
    for code, count in samples.items():
        place = f"{code.co_filename} {code.co_qualname}"
        part = next(part for part, marks in PARTS.items() if any(m in place for m in marks))
        shares[part] += count / samples.total()
    print(f"{algorithm:<9}{engine:<7}" + "".join(f"{shares[part]:10.0%}" for part in PARTS))


def main(nodes="100000"):
    print(" " * 16 + "".join(f"{part:>10}" for part in PARTS), flush=True)
    for one in RUNS:
        subprocess.run([sys.executable, "-m", __spec__.name, nodes, *one], check=True)


if __name__ == "__main__":
    (profile if len(sys.argv) > 2 else main)(*sys.argv[1:])
