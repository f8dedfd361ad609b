"""What steps add to a trace of Luby's algorithm on 1,000 nodes. The target is at most 3 times."""

import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import roundwise
from actors.diagnostics import steps as step_recording
from roundwise.graphs import load_topology
from tests.benchmarks.measure import interleaved

GRAPHS = ("regular:n=1000,d=8", "tree:n=1000")
ENGINES = ("actors", "direct")


def timed(graph, engine, trace):
    start = time.process_time()
    assert roundwise.run("luby", graph, engine=engine, trace=trace).ok
    return {"seconds": time.process_time() - start}


def calls_into_watch(graph, trace):
    """With steps off, none of their code may run. A count shows that better than a clock."""
    files = []
    sys.setprofile(lambda frame, *_: files.append(frame.f_code.co_filename))
    try:
        roundwise.run("luby", graph, engine="direct", trace=trace)
    finally:
        sys.setprofile(None)
    return files.count(step_recording.__file__)


def main():
    print(f"{'luby':<20}{'engine':<8}{'untraced':>10}{'traced':>10}{'steps':>10}{'ratio':>7}")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "run.jsonl")
        targets = {"untraced": None, "traced": path}
        targets["steps"] = roundwise.TraceOptions(path, steps=True)
        for spec in GRAPHS:
            graph = load_topology(spec)
            for engine in ENGINES:
                runs = {name: partial(timed, graph, engine, to) for name, to in targets.items()}
                seconds = [run["seconds"] for run in interleaved(runs, 9).values()]
                times = "".join(f"{1000 * each:7.0f} ms" for each in seconds)
                print(f"{spec:<20}{engine:<8}{times}{seconds[2] / seconds[1]:7.2f}", flush=True)
        for name, target in targets.items():
            print(f"Calls into the code for steps, {name}: {calls_into_watch(graph, target):,}")


if __name__ == "__main__":
    main()
