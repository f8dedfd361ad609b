"""The settings of a run, each declared once: its default, help, flag, check and JSON form."""

import json
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any, Self

import attrs

from actors.bounds import BOUNDS
from actors.errors import InputError, unknown
from actors.models import DEFAULT, MODELS, Model, choose
from roundwise.files.given import GivenFile
from roundwise.runs.inputs import Inputs, load_inputs, read_flag
from roundwise.runs.problems import OwnChecker, load_checker
from roundwise.runs.setting import (
    Flag,
    Setting,
    by_node,
    declare,
    integer,
    mapping,
    name_or_file,
    one_of,
    truth,
)
from roundwise.text.plain import plain

if TYPE_CHECKING:
    from algorithms.catalogue import Algorithm

ID_SCHEMES = ("sorted", "random")
"""Those that fit any graph, and that nodes can read."""
CHOSEN = "chosen"
"""Stands, in a result or a trace, for what the caller listed or the graph brought along."""
LARGEST_BOUND = 2**128

_GIVEN = "What nodes are given"
_NETWORK = "An imperfect network"
_ASYNCHRONOUS = "The asynchronous model"
_ORDERS = "it tries several orders itself"
_BY_ROUNDS = "it tests runs with rounds"
_RERUNS = "its reruns change the graph, and would meet other faults"
_OWN_GRAPHS = "it names nodes, and the grader makes its own graphs"


class Texts(tuple[str, ...]):
    """Parameters as typed, ``KEY=VALUE``. Only a behaviour's signature can give them types."""


def _spell_params(params: Mapping[str, Any] | Texts) -> Iterator[str]:
    if isinstance(params, Texts):
        yield from params
        return
    for key, value in params.items():
        yield f"{key}={value if isinstance(value, str) else json.dumps(plain(value))}"


def _schedule(name: str, value: Any) -> Any:
    if not isinstance(value, str | list | tuple):
        raise InputError(f"{name} must be a list of (sender, receiver), or text such as '0>1,1>2'.")
    return value


def _spell_schedule(schedule: Any) -> list[str]:
    return [schedule if isinstance(schedule, str) else ",".join(f"{u}>{v}" for u, v in schedule)]


def _weights(name: str, value: Any) -> Any:
    if isinstance(value, Mapping) or (isinstance(value, str) and value):
        return value
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise InputError(
            f'weights must be a name such as "weight", a column\'s number, "random", or a dict by '
            f"edge, not {value!r}."
        )
    return integer(least=1)(name, value)


def _read_bounds(texts: list[str]) -> dict[str, int | None]:
    bounds = {}
    for text in texts:
        key, _, value = (part.strip().lower() for part in text.partition("="))
        if value not in ("unknown", "none") and not (value.isdecimal() and len(value) < 99):
            raise InputError(f"Write a bound as n=1000 or n=unknown, not as {text!r}.")
        bounds[key.replace("-", "_")] = int(value) if value.isdecimal() else None
    return bounds


def _spell_bounds(bounds: Mapping[str, int | None]) -> list[str]:
    return [f"{name}={'unknown' if value is None else value}" for name, value in bounds.items()]


def _bounds(name: str, given: Any) -> dict[str, int | None] | None:
    bounds = {}
    for key, value in mapping()(name, given).items():
        if key not in BOUNDS:
            raise unknown("bound", key, BOUNDS)
        bounds[key] = None if value is None else integer(least=0)(f"The bound {key}", value)
        if (bounds[key] or 0) > LARGEST_BOUND:
            raise InputError(f"The bound {key} is above 2^128. Lower it, or hide it.")
    return {key: bounds[key] for key in BOUNDS if key in bounds} or None


