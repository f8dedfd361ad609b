"""What a behaviour can reach outside its node: global generators, globals and closures."""

import gc
import inspect
import pickle
import random
import sys
from collections.abc import Iterator
from contextlib import suppress
from types import CodeType, FrameType, FunctionType, ModuleType
from typing import Any

from actors import Behaviour
from actors.bits.meter import ATOMS
from actors.job import Job
from actors.topology import Topology
from roundwise.usercode.folders import Folder
from roundwise.usercode.ownership import is_users

_MOST_OBJECTS = 500_000


def seed_globals(seed: int) -> None:
    """Fix the generators that no behaviour should use, so that a failure can be repeated."""
    random.seed(seed)
    if numpy_random := sys.modules.get("numpy.random"):
        numpy_random.seed(seed % 2**32)


def global_states() -> str:
    numpy_random = sys.modules.get("numpy.random")
    return repr([random.getstate(), numpy_random and numpy_random.get_state()])


def reachable(job: Job) -> Iterator[Any]:
    """What parameters, closures, defaults and the globals named in the code lead to."""
    behaviour = getattr(job.behaviour, "func", job.behaviour)
    queue = [behaviour, *job.params.values()]
    seen: set[int] = set()
    for held in queue:
        if type(held) not in ATOMS and id(held) not in seen and len(seen) < _MOST_OBJECTS:
            seen.add(id(held))
            yield held
            queue += _within(held)


def _within(held: Any) -> list[Any]:
    if isinstance(held, FunctionType):
        own = [*(held.__closure__ or ()), held.__defaults__, held.__kwdefaults__, vars(held)]
        return own + _globals_of(held) if is_users(held) else own
    if isinstance(held, type):
        return list(vars(held).values()) if is_users(held) else []
    if isinstance(held, ModuleType | FrameType | CodeType | Topology) or is_networkx(held):
        return []
    return gc.get_referents(held)


def _globals_of(function: FunctionType) -> list[Any]:
    """The globals that the code names, also as attributes of the user's other modules."""
    codes, names = [function.__code__], set[str]()
    for code in codes:
        names.update(code.co_names)
        codes += [constant for constant in code.co_consts if isinstance(constant, CodeType)]
    named = [function.__globals__.get(name, sys.modules.get(name)) for name in sorted(names)]
    if folder := Folder.of(function.__module__):
        named += [sys.modules.get(f"{folder.package}.{name}") for name in sorted(names)]
    modules = [vars(held) for held in named if isinstance(held, ModuleType) and is_users(held)]
    return named + [module[name] for module in modules for name in sorted(names & module.keys())]


def is_networkx(held: Any) -> bool:
    return "networkx" in sys.modules and isinstance(held, sys.modules["networkx"].Graph)


def shared_variables(behaviour: Behaviour) -> dict[str, object]:
    """A copy of each variable that all its nodes share, by the name that a student knows it by."""
    function = inspect.unwrap(getattr(behaviour, "func", behaviour))
    if not is_users(function):
        return {}
    scopes = [function.__globals__]
    if folder := Folder.of(function.__globals__.get("__name__")):
        scopes += [vars(m) for name, m in list(sys.modules.items()) if Folder.of(name) is folder]
    places = list(_variables_of(function.__name__, function))
    for scope in scopes:
        for name, value in list(scope.items()):
            if not name.startswith("__") and not isinstance(value, ModuleType):
                places += _variables_of(name, value) if is_users(value) else [(f"`{name}`", value)]
    return {name: _frozen(value) for name, value in places}


def _variables_of(name: str, holder: Any) -> Iterator[tuple[str, Any]]:
    """What a function or a class holds."""
    for key, value in vars(holder).items():
        if not key.startswith("__"):
            yield f"`{name}.{key}`", value
    if isinstance(holder, FunctionType):
        for parameter in inspect.signature(holder).parameters.values():
            yield f"the default of `{parameter.name}` in `{name}`", parameter.default
        for key, cell in zip(holder.__code__.co_freevars, holder.__closure__ or (), strict=True):
            with suppress(ValueError):
                yield f"`{key}`", cell.cell_contents


def _frozen(value: Any) -> object:
    with suppress(Exception):
        return pickle.dumps(value)
    with suppress(Exception):
        return repr(value)
    return None
