"""How long the command takes to start, against importing its two main libraries."""

import compileall
import os
import subprocess
import sys
from functools import partial
from pathlib import Path

from tests.benchmarks.measure import interleaved


def timed(*command):
    _, status, usage = os.wait4(subprocess.Popen(command, stdout=subprocess.DEVNULL).pid, 0)
    assert status == 0
    return {"seconds": usage.ru_utime + usage.ru_stime}


def main():
    # An installed package has its bytecode, as trio and networkx do.
    for package in ("actors", "algorithms", "roundwise"):
        compileall.compile_dir(Path(__file__).parents[2] / package, quiet=1)
    roundwise = Path(sys.executable).with_name("roundwise")
    runs = interleaved(
        {
            "import trio, networkx": partial(timed, sys.executable, "-c", "import trio, networkx"),
            "--help": partial(timed, roundwise, "--help"),
            "run luby karate": partial(timed, roundwise, "run", "luby", "karate"),
            "run mis karate": partial(timed, roundwise, "run", "mis", "karate"),
        },
        repeats=15,
    )
    base = runs["import trio, networkx"]["seconds"]
    for name, one in runs.items():
        print(f"{name:22} {one['seconds']:5.2f} s {one['seconds'] / base:5.2f} x")


if __name__ == "__main__":
    main()
