"""What each release was asked. `write` saves its answers, and the tests ask again."""

# ruff: noqa: C408 (these dicts are calls, and read best as such)

import json
from functools import cache
from pathlib import Path

import attrs

HERE = Path(__file__).parent


@cache
def _read(path):
    return json.loads(path.read_text(encoding="utf-8"))


@attrs.frozen(kw_only=True)
class Release:
    version: str
    commit: str
    added_params: dict
    """Each parameter that entries have gained since, with the value that gives the released run."""
    traces: dict
    """Calls by file name. ``narrow`` holds the `TraceOptions`, and a user's file is in `HERE`."""
    events: set
    """The kinds of event in those traces."""
    sweeps: dict
    fitting: dict
    """The graph of each entry that does not take every graph."""
    corrected: dict = attrs.Factory(dict)
    """By the name of a correction, a traced run that it has changed."""
    modules: dict | None = None
    """Public modules, with their names if they had no ``__all__``. By default the manual's."""
    has_assignments: bool = True
    has_playground: bool = True

    @property
    def folder(self):
        return HERE / "fixtures" / self.version

    def saved(self, name):
        return _read(self.folder / f"{name}.json")

    def before(self, correction):
        return self.folder / f"corrected-{self.corrected[correction]['algorithm']}.jsonl.gz"


PHASE_II = {"phase1_steps": 0}
GRID = "grid:rows=3,cols=4"
SQUARE, RING = "grid:rows=2,cols=3", "cycle:n=5"

V0_1 = Release(
    version="0.1.0",
    commit="2ec1a07",
    added_params={"shortcuts": False, "marking": "figure", "rulers": "aglp"},
    traces={
        "plain.jsonl": dict(algorithm="luby", graph=GRID, seed=1, model="congest"),
        "zipped.jsonl.gz": dict(algorithm="israeli-itai", graph=GRID, seed=2, ids="random"),
        "narrowed.jsonl": dict(
            algorithm="luby", graph=GRID, narrow=dict(nodes=[0, 5], rounds="1:4", payload_limit=8)
        ),
        "one-phase.jsonl.gz": dict(
            algorithm="mis",
            graph="cycle:n=7",
            params=PHASE_II,
            narrow=dict(phases=["phase2/merge"]),
        ),
        "phase2-mis.jsonl.gz": dict(algorithm="mis", graph="cycle:n=7", params=PHASE_II),
        "phase2-matching.jsonl.gz": dict(algorithm="matching", graph="cycle:n=5", params=PHASE_II),
        "faults.jsonl.gz": dict(
            algorithm="self-stabilizing-mis",
            graph=GRID,
            params={"rounds": 12},
            drop="0.2@1:4",
            crash={3: 2},
            crash_fraction=0.1,
            cut=[(0, 1, 1, 3)],
        ),
        "delays.jsonl.gz": dict(algorithm="luby", graph=GRID, engine="async", delay="uniform:1,10"),
        "faults-and-delays.jsonl.gz": dict(
            algorithm="leader", graph="cycle:n=6", engine="async", delay="exponential:5", drop=0.2
        ),
        "inputs.jsonl": dict(
            algorithm="johansson", graph="path:n=4", inputs={v: (v + 1, 7, 9) for v in range(4)}
        ),
        "cut-short.jsonl": dict(algorithm="bfs", graph="path:n=6", problem="bfs", max_rounds=2),
    },
    events={"send", "note", "decide", "drop", "crash", "pulse"},
    sweeps={
        "plain.csv": dict(algorithms=["mis", "luby"], graph="cycle", vary={"n": [6, 9]}, seeds=2),
        "settings.csv": dict(
            algorithms=["self-stabilizing-mis"],
            graph="gnp:n=12,p=0.3",
            vary={"rounds": [8, 12]},
            seeds=[3, 5],
            fresh_graphs=True,
            model="congest",
            bandwidth=64,
            ids="random",
            problem="mis",
            max_rounds=50,
            drop="0.1@1:3",
            crash_fraction=0.1,
            crash={0: 2},
        ),
        # A setting that is spelled out at its default is not part of a run's key.
        "defaults.csv": dict(
            algorithms="luby", graph="path:n=5", seeds=2, model="local", drop=None
        ),
    },
    fitting={
        "cole-vishkin": "tree:n=24,seed=1",
        "tree-mis": "tree:n=24,seed=1",
        "girth-mis": "girth:n=44,d=3",
    },
    corrected={
        "Theorem 7.2's iterations": dict(
            algorithm="degree-reduction", graph="path:n=6", params={"t": 2}
        ),
        "splitting only where it pays": dict(
            algorithm="split-coloring", graph="path:n=24", params={"arboricity": 17}
        ),
    },
    modules={
        "actors": None,
        "actors.code": "decode encode",
        "actors.errors": "BandwidthExceeded BehaviourError Deadlock InputError ModelError "
        "NotAValue Notice RoundwiseError",
        "algorithms.catalogue": None,
        "algorithms.mis.luby": "luby",
        "algorithms.virtual": None,
        "roundwise": None,
        "roundwise.auditing": None,
        "roundwise.grading": None,
        "roundwise.graphs": None,
        "roundwise.graphs.generators": None,
        "roundwise.lemmas": None,
        "roundwise.plan": "make_plan",
        "roundwise.plots": "plot",
        "roundwise.ranks": "is_main",
        "roundwise.sweeps": None,
        "roundwise.testing": None,
        "roundwise.traces": None,
        "roundwise.viewer": None,
    },
    has_assignments=False,
    has_playground=False,
)

