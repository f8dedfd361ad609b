"""The seam: a model is a class and a registration, and no other code knows one by name."""

import ast
import itertools

import pytest

from actors.models import MODELS
from actors.models.congest import Congest
from actors.topology import Topology
from algorithms.catalogue import Algorithm
from roundwise import InputError, run
from tests.extras import ROOT


class Clique(Congest):
    name, title, exclusive = "clique", "the clique", "needs all links"

    def network(self, graph):
        return Topology.from_edges(graph.labels, itertools.combinations(graph.labels, 2))


async def by_rank(node):
    """Right for a path in the order of its IDs, and not for a clique."""
    return sum(other < node.id for other in (await node.broadcast(node.id)).values()) % 2 == 0


def test_a_new_model_says_who_hears_and_an_algorithm_turns_it_on(monkeypatch):
    monkeypatch.setitem(MODELS, "clique", Clique())
    entry = Algorithm("by-rank", by_rank, "mis", "clique")
    for result in run(entry, "path:n=5"), run(by_rank, "path:n=5", problem="mis", model="clique"):
        assert (result.model, result.status, result.messages) == ("clique", "valid", 20)
    with pytest.raises(InputError, match="by-rank runs in the clique, and not in CONGEST"):
        run(entry, "path:n=5", model="congest")


def comparisons_with_a_model(source):
    classes = {type(model).__name__ for model in MODELS.values()}
    for part in ast.walk(ast.parse(source)):
        is_type_test = isinstance(part, ast.Call) and getattr(part.func, "id", "") == "isinstance"
        if is_type_test or isinstance(part, ast.Compare | ast.MatchValue):
            for leaf in ast.walk(part):
                named = isinstance(leaf, ast.Constant) and str(leaf.value).lower() in MODELS
                if named or getattr(leaf, "id", None) in classes:
                    yield part.lineno
        elif isinstance(part, ast.Attribute) and part.attr == "asynchronous":
            yield part.lineno


def test_no_code_outside_the_models_tests_for_one():
    files = [
        f for name in ("actors", "algorithms", "roundwise") for f in (ROOT / name).rglob("*.py")
    ]
    texts = {f: f.read_text("utf-8") for f in files if ROOT / "actors/models" not in f.parents}
    found = [f"{f}:{line}" for f, text in texts.items() for line in comparisons_with_a_model(text)]
    assert len(texts) > 300 and not found


@pytest.mark.parametrize(
    "planted",
    ['x == "congest"', 'x in ("local", y)', "isinstance(x, Asynchronous)", "trace.asynchronous"],
)
def test_such_a_test_would_be_found(planted):
    assert list(comparisons_with_a_model(planted)) == [1]
