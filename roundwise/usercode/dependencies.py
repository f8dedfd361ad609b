"""Which of the user's files a function needs, found without running them."""

import ast
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

import attrs

from actors.diagnostics.origin import is_library
from roundwise.usercode.folders import Folder
from roundwise.usercode.functions import file_of
from roundwise.usercode.ownership import may_supply


@attrs.frozen
class Script:
    """A user's file, with the modules beside it that it imports."""

    path: str
    """As the user names it."""
    file: Path
    files: dict[str, bytes]
    """By path within the file's folder."""

    @classmethod
    def named_by(cls, text: object) -> "Script | None":
        path = file_of(text) if isinstance(text, str) else None
        return cls.at(path) if path and path.is_file() else None

    @classmethod
    def at(cls, path: Path) -> "Script":
        file = path.resolve()
        roots = [Path(root) for root in Folder.at(file.parent).roots]
        inside = [root for root in roots if root.is_relative_to(file.parent)]
        return cls(path.as_posix(), file, with_imports(file.parent, [file], inside))


def with_imports(folder: Path, first: Iterable[Path], roots: Iterable[Path]) -> dict[str, bytes]:
    """These files, and those under the roots that they import, by path within the folder."""
    found, files = list(first), {}
    for file in found:
        if (name := file.relative_to(folder).as_posix()) not in files:
            files[name] = file.read_bytes()
            for module in _imports(files[name]):
                found += (file for root in roots for file in files_of(module, root))
    return files


def files_of(module: str, root: Path) -> list[Path]:
    """A top-level module's file, or all of a package's."""
    if not module.isidentifier() or not may_supply(root, module):
        return []
    files = [*root.glob(f"{module}.py"), *sorted(root.glob(f"{module}/**/*.py"))]
    return [file for file in files if not is_library(str(file))]


def _imports(source: bytes) -> Iterator[str]:
    with suppress(SyntaxError, ValueError):
        for statement in ast.walk(ast.parse(source)):
            match statement:
                case ast.Import(aliases) | ast.ImportFrom(None, aliases):
                    yield from (alias.name.partition(".")[0] for alias in aliases)
                case ast.ImportFrom(str(name)) | ast.Call(
                    ast.Name("import_module" | "__import__") | ast.Attribute(_, "import_module"),
                    [ast.Constant(str(name)), *_],
                ):
                    yield name.partition(".")[0]
