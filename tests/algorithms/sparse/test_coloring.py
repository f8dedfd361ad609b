import pytest

from tests.algorithms.support import carried, valid


@pytest.mark.parametrize("method", ["linear", "linear-polylog", "superlinear"])
def test_fresh_colours_are_used_and_then_traded_in(method):
    params = {"phase1_steps": 0, "threshold": 8, "component_bound": 200}
    fresh = valid("arb-coloring", "ba:n=100,m=2", method=method, **params)
    assert min(fresh.outputs.values()) > fresh.graph.max_degree + 1
    assert carried(fresh, "phase2/high") and carried(fresh, "phase2/low")
    traded = valid("arb-coloring", "ba:n=100,m=2", method=f"deg+1-{method}", **params)
    assert carried(traded, "recolor")
    assert (fresh.problem, traded.problem) == ("coloring", "list-coloring")


def test_a_retry_does_not_reuse_fresh_colours():
    result = valid(
        "arb-coloring", "gnp:n=80,p=0.04", method="linear", phase1_steps=0, component_bound=3
    )
    assert result.shattering.fallbacks and carried(result, "recolor")
    assert max(result.outputs.values()) > result.graph.max_degree + 1
