"""A type's name stands for one thing."""

import ast
from collections import defaultdict

from tests.extras import ROOT


def types_in(source):
    for part in ast.parse(source).body:
        if isinstance(part, ast.ClassDef):
            yield part.name
        elif isinstance(part, ast.AnnAssign) and ast.unparse(part.annotation) == "TypeAlias":
            yield part.target.id


def ambiguous(sources):
    homes = defaultdict(list)
    for file, source in sources.items():
        for name in types_in(source):
            homes[name].append(file)
    # Each behaviour has message records of its own, whose names are part of the bit code.
    return {
        name: files
        for name, files in homes.items()
        if len(files) > 1 and not all(file.startswith("algorithms") for file in files)
    }


def test_no_type_name_has_two_meanings():
    files = [
        f for name in ("actors", "algorithms", "roundwise") for f in (ROOT / name).rglob("*.py")
    ]
    assert not ambiguous({str(f.relative_to(ROOT)): f.read_text("utf-8") for f in files})


def test_a_second_meaning_would_be_found():
    assert ambiguous(
        {"actors/a.py": "class Rows: ...", "algorithms/b.py": "Rows: TypeAlias = list"}
    )
