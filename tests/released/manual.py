"""Find the modules of a checkout, and the names that its manual, demos and exercises use."""

import ast
import importlib
import inspect
import json
import pkgutil
import re

PACKAGES = ("actors", "algorithms", "roundwise")
_NO_BEHAVIOURS = ("algorithms.catalogue", "algorithms.checkers")
_OURS = "|".join(PACKAGES)
_IMPORT = re.compile(rf"\bfrom ((?:{_OURS})[\w.]*) import (\([^)]*\)|[\w, ]+)")
_DOTTED = re.compile(rf"(?<![\w./-])(?:{_OURS})(?:\.\w+)+")
_LINKED = re.compile(rf"\.\./((?:{_OURS})/[\w/]+)\.py")
_QUOTED = re.compile(r"`(?:await )?([A-Za-z]\w*)[`(.]")


def modules(checkout):
    """Each module, with the names that it defines at its top level and those of its ``__all__``."""
    for file in sorted(file for name in PACKAGES for file in (checkout / name).rglob("*.py")):
        if file.stem != "__main__":
            name = ".".join(file.relative_to(checkout).with_suffix("").parts)
            module = importlib.import_module(name.removesuffix(".__init__"))
            names = {*_defined(ast.parse(file.read_bytes()).body), *getattr(module, "__all__", ())}
            yield module.__name__, sorted(name for name in names if not name.startswith("_"))


def _defined(statements):
    for each in statements:
        if isinstance(each, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
            yield each.name
        elif isinstance(each, ast.Assign | ast.AnnAssign):
            for target in each.targets if isinstance(each, ast.Assign) else [each.target]:
                names = target.elts if isinstance(target, ast.Tuple) else [target]
                yield from (name.id for name in names if isinstance(name, ast.Name))
        elif isinstance(each, ast.ImportFrom):
            yield from (alias.name for alias in each.names if alias.asname == alias.name)


def public_names(checkout):
    """``{module: names}``: every ``__all__``, and whatever users were shown."""
    defined = dict(modules(checkout))
    found = {name: set(getattr(importlib.import_module(name), "__all__", ())) for name in defined}
    for text in _texts(checkout):
        for module, name in _used(text, defined):
            if not inspect.ismodule(pkgutil.resolve_name(f"{module}:{name}")):
                found[module].add(name)
    return {module: sorted(names) for module, names in found.items() if names}


def _texts(checkout):
    for file in [
        checkout / "README.md",
        *checkout.glob("docs/*.*"),
        *checkout.glob("demos/**/*.*"),
    ]:
        if file.suffix == ".ipynb":
            yield from ("".join(cell["source"]) for cell in json.loads(file.read_bytes())["cells"])
        elif file.suffix in (".md", ".py", ".toml"):
            yield file.read_text(encoding="utf-8")


def _used(text, defined):
    for module, names in _IMPORT.findall(text):
        yield from (
            (module, each.split()[0]) for each in names.strip("()").split(",") if each.strip()
        )
    for dotted in _DOTTED.findall(text):
        parts = dotted.split(".")
        for end in range(1, len(parts)):
            if parts[end] in defined.get(module := ".".join(parts[:end]), ()):
                yield module, parts[end]
    # Prose and tables name a module, or link to its file, and quote its names on the same line.
    for line in text.splitlines():
        for module in _DOTTED.findall(line) + [f.replace("/", ".") for f in _LINKED.findall(line)]:
            yield from ((module, n) for n in _QUOTED.findall(line) if n in defined.get(module, ()))
    # The pages on algorithms quote subroutines with no module. A class of the front door is none.
    theirs = {n for m, names in defined.items() if m.startswith("roundwise") for n in names}
    quoted = {name for name in _QUOTED.findall(text) if len(name) > 2}
    quoted -= {name for name in theirs if name.istitle()}
    for module, names in defined.items():
        if module.startswith("algorithms.") and not module.startswith(_NO_BEHAVIOURS):
            yield from ((module, name) for name in quoted.intersection(names))
