"""This tree against the released commit, side by side: ``bench_release [PART...] [NODES]``.

Both make the very same run, as their outputs, rounds, messages and bits show. Each time is a
plain median of five. The targets: 0.95 x on direct and 0.9 x on actors, in no more memory.
"""

import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from tests.benchmarks.measure import interleaved, measure

RELEASE = "7a8e791"
ENGINES = ("direct", "actors")
BUNDLED = ("luby", "mis", "matching", "coloring")
PARTS = {
    "small": (("workloads.gossip", "workloads.luby", *BUNDLED), ENGINES, 1_000),
    "large": (BUNDLED, ENGINES, 100_000),
    "million": (("luby",), ("direct",), 1_000_000),
}
"""The algorithms, the engines, and the nodes of an 8-regular graph."""


def unpack_release(folder):
    packages = ["actors", "algorithms", "roundwise"]
    root = Path(__file__).parents[2]
    archive = subprocess.run(["git", "archive", RELEASE, *packages], cwd=root, capture_output=True)
    if archive.returncode:
        sys.exit(f"Commit {RELEASE} is not here. Run this in a clone with its whole history.")
    subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)


def compare(algorithm, nodes, engine, release):
    go = partial(measure, algorithm, f"regular:n={nodes},d=8", engine)
    contestants = {"then": partial(go, checkout=release), "now": go}
    then, now = interleaved(contestants).values()
    for fact in ("checksum", "rounds", "messages", "bits"):
        assert then[fact] == now[fact], f"{algorithm} differs in its {fact}."
    both = "".join(f"{one['seconds']:8.2f} s{one['mb']:6.0f} MB" for one in (then, now))
    print(
        f"  {algorithm:<26}{engine:<7}{both}{then['seconds'] / now['seconds']:8.2f} x", flush=True
    )


def main(*args):
    sizes = [int(arg) for arg in args if arg.isdecimal()]
    parts = [arg for arg in args if not arg.isdecimal()]
    if strangers := set(parts) - set(PARTS):
        sys.exit(f"There is no part {strangers.pop()}. Choose from: {', '.join(PARTS)}.")
    with tempfile.TemporaryDirectory(prefix="roundwise-") as release:
        unpack_release(release)
        for part in parts or PARTS:
            algorithms, engines, usual = PARTS[part]
            for nodes in sizes or [usual]:
                title = f"{nodes:,} nodes"
                print(f"{title:<38}{RELEASE:>16}{'now':>19}{'as fast':>10}")
                for algorithm in algorithms:
                    for engine in engines:
                        compare(algorithm, nodes, engine, release)


if __name__ == "__main__":
    main(*sys.argv[1:])
