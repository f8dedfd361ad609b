"""The folder of a user's file, as a package that only its own files import from.

Two students may each have a ``helper.py``, or an ``algorithms.py``, and ``sys.modules`` has room
for one. So their modules get names under the folder's package, and an ``__import__`` that looks
there first.
"""

import builtins
import hashlib
import importlib
import importlib.util
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import ModuleType
from typing import Any

from actors.diagnostics.origin import is_library
from roundwise.usercode.ownership import OUR_PACKAGES, may_supply

_FOLDERS: dict[str, "Folder"] = {}
"""By the name of the package."""


class Forbidden(Exception):
    """An import that the folder may not make. No `ImportError`, which files often pass over."""


class Folder:
    """Make one with `at`."""

    def __init__(self, path: Path, package: str) -> None:
        self.path, self.package = path, package
        self.roots = [str(path)]
        """Where its files import from: itself, and what they have added to ``sys.path``."""
        self.sources: dict[Path, bytes] = {}
        """The files that have been loaded, as they were then."""
        self.refusal: Callable[[str, str], str | None] | None = None
        """Says why a file of the folder may not import a module from outside it."""
        self.builtins = vars(builtins) | {"__import__": self._import}
        self._before: list[str] | None = None
        self._own: dict[tuple[str, ...], bool] = {}
        self._importlib = ModuleType("importlib")
        vars(self._importlib).update(
            import_module=self._import_module, __getattr__=lambda name: getattr(importlib, name)
        )
        spec = ModuleSpec(package, None, is_package=True)
        spec.submodule_search_locations = self.roots
        sys.modules[package] = importlib.util.module_from_spec(spec)

    @classmethod
    def at(cls, path: Path) -> "Folder":
        """Its files share their modules, until one of them is edited."""
        package = f"folder_{hashlib.sha256(bytes(path)).hexdigest()[:12]}"
        if (known := _FOLDERS.get(package)) and known._is_stale():
            known.forget()
        if _Finder not in sys.meta_path:
            sys.meta_path.insert(0, _Finder)
        if package not in _FOLDERS:
            _FOLDERS[package] = cls(path, package)
        return _FOLDERS[package]

    @staticmethod
    def of(module: object) -> "Folder | None":
        """The folder that the module of this name was loaded from, if it is such a module."""
        return _FOLDERS.get(str(module).partition(".")[0])

    def forget(self) -> None:
        for name in [name for name in sys.modules if Folder.of(name) is self]:
            del sys.modules[name]
        del _FOLDERS[self.package]

    def module_name(self, file: Path) -> str:
        taken = (file.with_suffix("") / "__init__.py").is_file()  # By a package beside it.
        return f"{self.package}.{file.stem.replace('.', '-')}{'-py' * taken}"

    def run(self, file: Path) -> ModuleType:
        """Run one of its files afresh."""
        self._own.clear()
        for root in self.roots:  # A listing is cached, and may miss a file just written.
            sys.path_importer_cache.pop(root, None)
        name = self.module_name(file)
        spec = importlib.util.spec_from_file_location(name, file, loader=_Loader(name, str(file)))
        assert spec and spec.loader
        module = sys.modules[name] = importlib.util.module_from_spec(spec)
        try:
            spec.loader.exec_module(module)
        except BaseException:
            sys.modules.pop(name, None)
            raise
        return module

    @contextmanager
    def keeping_paths(self) -> Iterator[None]:
        """What a file adds to ``sys.path`` as it loads is for this folder alone."""
        outer = self._before
        self._before = list(sys.path) if outer is None else outer
        try:
            yield
        finally:
            self._take_paths()
            self._before = outer

    def _take_paths(self) -> None:
        for entry in [] if self._before is None else list(sys.path):
            root = os.path.realpath(entry)
            added = sys.path.count(entry) > (self._before or []).count(entry)
            if added and os.path.isdir(root) and not is_library(f"{root}/"):
                self.roots.insert(len(self.roots) if sys.path.index(entry) else 0, root)
                self.roots[:] = dict.fromkeys(self.roots)
                self._own.clear()
                sys.path.remove(entry)

    def _is_stale(self) -> bool:
        try:
            return any(file.read_bytes() != source for file, source in self.sources.items())
        except OSError:
            return True

    def _import(
        self,
        name: str,
        globals: Any = None,
        locals: Any = None,
        fromlist: Sequence[str] | None = (),
        level: int = 0,
    ) -> Any:
        """Every import of the folder's files comes through here, also from within a function."""
        top = name.partition(".")[0]
        try:
            # A random.py that imports random does not mean itself.
            itself = (globals or {}).get("__name__") == f"{self.package}.{top}"
            itself = itself and "__path__" not in globals
            if level or itself or not self._has(name, fromlist or ()):
                if not level and (text := self._refused(name, fromlist)):
                    raise Forbidden(text)
                module = builtins.__import__(name, globals, locals, fromlist or (), level)
                return self._importlib if module is importlib else module
            module = builtins.__import__(f"{self.package}.{name}", None, None, fromlist or ())
            return module if fromlist else sys.modules[f"{self.package}.{top}"]
        except (ImportError, Forbidden) as error:
            if isinstance(error, ImportError):
                error.msg = error.msg and error.msg.replace(f"{self.package}.", "")
            # Without this frame, the error points at the user's line.
            error.__traceback__ = error.__traceback__ and error.__traceback__.tb_next
            raise

    def _import_module(self, name: str, package: str | None = None) -> ModuleType:
        own = not name.startswith(".") and self._has(name, ())
        if not own and (text := self._refused(importlib.util.resolve_name(name, package), ())):
            raise Forbidden(text)
        return importlib.import_module(f"{self.package}.{name}" if own else name, package)

    def _refused(self, name: str, fromlist: Sequence[str] | None) -> str | None:
        if self.refusal is None:
            return None
        importer = sys._getframe(2).f_code.co_filename
        modules = [f"{name}.{part}" for part in fromlist or ()] or [name]
        return next(filter(None, (self.refusal(importer, module) for module in modules)), None)

    def _has(self, name: str, fromlist: Sequence[str]) -> bool:
        self._take_paths()
        if (key := (name, *fromlist)) not in self._own:
            top, *rest = name.split(".")
            self._own[key] = self._holds(top, rest[:1], fromlist)
        return self._own[key]

    def _holds(self, top: str, part: Sequence[str], fromlist: Sequence[str]) -> bool:
        roots = [root for root in self.roots if may_supply(root, top)]
        if not (spec := PathFinder.find_spec(top, roots)):
            return False
        if part and _is_taken(top) and spec.submodule_search_locations is None:
            return False  # A plain algorithms.py has no algorithms.virtual.
        if spec.origin:
            # The caller may have imported this very file, and pass in objects of its classes.
            shared = getattr(sys.modules.get(top), "__file__", None)
            return not is_library(spec.origin) and spec.origin != os.path.realpath(shared or "")
        # A subfolder without __init__.py may hold only data, and then hides nothing.
        inside = [os.path.join(root, top) for root in roots]
        if any(PathFinder.find_spec(name, inside) for name in part or fromlist):
            return True
        return top not in sys.modules and not getattr(importlib.util.find_spec(top), "origin", None)


class _Loader(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        package, _, name = self.name.partition(".")
        folder, file = _FOLDERS[package], Path(self.path)
        vars(module)["__builtins__"] = folder.builtins
        if _is_taken(name):  # A chance namesake leaves `random.Random` working.
            vars(module)["__getattr__"] = lambda key: _from_hidden(name, key)
        source = folder.sources[file] = file.read_bytes()
        with folder.keeping_paths():
            # Compiled afresh: cached bytecode misses an edit made within the same second.
            exec(compile(source, file, "exec"), vars(module))


def _is_taken(module: str) -> bool:
    return module in OUR_PACKAGES or module in sys.stdlib_module_names


def _from_hidden(module: str, name: str) -> Any:
    if name.startswith("__"):
        raise AttributeError(name)
    return getattr(importlib.import_module(module), name)


class _Finder:
    @staticmethod
    def find_spec(name: str, path: Sequence[str] | None, target: Any = None) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path) if Folder.of(name) else None
        if spec and isinstance(spec.loader, SourceFileLoader):
            spec.loader = _Loader(name, spec.loader.path)
        return spec
