import networkx as nx
import pytest

from roundwise import InputError
from roundwise.lemmas import LEMMAS, measure
from tests.roundwise.lemmas.support import first_free_color, shy_stage


@pytest.mark.parametrize("n", [0, 1, 2])
def test_the_smallest_graphs(n):
    assert measure(graph=nx.path_graph(n), trials=2).ok


def test_the_seed_fixes_the_findings():
    first, again, other = (measure("5.2", graph="karate", trials=30, seed=s) for s in (1, 1, 2))
    assert first == again
    assert first.findings != other.findings


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"lemmas": "3.9"}, "Unknown lemma '3.9'"),
        ({"trials": 0}, "trials must be"),
        ({"seed": "x"}, "seed must be"),
        ({"replace": {"match": shy_stage}}, "Unknown procedure 'match'"),
        ({"replace": {"stage": len}}, "not a behaviour"),
        ({"replace": {"stage": first_free_color}}, r"stage\(M, i, Δ, c\)"),
    ],
)
def test_bad_calls_are_refused(options, words):
    with pytest.raises(InputError, match=words):
        measure(**options)


@pytest.mark.slow
def test_by_default_every_lemma_is_measured_and_none_fails():
    found = measure().findings
    assert {f.lemma for f in found if f.verdict == "holds"} == set(LEMMAS) - {"8.3", "8.4"}
    assert {f.lemma for f in found if f.verdict in ("fails", "inconclusive")} == {"8.3"}
