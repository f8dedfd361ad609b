"""The packages' JavaScript, CSS and HTML, by their paths below ``roundwise/``."""

import base64
import hashlib
from collections.abc import Iterator
from importlib.resources import files


def read_asset(path: str) -> str:
    return files("roundwise").joinpath(*path.split("/")).read_text(encoding="utf-8")


def assets_in(folder: str) -> Iterator[str]:
    """The paths of all files in it, at any depth."""
    for entry in sorted(files("roundwise").joinpath(*folder.split("/")).iterdir(), key=str):
        path = f"{folder}/{entry.name}"
        yield from assets_in(path) if entry.is_dir() else [path]


def csp_hash(script: str) -> str:
    """What lets this inline script, and no other, through a content security policy."""
    return f"'sha256-{base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()}'"
