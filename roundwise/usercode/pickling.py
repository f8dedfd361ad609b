"""Send a value that holds users' functions to a new process, or to another machine."""

import dis
import importlib
import importlib.util
import io
import pickle
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import reduce
from pathlib import Path
from tempfile import TemporaryDirectory
from types import CodeType, FunctionType, ModuleType
from typing import Any

import attrs
import cloudpickle

from actors.errors import InputError
from roundwise.usercode.dependencies import Script, files_of, with_imports
from roundwise.usercode.folders import Folder
from roundwise.usercode.functions import COPIES
from roundwise.usercode.ownership import is_users


def dumps(value: Any) -> bytes:
    """A pickle for a new process on this machine. It takes closures and notebook cells too."""
    return _Pickler().dumps(value)


@attrs.frozen
class CodeBundle:
    """A value for a machine that has Roundwise, but none of the user's files."""

    pickled: bytes
    named: dict[str, tuple[str, str]]
    """The folder and the name of each file, by the path that names it."""
    folders: dict[str, dict[str, bytes]]
    importable: list[str]
    """The folders that functions passed from Python import from."""

    @classmethod
    def of(cls, value: Any, scripts: Iterable[Script] = ()) -> "CodeBundle":
        """``scripts`` are the files that the value names only in text, as ``file.py:function``."""
        pickler = _Pickler()
        with _users_modules_by_value():
            pickled = pickler.dumps(value)
        named, importable = {}, []
        folders: dict[str, dict[str, bytes]] = {}
        for root, files in _imported(pickler.imports):
            importable.append(str(root))
            folders.setdefault(str(root), {}).update(files)
        for script in *map(Script.at, pickler.files), *scripts:
            named[script.path] = str(script.file.parent), script.file.name
            folders.setdefault(str(script.file.parent), {}).update(script.files)
        return cls(pickled, named, folders, importable)

    @contextmanager
    def opened(self) -> Iterator[tuple[Any, dict[str, str]]]:
        """The value; and for each folder that was unpacked, where the user has it."""
        with TemporaryDirectory(prefix="roundwise-") as temporary:
            root = Path(temporary).resolve()
            homes = {folder: root / f"{k:06}" for k, folder in enumerate(self.folders)}
            for folder, files in self.folders.items():
                for name, content in files.items():
                    (homes[folder] / name).parent.mkdir(parents=True, exist_ok=True)
                    (homes[folder] / name).write_bytes(content)
            COPIES.update({path: homes[at] / name for path, (at, name) in self.named.items()})
            sys.path += {str(homes[folder]): None for folder in self.importable}
            try:
                yield pickle.loads(self.pickled), {str(at): was for was, at in homes.items()}
            finally:  # The next bundle may bring other modules of the same names.
                COPIES.clear()
                for home in homes.values():
                    Folder.at(home).forget()
                for name, module in list(sys.modules.items()):
                    spec = getattr(module, "__dict__", {}).get("__spec__")
                    if spec and root.name in str(spec):
                        del sys.modules[name]
                sys.path[:] = [path for path in sys.path if root.name not in str(path)]


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    """What comes from a user's file goes by the file's name, and is loaded again from it."""

    def __init__(self) -> None:
        self.buffer = io.BytesIO()
        super().__init__(self.buffer)
        self.files: set[Path] = set()
        self.imports: set[str] = set()
        """What the functions that go by value will import as they run."""

    def dumps(self, value: Any) -> bytes:
        try:
            self.dump(value)
        except (pickle.PicklingError, AttributeError, TypeError) as error:
            raise InputError(
                f"The call cannot be sent to another process: {error}. Put the function in a "
                "file and name it as file.py:function, and pass plain data as its parameters."
            ) from None
        return self.buffer.getvalue()

    def reducer_override(self, value: Any) -> Any:
        module, name = _home(value)
        if (folder := Folder.of(module.get("__name__"))) and "__file__" in module:
            inner = module["__name__"].partition(".")[2]
            # The files that are beside it lead to all others.
            beside = [file for file in folder.sources if file.parent == folder.path]
            self.files.update(beside)
            own = Path(module["__file__"])
            via = own if own in beside else beside[0]
            return _find, (via.as_posix(), None if via == own else inner, name)
        if isinstance(value, FunctionType) and is_users(value):
            self.imports.update(_imports(value.__code__, value.__globals__.get("__package__")))
        return super().reducer_override(value)


def _home(value: Any) -> tuple[dict[str, Any], str]:
    """The globals of the module in which a name leads to the value, and that name."""
    if isinstance(value, ModuleType):
        return vars(value), ""
    names: dict[str, Any] = value.__globals__ if isinstance(value, FunctionType) else {}
    if names and names.get(name := getattr(value, "__name__", "")) is value:
        return names, name
    if isinstance(value, type | FunctionType):
        module = sys.modules.get(value.__module__)
        with suppress(AttributeError):
            if _follow(module, value.__qualname__) is value:
                return vars(module), value.__qualname__
    return {}, ""


def _follow(start: Any, name: str) -> Any:
    return reduce(getattr, filter(None, name.split(".")), start)


def _find(path: str, module: str | None, name: str) -> Any:
    file = COPIES.get(path, Path(path))
    folder = Folder.at(file.parent)
    found = sys.modules.get(folder.module_name(file)) or folder.run(file)
    return _follow(importlib.import_module(f"{folder.package}.{module}") if module else found, name)


def _imports(code: CodeType, package: str | None) -> Iterator[str]:
    for step in dis.get_instructions(code):
        if step.opname == "IMPORT_NAME":  # It may be relative to the package.
            yield from (name.partition(".")[0] for name in (step.argval, package) if name)
        elif isinstance(step.argval, CodeType):
            yield from _imports(step.argval, package)


def _imported(modules: Iterable[str]) -> Iterator[tuple[Path, dict[str, bytes]]]:
    """The user's files that these names import here, under their folders on ``sys.path``."""
    for module in sorted(modules):
        with suppress(ImportError, ValueError):
            if (spec := importlib.util.find_spec(module)) and spec.origin != "frozen":
                for place in spec.submodule_search_locations or filter(None, [spec.origin]):
                    if own := files_of(module, root := Path(place).parent):
                        yield root, with_imports(root, own, [root])


@contextmanager
def _users_modules_by_value() -> Iterator[None]:
    """Modules that are not installed travel as they are now, with what the caller has set."""
    with ExitStack() as stack:
        registered = cloudpickle.list_registry_pickle_by_value()
        for name, module in list(sys.modules.items()):
            facts = getattr(module, "__dict__", {})
            own = str(facts.get("__file__")).endswith(".py") and is_users(module)
            if (
                own
                and facts.get("__name__") == name
                and not (Folder.of(name) or name in registered)
            ):
                cloudpickle.register_pickle_by_value(module)
                stack.callback(cloudpickle.unregister_pickle_by_value, module)
        yield
