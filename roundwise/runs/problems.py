"""Find the problem that a caller names: one of ours, or a function of the user's."""

import reprlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import islice
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

import attrs

from actors.errors import InputError, RoundwiseError, unknown
from actors.runtime.copies import snapshot
from actors.topology import OUTGOING
from algorithms.checkers import MAX_VIOLATIONS, Answer, Definition, Problem, Violation
from algorithms.checkers.forms import malformed
from algorithms.checkers.outputs import FORMS
from roundwise.usercode.functions import UserFunction, raised, split_file

if TYPE_CHECKING:
    import networkx as nx

CheckFunction: TypeAlias = Callable[[Any, Any], Iterable[Violation | str] | None]
"""From a networkx graph and the outputs by label to what is wrong with them."""
_F = TypeVar("_F", bound=CheckFunction)


class CheckerError(RoundwiseError):
    """A user's checker failed, which says nothing about the behaviour."""

    exit_code = 2


def checker(*, outputs: str) -> Callable[[_F], _F]:
    """Say what the outputs of your own problem are, so that they are drawn and saved as such.

    ``outputs`` is ``edges``, ``arrows``, ``port``, ``edge-colors``, ``member`` or another form
    of docs/problems.md.
    """
    if (form := str(outputs).replace("colour", "color")) not in FORMS:
        raise unknown("form of output", outputs, FORMS)

    def declare(function: _F) -> _F:
        vars(function)["roundwise_outputs"] = form
        return function

    return declare


@attrs.frozen
class OwnChecker(UserFunction):
    """A user's function, as a checker like ours."""

    @property
    def form(self) -> str:
        return getattr(getattr(self.function, "func", self.function), "roundwise_outputs", "value")

    def __call__(self, answer: Answer) -> Iterator[Violation]:
        if wrong := list(malformed(answer, FORMS[self.form])):
            return iter(wrong)
        if not answer.complete:  # The function may count on an output at every node.
            return iter(())
        graph = as_networkx(answer)
        outputs = {answer.graph.labels[v]: snapshot(output) for v, output in answer.decided()}
        try:
            said = self.function(graph, outputs)
            said = () if said is None else said
            several = isinstance(said, Iterable) and not isinstance(said, str)
            found = list(islice(said, MAX_VIOLATIONS)) if several else [said]
        except (Exception, SystemExit) as error:
            raise self.failure(raised(error)) from error
        return (self._violation(each, answer) for each in found)

    def failure(self, how: str) -> CheckerError:
        return CheckerError(
            f"The checker {self} failed: {how}\nMend the checker. The behaviour was not judged."
        )

    def _violation(self, said: object, answer: Answer) -> Violation:
        if isinstance(said, str):
            return Violation(self.name.rpartition(":")[2], (), said)
        if not isinstance(said, Violation):
            raise self.failure(
                f"it gave {reprlib.repr(said)}. A checker yields a roundwise.Violation or a "
                "string for each fault, and nothing if all is well."
            )
        try:
            nodes = [answer.graph.index[label] for label in said.nodes]
        except (KeyError, TypeError):
            raise self.failure(
                f"a violation names {reprlib.repr(list(said.nodes))}, which is no list of "
                "the graph's labels."
            ) from None
        return answer.violation(str(said.rule), nodes, "{text}", text=said.message)


def as_networkx(answer: Answer) -> "nx.Graph[Any]":
    import networkx as nx

    given, labels = answer.ported, answer.graph.labels
    graph: nx.Graph[Any] = nx.Graph(crashed={})
    for v, row in enumerate(given.neighbours):
        ports = [labels[u] for u in row]
        facts = {"id": answer.ids[v], "input": snapshot(answer.inputs.get(v)), "ports": ports}
        if given.arrows:
            ways = zip(ports, given.arrows[v], strict=True)
            facts["outgoing"] = [label for label, way in ways if way & OUTGOING]
        if v in answer.crashed:
            graph.graph["crashed"][labels[v]] = facts
        else:
            graph.add_node(labels[v], **facts)
    graph.add_weighted_edges_from((labels[v], labels[u], w) for w, v, u in answer.weighted_edges())
    return graph


def load_checker(given: Any) -> str | OwnChecker:
    """A function or a ``file.py:function`` as an `OwnChecker`. Any other text stays as it is."""
    if isinstance(given, OwnChecker):
        return given
    if isinstance(given, str) and not split_file(given):
        return given
    own = OwnChecker.of(given, "checker")
    if not own.takes_two:
        raise InputError(
            f"{own if callable(own.function) else repr(given)} is no checker. A problem is a name "
            "such as mis, or a plain function of (graph, outputs)."
        )
    return own


def pose(given: Any, params: Mapping[str, Any]) -> Problem:
    """The problem that ``problem=`` names, with the limits that the parameters give it."""
    if isinstance(own := load_checker(given), str):
        return Problem.parse(own, params)
    return Problem(own.name, definition=Definition(own, FORMS[own.form]))


def own_checker(problem: Problem | None) -> OwnChecker | None:
    found = problem and problem.definition.checker
    return found if isinstance(found, OwnChecker) else None