@attrs.frozen(kw_only=True)
class Settings:
    """All that a run depends on beside its algorithm and graph. Make one with `of`."""

    params: Mapping[str, Any] | Texts | None = declare(
        None,
        "A parameter; may be repeated.",
        Flag("KEY=VALUE", list[str], ("--param", "-p"), read=Texts, spell=_spell_params),
        mapping(Texts),
        stored="params",
    )
    model: str = declare(
        DEFAULT.name,
        f"The rules of the run: {', '.join(MODELS)}.",
        Flag("NAME"),
        one_of("model", MODELS, lambda model: str(model).lower()),
        stored="model",
    )
    bandwidth: int | None = declare(
        None,
        "CONGEST's limit per message; by default 8 words.",
        Flag("BITS", int),
        integer(least=1),
        stored="bandwidth",
    )
    seed: int = declare(
        0, "Fixes all randomness of the run.", Flag("N", int), integer(), stored="seed"
    )
    ids: str | Mapping[Any, int] | GivenFile = declare(
        "sorted",
        "Nodes' IDs: sorted, random, labels, a file of them, or none for anonymous nodes.",
        Flag("SCHEME|FILE", panel=_GIVEN, spell=name_or_file),
        by_node("ID scheme", (*ID_SCHEMES, "labels", "none")),
        stored="ids",
    )
    ports: str | Mapping[Any, Any] | GivenFile | None = declare(
        None,
        "Port numbers: random, sorted, or a file of each node's neighbours in port order.",
        Flag("random|FILE", panel=_GIVEN, spell=name_or_file),
        by_node("port scheme", ("random", "sorted")),
        stored="given.ports",
    )
    weights: str | int | Mapping[Any, Any] | None = declare(
        None,
        "Edges' weights: an attribute or a column, by name or counted from 1; or random.",
        Flag("NAME|N|random", panel=_GIVEN),
        _weights,
        stored="given.weights",
    )
    oriented: bool = declare(
        False,
        "Tell nodes which way their edges point.",
        Flag(None, bool, ("--oriented",), _GIVEN),
        truth,
        stored="given.oriented",
    )
    bounds: Mapping[str, int | None] | None = declare(
        None,
        "Loosen n, max_degree or id_bound, or hide one, as in n=unknown; may be repeated.",
        Flag("NAME=VALUE", list[str], ("--bound",), _GIVEN, _read_bounds, _spell_bounds),
        _bounds,
        stored="given.bounds",
    )
    problem: str | OwnChecker | None = declare(
        None,
        "The checker: mis, matching, coloring, mst... or your own FILE.py:FUNCTION.",
        Flag("NAME", spell=lambda problem: [getattr(problem, "spelling", problem)]),
        lambda _, problem: load_checker(problem),
        stored="given_problem",
    )
    max_rounds: int | None = declare(
        None,
        "Give up after N non-silent rounds.",
        Flag("N", int),
        integer(least=0),
        stored="max_rounds",
    )
    inputs: Inputs | None = declare(
        None,
        "Each node's input, as JSON or CSV; or a FILE.py:FUNCTION that makes them.",
        Flag("FILE", read=read_flag, spell=lambda given: [getattr(given, "spelling", given.name)]),
        lambda _, inputs: load_inputs(inputs),
    )
    shuffle: int | None = declare(
        None,
        "A seed by which to shuffle the order in which nodes take their turns.",
        check=integer(),
        refused=dict.fromkeys(["audit", "grade", "explore"], _ORDERS),
    )
    delay: Any = declare(
        None,
        "fixed:5, uniform:1,10 or exponential:5: each link's latency with --engine delayed, which "
        "keeps the rounds; each message's with --model asynchronous.",
        Flag("MODEL", panel=_NETWORK),
        stored="network.delay",
        refused={"audit": "delays change no decision", "grade": _ORDERS, "explore": _ORDERS},
    )
    drop: float | str | None = declare(
        None,
        "Lose each message with probability P, in rounds A to B.",
        Flag("P[@A:B]", panel=_NETWORK),
        stored="network.drop",
        refused={"audit": _RERUNS},
    )
    crash: Any = declare(
        None,
        "Stop a node before that round; may be repeated.",
        Flag("NODE@ROUND", list[str], panel=_NETWORK),
        stored="network.crash",
        refused={"audit": _RERUNS, "grade": _OWN_GRAPHS},
    )
    crash_fraction: float | str | None = declare(
        None,
        "Stop this share of the nodes, by default in rounds 1 to 3.",
        Flag("P[@A:B]", panel=_NETWORK),
        stored="network.crash_fraction",
        refused={"audit": _RERUNS},
    )
    cut: Any = declare(
        None,
        "Fail the link from U to V; may be repeated.",
        Flag("U,V@A:B", list[str], panel=_NETWORK),
        stored="network.cut",
        refused={"audit": _RERUNS, "grade": _OWN_GRAPHS},
    )
    max_messages: int | None = declare(
        None,
        "Give up after N messages.",
        Flag("N", int, panel=_ASYNCHRONOUS),
        integer(least=0),
        stored="network.max_messages",
        refused={"audit": _BY_ROUNDS},
    )
    schedule: Any = declare(
        None,
        "The first deliveries, as in '0>1,1>2'. After them the oldest message goes first.",
        Flag("U>V,...", panel=_ASYNCHRONOUS, spell=_spell_schedule),
        _schedule,
        stored="network.schedule",
        refused={"audit": _BY_ROUNDS, "grade": _ORDERS, "explore": _ORDERS},
    )
    synchronizer: str | None = declare(
        None,
        "Run a behaviour with rounds in the asynchronous model, over this synchronizer.",
        Flag("alpha|beta", panel=_ASYNCHRONOUS),
        one_of("synchronizer", ("alpha", "beta")),
        stored="network.synchronizer",
        refused={"audit": _BY_ROUNDS},
    )

    @classmethod
    def of(cls, given: Mapping[str, Any], command: str = "run") -> Self:
        """Check a caller's keywords, as far as that takes no graph."""
        checked = {}
        for name, value in given.items():
            if name not in DECLARED:
                raise unknown(f"setting of {command}", name, DECLARED)
            if value is None and DEFAULTS[name] is None:
                continue
            setting = DECLARED[name]
            if reason := setting.refused.get(command):
                raise InputError(f"{command} does not take {name}: {reason}. Leave it out.")
            checked[name] = setting.check(name, value) if setting.check else value
        settings = cls(**checked)
        if settings.model == DEFAULT.name:
            model = choose(settings.model, {command, *settings.keywords()})
            settings = attrs.evolve(settings, model=model.name)
        if command == "grade" and settings.bandwidth is not None:
            # Elsewhere the algorithm may still turn another model on.
            MODELS[settings.model].check("bandwidth")
        if settings.ids == "none" and (settings.bounds or {}).get("id_bound") is not None:
            raise InputError("Anonymous nodes have no id_bound. Drop that bound, or --ids none.")
        return settings

    def model_for(self, entry: "Algorithm") -> Model:
        return choose(self.model, self.keywords(), entry.model, entry.name)

    def with_model(self, entry: "Algorithm") -> Self:
        """Settle the model, and refuse the settings that do not go with it."""
        model = self.model_for(entry)
        model.check(*self.keywords())
        if self.schedule is not None and self.delay is not None:
            raise InputError("A schedule and delays each fix the order of delivery. Drop one.")
        return attrs.evolve(self, model=model.name)

    def params_for(self, entry: "Algorithm") -> dict[str, Any]:
        """The behaviour's keyword arguments, checked and with its defaults."""
        params = self.params or {}
        given = entry.parse_params(params) if isinstance(params, Texts) else params
        return entry.complete_params(given)

    def keywords(self, command: str = "run") -> dict[str, Any]:
        """Those that differ from their defaults, less any that the command would refuse."""
        return {
            name: value
            for name, setting in DECLARED.items()
            if _differs(name, value := getattr(self, name)) and command not in setting.refused
        }

    def flags(self, command: str = "run") -> list[str]:
        """The same, as the words of a command line."""
        words = []
        for name, value in self.keywords(command).items():
            if flag := DECLARED[name].flag:
                word = flag.names[-1] if flag.names else f"--{name.replace('_', '-')}"
                several = value if flag.kind == list[str] else [value]
                for each in flag.spell(value) if flag.spell else several:
                    words += [word] if flag.kind is bool else [word, str(each)]
        return words

    def to_json(self) -> dict[str, Any]:
        """As a trace's header holds them."""
        stored: dict[str, Any] = {}
        for name, setting in DECLARED.items():
            group, _, key = setting.stored.rpartition(".")
            if key and not group:
                stored[key] = plain(getattr(self, name))
            elif key and _differs(name, value := getattr(self, name)):
                stored.setdefault(group, {})[key] = plain(value)
        return stored

    @staticmethod
    def from_json(header: Mapping[str, Any]) -> dict[str, Any]:
        """The keywords that `to_json` stored, still to be checked."""
        keywords = {}
        for name, setting in DECLARED.items():
            group, _, key = setting.stored.rpartition(".")
            if key and not group:
                keywords[name] = header[key]
            elif key and (value := (header.get(group) or {}).get(key)) is not None:
                keywords[name] = value
        return keywords


DECLARED: dict[str, Setting] = {f.name: f.metadata[Setting] for f in attrs.fields(Settings)}
DEFAULTS: dict[str, Any] = {f.name: f.default for f in attrs.fields(Settings)}


def among(arguments: Mapping[str, Any]) -> dict[str, Any]:
    """The settings in ``locals()`` of a function that spells them out for editors."""
    return {name: value for name, value in arguments.items() if name in DECLARED}


def _differs(name: str, value: Any) -> bool:
    return value is not None and (DEFAULTS[name] is None or value != DEFAULTS[name])
