from itertools import combinations, product

import pytest

from roundwise import run
from tests.algorithms.support import weakest


def mid_broadcast(n, crashes):
    """The faults by which each ``(node, round, reached)`` crashes, having reached only those."""
    return {
        "crash": {v: round + 1 for v, round, _ in crashes},
        "cut": [
            (v, u, round, round)
            for v, round, reached in crashes
            for u in set(range(n)) - {v, *reached}
        ],
    }


@pytest.mark.parametrize("f", [1, 4])
def test_f_rounds_do_not_suffice(f):
    # Each holder of the least value tells one more node, and dies.
    graph, faults = (
        f"complete:n={f + 2}",
        mid_broadcast(f + 2, [(v, v + 1, [v + 1]) for v in range(f)]),
    )
    hasty = run("floodset", graph, params={"f": f - 1}, **faults)
    assert (hasty.rounds, len(hasty.crashed)) == (f, f)
    assert [violation.rule for violation in hasty.violations] == ["agreement"]
    assert weakest("floodset", graph, params={"f": f}, **faults).rounds == f + 1


@pytest.mark.parametrize(("n", "f"), [(3, 1), pytest.param(4, 2, marks=pytest.mark.slow)])
def test_floodset_outlasts_every_pattern_of_crashes(n, f):
    def ways(v):
        others = set(range(n)) - {v}
        parts = [part for size in range(n) for part in combinations(others, size)]
        return [(v, round, part) for round in range(1, f + 2) for part in parts]

    for doomed in combinations(range(n), f):
        for crashes in product(*map(ways, doomed)):
            result = weakest(
                "floodset", f"complete:n={n}", params={"f": f}, **mid_broadcast(n, crashes)
            )
            assert sorted(result.crashed) == list(doomed)


def test_floodset_takes_texts():
    inputs = {0: "retreat", 1: "attack", 2: "retreat"}
    assert set(weakest("floodset", "complete:n=3", inputs=inputs).outputs.values()) == {"attack"}
