"""A budget such as ``8*log2(n)+4``: parsed into arithmetic, and never run as Python."""

import ast
import math
import operator
from collections.abc import Callable
from typing import TypeAlias

import attrs

from actors import Bounds
from actors.errors import InputError, unknown
from actors.topology import Topology
from roundwise.grading.suites.diameter import diameter

Term: TypeAlias = Callable[["_Facts"], float]

_LONGEST = 200


@attrs.frozen
class _Facts:
    graph: Topology
    bounds: Bounds
    diameters: dict[str, int]

    def diameter(self) -> int:
        if (key := self.graph.fingerprint) not in self.diameters:
            self.diameters[key] = diameter(self.graph)
        return self.diameters[key]


def _log2(x: float) -> float:
    return math.log2(max(x, 1))  # So that log(Δ) has a value on a graph without edges.


def _logstar(x: float) -> float:
    return 0 if x <= 1 else 1 + _logstar(math.log2(min(x, 1e308)))


_VARIABLES: dict[str, Term] = {
    "n": lambda facts: facts.bounds.n,
    "m": lambda facts: facts.graph.edge_count,
    **dict.fromkeys(["max_degree", "delta", "Delta", "Δ"], lambda facts: facts.bounds.max_degree),
    **dict.fromkeys(["diameter", "D"], _Facts.diameter),
    "id_bound": lambda facts: facts.bounds.id_bound,
}
_FUNCTIONS: dict[str, Callable[..., float]] = {
    "log2": _log2,
    "log": _log2,
    "ln": lambda x: math.log(max(x, 1)),
    "logstar": _logstar,
    "sqrt": math.sqrt,
    "ceil": math.ceil,
    "floor": math.floor,
    "min": min,
    "max": max,
}
_OPERATORS: dict[type[ast.AST], Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.FloorDiv: operator.floordiv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}
_SPELLINGS = {"^": "**", "log*": "logstar", "×": "*", "·": "*", "−": "-"}


@attrs.frozen
class CostBudget:
    text: str
    unit: str
    """``round``, ``message`` or ``bit``."""
    _term: Term = attrs.field(eq=False, repr=False)
    _diameters: dict[str, int] = attrs.field(factory=dict, eq=False, repr=False)
    """By fingerprint, so that a whole class needs each only once."""

    @classmethod
    def parse(cls, given: str | float, unit: str = "round") -> "CostBudget":
        text = source = str(given).strip()
        if len(text) > _LONGEST:
            raise InputError(f"The {unit} budget has over {_LONGEST} characters. Shorten it.")
        for spelling, meaning in _SPELLINGS.items():
            source = source.replace(spelling, meaning)
        try:
            return cls(text, unit, _term(ast.parse(source, mode="eval").body))
        except InputError as error:
            raise InputError(f"Cannot read the {unit} budget {text!r}. {error}") from None
        except (SyntaxError, ValueError):
            raise InputError(
                f"Cannot read the {unit} budget {text!r}. Write it like 8*log2(n)+4, with numbers, "
                f"+ - * / ^, the variables {', '.join(_VARIABLES)}, and {', '.join(_FUNCTIONS)}."
            ) from None

    def allows(self, graph: Topology, bounds: Bounds) -> float:
        """How many rounds, messages or bits a run on this graph may take."""
        try:
            value = self._term(_Facts(graph, bounds, self._diameters))
            return value if value == math.inf else math.floor(max(value, 0) + 1e-9)
        except OverflowError:
            return math.inf
        except (ValueError, ZeroDivisionError):
            raise InputError(
                f"The {self.unit} budget {self.text} has no value at n={bounds.n}, "
                f"max_degree={bounds.max_degree}. Guard a divisor or a root with max(1, ...)."
            ) from None

    def __reduce__(self) -> tuple[Callable[..., "CostBudget"], tuple[str, str, dict[str, int]]]:
        return _rebuilt, (self.text, self.unit, self._diameters)


def _rebuilt(text: str, unit: str, diameters: dict[str, int]) -> CostBudget:
    return attrs.evolve(CostBudget.parse(text, unit), diameters=diameters)


def _term(tree: ast.expr) -> Term:
    match tree:
        case ast.Constant(int() | float() as number) if not isinstance(number, bool):
            return lambda _: float(number)
        case ast.Name(name):
            if name not in _VARIABLES:
                raise unknown("variable", name, _VARIABLES)
            return _VARIABLES[name]
        case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
            return _apply(_OPERATORS[type(op)], [left, right])
        case ast.UnaryOp(sign, operand) if type(sign) in _OPERATORS:
            return _apply(_OPERATORS[type(sign)], [operand])
        case ast.Call(ast.Name(name), arguments, []):
            if name not in _FUNCTIONS:
                raise unknown("function", name, _FUNCTIONS)
            if len(arguments) > 1 if name in ("min", "max") else len(arguments) == 1:
                return _apply(_FUNCTIONS[name], arguments)
    raise SyntaxError


def _apply(function: Callable[..., float], operands: list[ast.expr]) -> Term:
    terms = list(map(_term, operands))
    return lambda facts: float(function(*(term(facts) for term in terms)))
