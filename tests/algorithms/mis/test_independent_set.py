from collections import defaultdict
from itertools import pairwise

import networkx as nx
import pytest

from actors.events import Send
from algorithms.mis.independent_set import Desire, independent_set
from algorithms.mis.standing import Standing
from tests.algorithms.support import (
    EIGHT_REGULAR,
    carried,
    fresh_rngs,
    notes,
    probe,
    recorded,
    small_cases,
    valid,
)


@pytest.mark.parametrize("name", ["ruling-set", "girth-mis"])
def test_those_that_call_the_mis_pass_the_marking_on(name):
    figure, repaired = (
        valid(name, "tree:n=80", marking=marking, phase1_steps=1)
        for marking in ("figure", "repaired")
    )
    assert repaired.budget > figure.budget
    assert carried(repaired, "independent-set") > carried(figure, "independent-set")


@pytest.mark.parametrize(
    ("name", "params"), [("mis", {}), ("arb-mis", {}), ("arb-mis", {"method": "linear"})]
)
def test_the_repaired_marking_runs_in_congest_and_its_round_is_budgeted(name, params):
    params |= {"phase2": "linear"} if name == "mis" else {}
    figure, repaired = (
        valid(name, "ba:n=60,m=2", model="congest", marking=marking, **params)
        for marking in ("figure", "repaired")
    )
    assert repaired.budget > figure.budget
    assert carried(repaired, "independent-set") > carried(figure, "independent-set")


def test_ghaffaris_exponents_start_at_one_and_move_by_one():
    _, sends = recorded(Send, "ghaffari", EIGHT_REGULAR, params={"c": 9})
    exponents = defaultdict(list)
    for send in sends:
        if type(send.payload) is Desire:
            exponents[send.node].append(send.payload.e)
    assert {history[0] for history in exponents.values()} == {1}
    assert min(map(min, exponents.values())) == 1
    assert {b - a for history in exponents.values() for a, b in pairwise(history)} == {-1, 0, 1}


@small_cases
def test_a_step_of_independent_set_is_the_figures(seed):
    G = nx.gnp_random_graph(12, 0.25, seed=seed)
    rng = fresh_rngs(G, seed)
    b = {v: rng[v].random() < 1 / (G.degree[v] + 1) for v in G}
    I = {v for v in G if b[v] and not any(b[u] for u in G[v])}

    async def one_step(node):
        await independent_set(standing := Standing(node), node.max_degree, c=2, cap=1)
        return None if standing.open else standing.output

    expected = {v: True if v in I else False if I & set(G[v]) else None for v in G}
    assert probe(one_step, G, seed=seed) == expected


def test_bad_nodes_stop_competing_but_keep_listening():
    result, noted = notes("mis", "regular:n=400,d=8", params={"c": 0.3, "phase2": "gather"})
    bad = {v: round for round, v, state in reversed(noted) if state.get("bad") and round <= 16}
    assert result.status == "valid"
    assert len(set(bad.values())) > 1, "only one scale made bad nodes"
    early = [v for v in bad if result.decided_at[v] <= 16]
    assert early
    assert not any(result.outputs[v] for v in early)
