import math

import pytest

from algorithms.coloring.multi_trial import Trials
from tests.algorithms.support import SIXTEEN_REGULAR, carried, indexed, mail, open_after, valid


def test_a_contest_gives_each_node_the_least_colour_it_wins():
    graph = indexed("gnp:n=40,p=0.3")
    result, sent = mail("multi-trial-coloring", graph, params={"method": "deg+1"})
    tables = {
        (r, v): dict(zip(said.colors, said.priorities, strict=True))
        for (r, v, _), said in sent.items()
        if type(said) is Trials
    }
    for (r, v), mine in tables.items():
        others = [tables[r, u] for u in graph[v] if (r, u) in tables]
        won = [c for c in mine if all(mine[c] > other.get(c, 0) for other in others)]
        taken = result.outputs[v] if result.decided_at[v] == r else None
        assert taken == min(won, default=None)
    assert max(tables)[0] > 1


def test_spare_colours_speed_the_contests_up():
    runs = [
        valid("multi-trial-coloring", SIXTEEN_REGULAR, method=m)
        for m in ("deg+1", "loglog", "constant")
    ]
    left = [len(open_after(result, 1)) for result in runs]
    assert left[0] > 50 and 0 < left[1] < 20 and left[2] == 0
    log_n = math.log2(200)
    assert runs[1].limits["palette"] == 32 + 11
    assert runs[2].limits["palette"] == math.ceil(32 * math.log2(log_n) + 2 * log_n**1.5)


def test_the_sweep_takes_the_low_degrees_and_the_others_resume():
    graph = indexed("regular:n=300,d=12")
    result = valid("multi-trial-coloring", graph, method="deg+1", phase1_steps=1)
    survivors = graph.subgraph(open_after(result, 2))
    low = {v for v, degree in survivors.degree if degree <= 3}
    assert carried(result, "sweep") and 0 < len(low) < len(survivors)
    last = max(result.decided_at[v] for v in low)
    assert open_after(result, last) == set(survivors) - low


@pytest.mark.parametrize(("spec", "shatters"), [("cycle:n=99", True), (SIXTEEN_REGULAR, False)])
def test_the_papers_colouring_has_linear_palette_on_both_sides_of_ln_n(spec, shatters):
    result = valid("multi-trial-coloring", spec)
    assert result.limits["palette"] <= 4 * result.graph.max_degree + 1
    assert bool(carried(result, "one-shot")) == shatters != bool(carried(result, "contests"))


def test_where_it_shatters_it_takes_shortcuts():
    forced = valid("multi-trial-coloring", "cycle:n=30", phase1_steps=0)
    quick = valid("multi-trial-coloring", "cycle:n=30", phase1_steps=0, shortcuts=True)
    assert carried(quick, "shortcut") and not carried(forced, "shortcut")
    assert carried(forced, "phase2")
