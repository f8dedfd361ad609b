"""Check what a teacher asks for, and turn it into rules and cases."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import attrs

from actors import UNDECIDED, Node
from actors.bounds import BOUNDS
from actors.errors import InputError, unknown
from actors.topology import Topology
from algorithms.checkers import Answer, Problem
from roundwise.files.given import GivenFile
from roundwise.grading.suites import cases
from roundwise.grading.suites.budget import CostBudget
from roundwise.grading.suites.cases import Case
from roundwise.grading.suites.large import large_cases
from roundwise.grading.suites.rules import Rules, held_notices
from roundwise.runs.edges import load_for, with_ports
from roundwise.runs.inputs import by_index
from roundwise.runs.knowledge import knowledge
from roundwise.runs.network import read_network
from roundwise.runs.problems import own_checker, pose
from roundwise.runs.setting import integer, truth
from roundwise.runs.settings import CHOSEN, ID_SCHEMES, Settings, Texts
from roundwise.usercode.behaviours import resolve
from roundwise.workers.limits import ResourceLimits

ID_CHOICES = (*ID_SCHEMES, "both", "labels", "none")
_FAULTS = ("drop", "crash_fraction", "crash", "cut")
_BY_NODE = ("inputs", "ids", "ports", "weights", "crash", "cut")


@attrs.frozen
class Suite:
    """A test suite: the cases that each submission is run on, and the rules that judge them."""

    rules: Rules
    cases: Sequence[Case]
    audited: Sequence[Case]
    large: Sequence[Case] = ()
    tied: Case | None = None
    """Where ties are sought."""
    doubts: tuple[str, ...] = ()
    """Why a listed graph may not be the one that its file means."""
    notices: tuple[str, ...] = ()
    """Held back, so that the grader can give each once, and none about a hidden group."""


class BadKey(InputError):
    key = ""
    """The argument, or the key of an assignment file, that is at fault."""


@contextmanager
def blaming(key: str, before: str = "") -> Iterator[None]:
    try:
        yield
    except BadKey:
        raise
    except InputError as error:
        keyed = BadKey(f"{before}{error}")
        keyed.key = key
        raise keyed from error.__cause__


def make_suite(
    *,
    family: str | None = None,
    graphs: Iterable[Any] = (),
    round_budget: str | float | None = None,
    message_budget: str | float | None = None,
    bit_budget: str | float | None = None,
    loose: Sequence[str] = (),
    large: bool = True,
    seeds: int = 3,
    time_limit: float = 10,
    memory_limit: int = 1024,
    steps: bool = True,
    **settings: Any,
) -> Suite:
    """Takes the arguments of `roundwise.grade`. Without a family it runs only ``graphs``."""
    with blaming("seeds"):
        integer(least=1)("seeds", seeds)
    for key, value in ("large", large), ("steps", steps):
        with blaming(key):
            truth(key, value)
    with blaming("time_limit"):
        ResourceLimits(time_limit)
    with blaming("memory_limit"):
        limits = ResourceLimits(time_limit, memory_limit)
    with blaming("family"):
        cases.membership("any" if family is None else family)
    budgets = []
    for unit, text in ("round", round_budget), ("message", message_budget), ("bit", bit_budget):
        with blaming(f"{unit}_budget"):
            budgets += [] if text is None else [CostBudget.parse(text, unit)]
    ids = settings.pop("ids", None)
    common = _common(settings, ids, listed_only=family is None)
    problem = _problem(common)
    with blaming("graphs"):
        listed = [
            load_for([], g, common) for g in ([graphs] if isinstance(graphs, str) else graphs)
        ]
    if ids is None:
        ids = "sorted" if problem.definition.needs_sorted_ids else "both"
    schemes = ID_SCHEMES if ids == "both" else [CHOSEN if _is_listed(common.ids) else ids]
    rules = Rules(common, budgets, [family or "any"], schemes, limits, problem, steps)
    turns = range(common.seed, common.seed + seeds)
    if family is None:
        suite = _on_listed(rules, turns, listed)
    else:
        suite = _on_family(rules, turns, listed, large)
    with blaming("loose"):
        suite = attrs.evolve(suite, cases=[*suite.cases, *_loosened(suite, loose)])
    with held_notices() as notices:
        _try_out(suite)
    suite = attrs.evolve(suite, notices=tuple(notices))
    return attrs.evolve(suite, doubts=tuple(doubt for graph in listed for doubt in graph.doubts))


def _is_listed(value: Any) -> bool:
    return isinstance(value, Mapping | GivenFile)


def _common(given: dict[str, Any], ids: Any, listed_only: bool) -> Settings:
    params = given.get("params") or {}
    if isinstance(params, list | tuple):
        given["params"] = Texts(params)
    given.setdefault("max_rounds", 10_000)
    with blaming("max_rounds"):
        integer(least=1)("max_rounds", given["max_rounds"])
    with blaming("ids"):
        if ids is not None and ids not in ID_CHOICES and not listed_only:
            raise unknown("ID scheme of grade", ids, ID_CHOICES)
    given["ids"] = "sorted" if ids in (None, "both") else ids
    checked: dict[str, Any] = {}
    for name in sorted(given, key=lambda name: name != "model"):  # The bandwidth depends on it.
        with blaming(name):
            command = "run" if listed_only and name in _BY_NODE else "grade"
            together = {key: checked[key] for key in ("model", "bounds") if key in checked}
            value = getattr(Settings.of(together | {name: given[name]}, command), name)
            if name in _BY_NODE and _is_listed(value) and not listed_only:
                remedy = "a FILE.py:FUNCTION" if name == "inputs" else "random ones"
                raise InputError(
                    f"grade does not take a list of {name}: it makes its own graphs. Use {remedy}."
                )
            if name in ("drop", "crash_fraction"):
                read_network(Topology([], []), 0, **{name: value})
            checked[name] = value
    return Settings(**checked)


def _problem(common: Settings) -> Problem:
    with blaming("problem"):
        if not common.problem:
            raise InputError("Name the problem to grade, as in --problem mis.")
    with blaming("params"):
        params = common.params_for(resolve(_idle))
    with blaming("problem"):
        return pose(common.problem, params)


async def _idle(node: Node, **params: Any) -> None:
    """Stands in for the submissions while the call is checked."""


def _on_family(rules: Rules, seeds: range, extra: list[Topology], large: bool) -> Suite:
    (family,), given, schemes = rules.families, rules.common, rules.schemes
    audited = cases.audited_cases(family, seeds[0], schemes, given)
    ordinary = cases.ordinary_cases(family, seeds, schemes, extra, given) + audited
    ordinary.sort(key=lambda case: case.size)
    more = large_cases(family, seeds, schemes, given) if large else []
    if palette := rules.problem.limits.get("palette"):  # A clique may have no such colouring.
        more = [case for case in more if 2 * case.graph.max_degree <= palette]
    faulty = given.drop or given.crash_fraction
    tied = None if faulty else next(case for case in ordinary if case.graph.edge_count)
    return Suite(rules, ordinary, audited, more, tied)


def _on_listed(rules: Rules, seeds: range, graphs: list[Topology]) -> Suite:
    """The graphs run as they are, and shrink only within the families that they all belong to."""
    given = rules.common
    with blaming("graphs"):
        if not graphs or not all(graph.n for graph in graphs):
            raise InputError("There is no node to run on. List graphs, or name a family.")
    with blaming("ports"):
        for graph in graphs:
            with_ports(graph, given.ports, 0)
    ordinary = [
        Case(cases.with_edge_settings(graph, given, seed), seed, ids)
        for graph in graphs
        for seed in seeds
        for ids in rules.schemes
    ]
    ordinary.sort(key=lambda case: case.size)
    named = any(_is_listed(getattr(given, name)) for name in _BY_NODE) or given.crash or given.cut
    rules = attrs.evolve(rules, families=cases.families_of(graphs), fixed=bool(named))
    linked = [case for case in ordinary if case.graph.edge_count]
    modest = [case for case in linked if case.graph.n <= cases.LARGEST.n]
    audited = {id(case): case for case in [*linked[:1], *modest[-1:]]}
    return Suite(rules, ordinary, list(audited.values()))


def _loosened(suite: Suite, names: Sequence[str]) -> list[Case]:
    """The first seed's cases once more for each bound, with the others exact."""
    rules = suite.rules
    if not isinstance(names, list | tuple):
        raise InputError(f'loose lists bounds, as in ["n", "max_degree"], and not {names!r}.')
    for name in names:
        if name not in BOUNDS:
            raise unknown("bound", name, BOUNDS)
        if name in (rules.common.bounds or {}) or (name == "id_bound" and "none" in rules.schemes):
            raise InputError(f"{name} is fixed or hidden by another setting. Drop one of the two.")
    first = [case for case in suite.cases if case.seed == rules.common.seed]
    strides = {("id_bound", "sorted"): 2**32} if "random" in rules.schemes else {}
    return [
        attrs.evolve(case, loose=[name], stride=strides.get((name, case.ids), 1))
        for name in names
        for case in first
    ]


