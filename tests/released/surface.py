"""Describe names, arguments and flags as JSON, and say what a later description has lost."""

import ast
import importlib
import inspect

import trio
import typer

import roundwise
from roundwise.cli.app import app
from roundwise.graphs import generators

_QUICK_GRADE = {"graphs": ["path:n=1"], "seeds": 1, "ids": "sorted", "large": False}
CALLS = {
    "run": lambda f, **more: f("luby", "path:n=2", **more),
    "run_async": lambda f, **more: trio.run(lambda: f("luby", "path:n=2", **more)),
    "make_plan": lambda f, **more: f("luby", "path:n=2", **more),
    "sweep": lambda f, **more: f("luby", "path:n=2", **{"jobs": 1} | more),
    "audit": lambda f, **more: f("luby", "path:n=2", **more),
    "grade": lambda f, **more: f("luby", "mis", **_QUICK_GRADE | more),
    "compare": lambda f, **more: f("bfs", "path:n=2", **{"jobs": 1, "seeds": 1} | more),
    "explore": lambda f, **more: f("async-bfs", "path:n=2", **more),
    "load_graph": lambda f, **more: f("path:n=2", **more),
    "load_topology": lambda f, **more: f("path:n=2", **more),
}
"""Small calls by function name, which show whether ``**keywords`` takes an argument."""

REQUIRED, OPAQUE = "required", "an object"
_POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")
_OURS = ("actors", "algorithms", "roundwise")
_PROTOCOLS = ("__getitem__", "__iter__", "__len__", "__bool__", "__contains__")


def find(path):
    module, _, name = path.partition(":")
    return getattr(importlib.import_module(module), name)


def literal(value):
    if value is inspect.Parameter.empty:
        return REQUIRED
    try:
        ast.literal_eval(repr(value))
    except (ValueError, SyntaxError):
        return OPAQUE
    return repr(value)


def arguments(function):
    """``{name: [kind, default]}``, in order."""
    found = inspect.signature(function).parameters.values()
    return {p.name: [p.kind.name, literal(p.default)] for p in found}


def describe(thing):
    if inspect.isfunction(thing) or inspect.isfunction(getattr(thing, "__wrapped__", None)):
        return {"arguments": arguments(thing), "async": inspect.iscoroutinefunction(thing)}
    if not (inspect.isclass(thing) and thing.__module__.startswith(_OURS)):
        return {}
    ours = [cls for cls in thing.__mro__ if cls.__module__.startswith(_OURS)]
    names = {name for cls in ours for name in (*vars(cls), *inspect.get_annotations(cls))}
    members = {
        name: describe(_unbound(inspect.getattr_static(thing, name, None)))
        for name in sorted(names)
        if not name.startswith("_") or name in _PROTOCOLS
    }
    found = {"members": members}
    if issubclass(thing, BaseException):
        found["bases"] = [cls.__name__ for cls in thing.__mro__[1:-1]]
    if any("__init__" in vars(cls) for cls in ours) and not getattr(thing, "_is_protocol", False):
        found["arguments"] = arguments(thing)
    return found


def _unbound(member):
    return getattr(member, "__func__", member)


def commands(command=None, path="roundwise"):
    """Each command's flags and positional arguments, with the values that they take."""
    command = command or typer.main.get_command(app)
    found, place = {}, 0
    for p in command.params:
        takes = "nothing" if getattr(p, "is_flag", False) else "a value"
        shape = {"takes": takes, "many": p.multiple or p.nargs < 0, "required": p.required}
        if p.param_type_name == "argument":
            place += 1
            found[f"argument {place}"] = shape
        else:
            found |= dict.fromkeys([*p.opts, *p.secondary_opts], shape)
    yield path, found
    for name, inner in getattr(command, "commands", {}).items():
        yield from commands(inner, f"{path} {name}")


def parameters(entry):
    return {
        name: {"default": literal(p.default), "choices": list(p.choices or ())}
        for name, p in entry.parameters.items()
    }


def generator_arguments(name):
    return {key: argument.default for key, argument in generators.arguments(name).items()}


def losses(then, thing, path):
    """What a program written against the description ``then`` would miss in ``thing``."""
    yield from _lost(then, describe(thing), path, thing)


def _lost(then, now, path, thing=None):
    if then.get("async") != now.get("async") and "async" in then:
        yield f"{path} is no longer the same kind of function"
    for base in sorted(set(then.get("bases", ())) - set(now.get("bases", ()))):
        yield f"{path} is no longer a {base}"
    for name, member in then.get("members", {}).items():
        if name in now.get("members", {}):
            yield from _lost(member, now["members"][name], f"{path}.{name}")
        else:
            yield f"{path}.{name} is gone"
    if "arguments" in then:
        yield from _lost_arguments(then["arguments"], now.get("arguments", {}), path, thing)


def _lost_arguments(then, now, path, thing):
    def positional(arguments):
        return [name for name, (kind, _) in arguments.items() if kind in _POSITIONAL]

    if positional(now)[: len(positional(then))] != positional(then):
        yield f"{path} no longer starts with the arguments {positional(then)}"
    kinds, hidden = {kind for kind, _ in now.values()}, {}
    call = CALLS.get(getattr(thing, "__name__", None))
    for name, (kind, default) in then.items():
        if kind.startswith("VAR_"):
            # Where there is a call, the keywords that it took are listed one by one.
            if kind not in kinds and not call:
                yield f"{path} has lost *{name}"
        elif name in now:
            if default not in (REQUIRED, OPAQUE, now[name][1]):
                yield f"{path} has {name}={now[name][1]}, not {default}"
            if now[name][0] == "POSITIONAL_ONLY" != kind:
                yield f"{path} no longer takes {name} by keyword"
        elif call and "VAR_KEYWORD" in kinds:
            hidden[name] = ast.literal_eval(default)
        else:
            yield f"{path} has lost the argument {name}"
    for name, (kind, default) in now.items():
        needed = default == REQUIRED and not kind.startswith("VAR_")
        if needed and then.get(name, [None, None])[1] != REQUIRED:
            yield f"{path} now requires {name}"
    if hidden and (error := refusal(thing, hidden)):
        yield f"{path} refuses one of {list(hidden)}: {error}"


def refusal(function, keywords):
    """The error of a small call with these keywords, if there is one."""
    try:
        CALLS[function.__name__](function, **keywords)
    except (TypeError, roundwise.InputError) as error:
        return error
    return None


def lost_flags(then, now):
    for flag, shape in then.items():
        if flag not in now:
            yield f"{flag} is gone"
        elif now[flag]["takes"] != shape["takes"] or now[flag]["many"] < shape["many"]:
            yield f"{flag} takes other values"
    for flag, shape in now.items():
        if shape["required"] and not then.get(flag, {}).get("required"):
            yield f"{flag} is now required"
