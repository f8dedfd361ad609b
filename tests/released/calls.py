"""Make a release's calls, on whichever Roundwise is imported."""

import json
from contextlib import chdir

import roundwise
from tests.released.releases import HERE, PHASE_II


def as_json(value):
    return json.loads(json.dumps(value))


def catalogue_calls(release):
    """A call of each entry by the name of its result; two-phase ones also start in Phase II."""
    for name, entry in roundwise.catalogue().items():
        graph = release.fitting.get(name, "ba:n=20,m=2,seed=1")
        call = dict(algorithm=name, graph=graph, seed=1, ids="random", engine="direct")  # noqa: C408
        yield name, call
        if entry.two_phase:
            yield f"{name}-phase2", call | {"params": PHASE_II}


def run(release, algorithm, graph, params=None, **settings):
    entry = roundwise.catalogue().get(algorithm)
    added = {k: v for k, v in release.added_params.items() if entry and k in entry.parameters}
    with chdir(HERE):
        return roundwise.run(algorithm, graph, params=added | (params or {}), **settings)


def answer(release, call):
    """The outputs and costs of a call, as JSON holds them."""
    result = run(release, **call)
    return as_json(result.to_json() | {"decided_at": result.decided_at})


def questions(path):
    """What a trace answers."""
    trace = roundwise.read_trace(path)
    found = {"stats": trace.stats().to_json(), "why": trace.why(0, depth=2).to_json()}
    if trace.header["recorded"].get("steps"):
        found |= {"state": trace.state(1, 1).to_json(), "sources": sorted(trace.sources())}
    return as_json(found | {"status": trace.status, "events": len(list(trace))})


def record(release, name, folder):
    call = dict(release.traces[name])
    options = roundwise.TraceOptions(folder / name, **call.pop("narrow", {}))
    run(release, **call, trace=options)
    return folder / name


def sweep(release, name, folder):
    return roundwise.sweep(**release.sweeps[name], output=folder / name, jobs=1)


def mark(folder, **options):
    """Mark the class in a copy of ``assignment/``. Marks hold paths, so these are relative."""
    with chdir(folder):
        return roundwise.grade_assignment(
            "hw.toml", "handed-in/*", csv="marks.csv", jobs=1, **options
        )