def _try_out(suite: Suite) -> None:
    """A false bound, a budget without a value or a missing root is no student's fault."""
    rules = suite.rules
    given = rules.common
    at_risk = rules.budgets or given.bounds or given.inputs or rules.fixed or given.ids == "labels"
    for case in [*suite.cases, *suite.large] if at_risk else ():
        on, graph = f"On the case {case.graph.name}: ", case.graph
        settings = rules.settings(case)
        with blaming("ids", on):
            knowledge(graph, attrs.evolve(settings, bounds=None))
        with blaming("bounds", on):
            ids, bounds, _ = knowledge(graph, settings)
        with blaming("inputs", on):
            by_index(given.inputs, graph, ids, case.seed)
        for name in _FAULTS if rules.fixed else ():
            with blaming(name, on):
                read_network(graph, case.seed, **{name: getattr(given, name)})
        for budget in rules.budgets:
            with blaming(f"{budget.unit}_budget"):
                budget.allows(graph, bounds)
    if rules.problem.definition.needs_inputs and given.inputs is None:
        with blaming("inputs"):
            if not all(rules.sides(case.graph) for case in suite.cases):
                raise InputError(
                    f"Without inputs, doing nothing solves {rules.problem.name}. "
                    "Set inputs to a FILE.py:FUNCTION that makes them."
                )
    if not own_checker(rules.problem):
        with blaming("problem"):
            idle = resolve(_idle)
            setup = rules.for_entry(idle).plan(idle, suite.cases[0]).setup
            rules.problem.check(Answer(setup.graph, setup.ids, [UNDECIDED] * setup.graph.n, {}))