V0_2 = Release(
    version="0.2.0",
    commit="7a8e791",
    added_params={},
    traces={
        "plain.jsonl": dict(algorithm="luby", graph=SQUARE, seed=1, model="congest"),
        "phase2.jsonl.gz": dict(algorithm="mis", graph="cycle:n=7", params=PHASE_II),
        "weights.jsonl.gz": dict(algorithm="boruvka", graph=SQUARE, weights="random", seed=3),
        "listed-weights.jsonl": dict(
            algorithm="bellman-ford", graph="cycle:n=3", weights={(0, 1): 2.5, (1, 2): 1, (0, 2): 7}
        ),
        "oriented.jsonl.gz": dict(algorithm="lcr", graph=RING, oriented=True, ids="random"),
        "ports.jsonl.gz": dict(algorithm="israeli-itai", graph=GRID, ports="random", seed=2),
        "listed-ports-and-ids.jsonl.gz": dict(
            algorithm="bfs",
            graph="cycle:n=3",
            ports={0: [2, 1], 1: [0, 2], 2: [1, 0]},
            ids={0: 9, 1: 0, 2: 4},
        ),
        "bounds.jsonl.gz": dict(
            algorithm="luby", graph=SQUARE, bounds={"n": 1000, "max_degree": None}
        ),
        "anonymous.jsonl.gz": dict(algorithm="bipartite-matching", graph=SQUARE, ids="none"),
        "delayed-engine.jsonl.gz": dict(
            algorithm="boruvka", graph=RING, weights="random", engine="async", delay="uniform:1,10"
        ),
        "asynchronous.jsonl.gz": dict(
            algorithm="ghs", graph=SQUARE, weights="random", delay="exponential:5", bandwidth=200
        ),
        "schedule.jsonl": dict(algorithm="async-bfs", graph="cycle:n=3", schedule="0>1,1>2"),
        "asynchronous-faults.jsonl.gz": dict(
            algorithm="behaviours.py:gossip",
            graph="complete:n=5",
            model="asynchronous",
            drop=0.15,
            crash={3: 2},
            cut=[(0, 1, 1, 3)],
            seed=1,
        ),
        "out-of-messages.jsonl.gz": dict(algorithm="async-echo", graph=GRID, max_messages=9),
        "alpha.jsonl.gz": dict(algorithm="luby", graph=RING, synchronizer="alpha"),
        "beta.jsonl.gz": dict(algorithm="luby", graph=RING, synchronizer="beta", delay="fixed:2"),
        "steps.jsonl.gz": dict(
            algorithm="behaviours.py:greedy",
            graph="path:n=4",
            problem="mis",
            narrow=dict(steps=True),
        ),
        "asynchronous-steps.jsonl.gz": dict(
            algorithm="behaviours.py:flood",
            graph="cycle:n=3",
            model="asynchronous",
            narrow=dict(steps=True),
        ),
        "bundled-steps.jsonl.gz": dict(algorithm="luby", graph="path:n=3", narrow=dict(steps=True)),
    },
    events={"send", "note", "decide", "drop", "crash", "pulse", "step", "halt"},
    sweeps={
        "plain.csv": dict(algorithms=["mis", "luby"], graph="cycle", vary={"n": [6, 9]}, seeds=2),
        "given.csv": dict(
            algorithms="boruvka",
            graph="gnp:n=9,p=0.5",
            seeds=2,
            fresh_graphs=True,
            weights="random",
            ports="random",
            oriented=True,
            bounds={"n": 50, "max_degree": None},
        ),
        "asynchronous.csv": dict(
            algorithms=["async-bfs", "ghs"], graph="complete", vary={"n": [3, 4]}
        ),
        "asynchronous-delay.csv": dict(
            algorithms="async-echo",
            graph=SQUARE,
            seeds=2,
            model="asynchronous",
            delay="exponential:5",
            max_messages=500,
        ),
        "schedule.csv": dict(algorithms="async-bfs", graph=RING, seeds=2, schedule="0>1,1>2"),
        "synchronizer.csv": dict(algorithms="luby", graph=RING, seeds=2, synchronizer="beta"),
        "delay.csv": dict(algorithms="luby", graph=RING, seeds=2, delay="uniform:1,10"),
    },
    fitting=V0_1.fitting
    | {
        "lenzen-wattenhofer": "tree:n=24,seed=1",
        "bipartite-matching": GRID,
        "floodset": "complete:n=6",
        **dict.fromkeys(["lcr", "async-lcr", "hirschberg-sinclair"], "cycle:n=11"),
    },
)

RELEASES = [V0_1, V0_2]
