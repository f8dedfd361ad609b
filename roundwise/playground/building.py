"""Put the site together."""

import json
import os
from pathlib import Path
from string import Template

from actors.errors import InputError
from roundwise.playground import bundle, exercises, menu
from roundwise.playground.folder import own_files, write_site
from roundwise.playground.runtime import ACE, PYODIDE, runtime_files
from roundwise.playground.viewer_page import empty_page, scripts_in
from roundwise.web.assets import assets_in, csp_hash, read_asset


def build(
    folder: Path,
    runtime: Path | None = None,
    assignment: Path | None = None,
    starter: Path | None = None,
) -> None:
    """Write the site. docs/publishing.md describes the arguments, as flags."""
    own_files(folder)  # Refuses a stranger's folder before anything is fetched.
    if assignment:
        starters = [exercises.lecturers(assignment, starter)]
    elif starter:
        raise InputError("--starter is the code for an assignment. Add --assignment FILE.")
    else:
        starters = [*menu.first_steps(), *exercises.bundled(), *menu.algorithms()]
    site = runtime_files(runtime)
    texts = _pages() | {"menu.json": json.dumps(menu.menu(starters))}
    texts["licences.txt"] = _licences(site[f"runtime/{ACE.name}/LICENSE"].decode())
    site |= {name: text.encode() for name, text in texts.items()}
    write_site(folder, site | {"python.zip": bundle.zipped(bundle.python_files())})


def _pages() -> dict[str, str]:
    """Modules keep their paths, by which they import each other. A sandbox can fetch none."""
    viewer, frame = empty_page(), _static("sandbox/frame.js")
    assets = [*assets_in("web/static"), *assets_in("playground/static")]
    fetched = [p for p in assets if p.endswith((".js", ".css")) and "/sandbox/" not in p]
    return {path: read_asset(path) for path in fetched} | {
        # A frame with `srcdoc` is also under its parent's policy.
        "index.html": Template(_static("index.html")).substitute(
            hashes=" ".join(map(csp_hash, scripts_in(viewer)))
        ),
        "frame.html": Template(_static("frame.html")).substitute(
            script=frame, hash=csp_hash(frame)
        ),
        "viewer.txt": viewer,
        "worker.txt": _static("sandbox/worker.js"),
    }


def _static(name: str) -> str:
    return read_asset(f"playground/static/{name}")


def _licences(of_ace: str) -> str:
    of_python = Path(os.__file__).with_name("LICENSE.txt")
    parts = {
        f"{name} {version}, in python.zip": text
        for name, version, text in bundle.library_licences()
    } | {
        f"{ACE}, in runtime/{ACE.name}": of_ace,
        f"{PYODIDE}, in runtime/{PYODIDE.name}": "Unchanged. Its source is at "
        f"https://github.com/pyodide/pyodide\n\n{_static('MPL-2.0.txt')}",
        "CPython, which is part of Pyodide": of_python.read_text("utf-8")
        if of_python.is_file()
        else "The Python Software Foundation License: https://docs.python.org/3/license.html",
    }
    return "\n\n".join(f"{name}\n{'=' * len(name)}\n\n{text}" for name, text in parts.items())
