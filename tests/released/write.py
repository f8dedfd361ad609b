"""Have a checkout of a release write its fixtures: ``python -m tests.released.write FOLDER``.

`releases.py` names the commits. Run this to pin more of one, never to make a test pass.
"""

import ast
import importlib
import inspect
import json
import shutil
import sys
import tempfile
import warnings
from pathlib import Path

from tests.released import manual, playground
from tests.released.releases import HERE, RELEASES


def save(path, table):
    """One line for each key, so that a diff can be read."""
    lines = [f"{json.dumps(key)}: {json.dumps(value)}" for key, value in table.items()]
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


def names(public):
    from tests.released import surface

    candidates = {}
    for path in ("roundwise:run", "roundwise.graphs:Limits", "roundwise.graphs:load_topology"):
        candidates |= surface.arguments(surface.find(path))
    for module, listed in public.items():
        for name in listed:
            thing = surface.find(f"{module}:{name}")
            found = surface.describe(thing)
            taken = found.get("arguments", {})
            if name in surface.CALLS and any(kind == "VAR_KEYWORD" for kind, _ in taken.values()):
                assert not surface.refusal(thing, {}), name
                for key, (_, default) in candidates.items():
                    if key in taken or default in (surface.REQUIRED, surface.OPAQUE):
                        continue
                    if not surface.refusal(thing, {key: ast.literal_eval(default)}):
                        taken[key] = ["KEYWORD_ONLY", default]
            yield f"{module}:{name}", found


def exports(module):
    return sorted(getattr(importlib.import_module(module), "__all__", ()))


def public_names(release, checkout):
    if release.modules is None:
        return manual.public_names(checkout)
    return {
        m: sorted(names.split()) if names else exports(m) for m, names in release.modules.items()
    }


def marks():
    """The files that keep a class's marks. Its pages are large, and are never read again."""
    from tests.released import calls

    with tempfile.TemporaryDirectory() as scratch:
        folder = shutil.copytree(HERE / "assignment", Path(scratch, "class"))
        calls.mark(folder)
        for file in [folder / "marks.csv", *sorted(folder.glob("feedback/*/mark.json"))]:
            yield file.relative_to(folder).as_posix(), file.read_bytes().decode()


def main(checkout):
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(checkout))
    warnings.simplefilter("ignore")
    import roundwise
    from algorithms.checkers import CHECKERS
    from roundwise.graphs.generators import GENERATORS
    from tests.released import calls, surface

    if not Path(roundwise.__file__).is_relative_to(checkout):
        sys.exit(f"{checkout} holds no Roundwise. Name a checkout of the release.")
    release = {each.version: each for each in RELEASES}[roundwise.__version__]
    folder = release.folder
    folder.mkdir(exist_ok=True)
    for name in release.traces:
        calls.record(release, name, folder)
    for name, call in release.corrected.items():
        calls.run(release, **call, trace=release.before(name))
    for name in release.sweeps:
        (folder / name).unlink(missing_ok=True)
        calls.sweep(release, name, folder)
    public = public_names(release, checkout)
    tables = {
        "answers": {name: calls.questions(folder / name) for name in release.traces},
        "results": {
            name: {"call": call, "result": calls.answer(release, call)}
            for name, call in calls.catalogue_calls(release)
        },
        "names": dict(names(public)),
        "exports": {module: exports(module) for module in public if exports(module)},
        "commands": dict(surface.commands()),
        "catalogue": {name: surface.parameters(e) for name, e in roundwise.catalogue().items()},
        "problems": {
            name: [key for key in inspect.signature(f).parameters if key not in ("answer", "among")]
            for name, f in CHECKERS.items()
        },
        "generators": {name: surface.generator_arguments(name) for name in GENERATORS},
    }
    if release.modules is None:
        tables["modules"] = dict(manual.modules(checkout))
    if release.has_assignments:
        tables["marks"] = dict(marks())
    if release.has_playground:
        tables["playground"] = playground.made_by(checkout)
    for name, table in tables.items():
        save(folder / f"{name}.json", table)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]).resolve())
