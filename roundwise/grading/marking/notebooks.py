"""The part of a notebook that one function needs, as a Python file."""

import ast
import json
import re
import symtable
from collections.abc import Collection, Iterator

_MAGIC = re.compile(r"^([ \t]*)(?:(?:[\w, ]+=\s*)?[%!?].*|[\w.]+\?\??[ \t]*)$", re.MULTILINE)
_CELL_MAGIC = re.compile(r"\s*%%(\w+).*\n?")
_PYTHON_CELLS = ("time", "timeit", "capture", "writefile", "file", "prun")
_MUTATORS = (
    *("append", "add", "update", "extend", "insert", "setdefault"),
    *("remove", "discard", "pop", "clear", "sort", "reverse"),
)


def script_of(notebook: bytes, function: str) -> str | None:
    """None if it does not define the function. Raises `ValueError` if it is no notebook.

    Trial runs, plots and installs stay out: they need the student's own files and packages.
    """
    defines = re.compile(
        rf"\bdef\s+{function}\b|^{function}\s*=" if function else "async def", re.M
    )
    statements: list[tuple[ast.stmt, str]] = []
    futures: list[str] = []
    broken = None
    for number, cell in _cells(notebook):
        try:
            cell, tree = _parsed(cell)
        except (SyntaxError, ValueError, RecursionError):
            broken = f"# Cell {number}\n{cell}\n" if defines.search(cell) else broken
            continue
        broken = None if defines.search(cell) else broken
        lines = re.split(r"\r\n|\r|\n", cell)
        for statement in tree.body:
            text = ast.get_source_segment(cell, statement) or ""
            if decorators := getattr(statement, "decorator_list", None):
                text = "\n".join([*lines[decorators[0].lineno - 1 : statement.lineno - 1], text])
            if isinstance(statement, ast.ImportFrom) and statement.module == "__future__":
                futures.append(text)  # Any cell may have them, but in a file they come first.
            else:
                statements.append((statement, f"# Cell {number}\n{text}\n"))
    if broken:  # Loading it shows the student the error.
        return broken
    coroutines = {s.name for s, _ in statements if isinstance(s, ast.AsyncFunctionDef)}
    needed = {function} if function else coroutines
    modules = {name for s, _ in statements if isinstance(s, ast.Import) for name in _changed(s)}
    changes = [_changed(statement, modules) for statement, _ in statements]
    if not any(needed & names for names in changes):
        return None
    kept: set[int] = set()
    needed.add("*")
    while more := {k for k, names in enumerate(changes) if needed & names} - kept:
        kept |= more
        needed.update(name for k in more for name in _free(statements[k][0]))
    return "\n\n".join([*futures, *(statements[k][1] for k in sorted(kept))])


def _cells(notebook: bytes) -> Iterator[tuple[int, str]]:
    try:
        cells = [
            (number, "".join(cell["source"]))
            for number, cell in enumerate(json.loads(notebook)["cells"], 1)
            if cell["cell_type"] == "code"
        ]
    except (TypeError, KeyError, RecursionError):
        raise ValueError from None
    for number, cell in cells:
        if not (magic := _CELL_MAGIC.match(cell)):
            yield number, cell
        elif magic[1] in _PYTHON_CELLS:
            yield number, cell[magic.end() :]


def _parsed(cell: str) -> tuple[str, ast.Module]:
    """A line of Python may also start with ``%``, so magics go only if they have to."""
    while True:
        try:
            return cell, ast.parse(cell)
        except SyntaxError as error:
            start = len("".join(cell.splitlines(keepends=True)[: (error.lineno or 1) - 1]))
            if not (magic := _MAGIC.match(cell, start)):
                raise
            cell = f"{cell[:start]}{magic[1]}pass{cell[magic.end() :]}"


def _changed(statement: ast.AST, modules: Collection[str] = ()) -> set[str]:
    """The global names that a statement binds, or whose value it may change."""
    match statement:
        case ast.FunctionDef(name) | ast.AsyncFunctionDef(name) | ast.ClassDef(name):
            return {name}
        case ast.alias(name, asname):
            return {asname or name.partition(".")[0]}
        case ast.Name(name, ast.Store()):
            return {name}
        case ast.Attribute(holder, _, ast.Store()) | ast.Subscript(holder, _, ast.Store()):
            return _root(holder)
        case ast.Expr(ast.Call(ast.Attribute(holder, method))) if method in _MUTATORS:
            return _root(holder).difference(modules)  # np.sort(x) leaves np as it is.
        case ast.comprehension() | ast.Lambda():
            return set()
    return {name for part in ast.iter_child_nodes(statement) for name in _changed(part, modules)}


def _root(value: ast.expr) -> set[str]:
    """The ``table`` of ``table[a].rows[b]``."""
    while isinstance(value, ast.Attribute | ast.Subscript):
        value = value.value
    return {value.id} if isinstance(value, ast.Name) else set()


def _free(statement: ast.stmt) -> set[str]:
    """The global names that a statement reads. A function's own variables are none of them."""
    source = ast.unparse(statement)
    try:
        tables = [symtable.symtable(source, "<cell>", "exec")]
    except SyntaxError:
        return set()
    names = {symbol.get_name() for symbol in tables[0].get_symbols() if symbol.is_referenced()}
    for table in tables:
        tables += table.get_children()
        names |= {symbol.get_name() for symbol in table.get_symbols() if symbol.is_global()}
    return names
