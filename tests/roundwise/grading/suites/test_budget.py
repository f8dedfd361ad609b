import math

import pytest

from actors import Bounds
from roundwise import InputError
from roundwise.grading.suites.budget import CostBudget
from roundwise.graphs import load_topology
from tests.roundwise.grading.support import PATHS, RIGHT, TOP, mark


@pytest.mark.usefixtures("in_empty_folder")
@pytest.mark.slow
@pytest.mark.parametrize("unit", ["round", "message", "bit"])
def test_budgets(unit):
    tight, wide = (PATHS + f'{unit}_budget = "{text}"\n' for text in ("m", "100*m"))
    first, second = mark(TOP + tight + wide.replace("paths", "wide"), RIGHT).groups
    assert first.failure.reason == "budget" and f" {unit}s, but" in first.failure.message
    assert second.passed


def rounds(text, graph="path:n=16"):
    topology = load_topology(graph)
    return CostBudget.parse(text).allows(topology, Bounds(topology.n, topology.max_degree, 4096))


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("8*log2(n)+4", 36),
        (7, 7),
        ("2*log(n)^2 + 1", 33),
        ("Δ**2 + log*(id_bound)", 8),
        ("D + m - max_degree", 28),
        ("max(1, n // 5, -3) + min(2, ceil(sqrt(2))) + floor(ln(n))", 7),
        ("n / 3", 5),
        ("0.1 * 3 * 10", 3),
        ("1 - n", 0),
        ("9^9^9^9", math.inf),
    ],
)
def test_values(text, value):
    assert rounds(text) == value


def test_logarithms_have_a_value_on_a_single_node():
    assert rounds("log2(log2(n)) + log(Δ) + 1", "path:n=1") == 1


@pytest.mark.parametrize(
    "text",
    [
        *["", "8 log n", "n.real", "'n'", "[n][0]", "n if n else 1", "True", "1j", "n\0"],
        *["log2()", "log2(n, 2)", "min(n)", "max(*n, 1)", "log2(x=n)", "n << 9", "1+" * 200 + "1"],
        *["k", "abs(n)", "n / (n - 16)", "sqrt(-n)", "1e999 - 1e999"],
    ],
)
def test_what_is_refused(text):
    with pytest.raises(InputError, match="round budget"):
        rounds(text)


def test_it_is_never_run(tmp_path):
    with pytest.raises(InputError):
        rounds(f"open({str(tmp_path / 'x')!r}, 'w')")
    assert not list(tmp_path.iterdir())
