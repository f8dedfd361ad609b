"""Every name and every method, on small exhaustive cases and on random and real graphs."""

import inspect
import re
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from algorithms.catalogue import catalogue
from roundwise import InputError, run
from roundwise.graphs import load_topology
from tests.algorithms.support import CHOOSY, atlas, fits, model, random_graphs, valid, variants

every_variant = pytest.mark.parametrize(("name", "params"), list(variants()))
SPARSE = ("degree-reduction", "arb-", "h-", "forest-", "split-", "defective-", "arbdefective-")


@every_variant
@pytest.mark.parametrize(
    "sizes", [range(6), pytest.param([6], marks=pytest.mark.slow)], ids=["small", "six-nodes"]
)
def test_valid_on_the_atlas(name, params, sizes):
    forced = {"phase1_steps": 0} if catalogue()[name].two_phase else {}
    for i, graph in enumerate(atlas()):
        if graph.n not in sizes:
            continue
        if not fits(name, graph):
            with pytest.raises(InputError, match=CHOOSY[name][1]):
                run(name, graph, params=params)
            continue
        valid(name, graph, seed=i, model=model(name, params), **params)
        valid(name, graph, seed=i, ids="random", model=model(name, params), **params, **forced)


@every_variant
def test_valid_on_random_graphs(name, params):
    for seed, graph in enumerate(random_graphs(name)):
        ids = ("random", "sorted")[seed]
        valid(name, graph, seed=seed, ids=ids, model=model(name, params), **params)
        if catalogue()[name].two_phase:
            for more in ({"phase1_steps": 1}, {"phase1_steps": 0, "component_bound": 2}):
                valid(name, graph, seed=seed, ids=ids, model=model(name, params), **params, **more)


@pytest.mark.parametrize("name", ["mis", "matching", "coloring", "ruling-set", "ghaffari"])
@given(
    edges=st.lists(st.tuples(st.integers(0, 19), st.integers(0, 19)), max_size=60),
    seed=st.integers(),
    steps=st.sampled_from([None, 0, 1, 2]),
    bound=st.sampled_from([None, 1, 2, 5]),
    c=st.sampled_from([0.01, 0.3, 2, 1031]),
    ids=st.sampled_from(["sorted", "random"]),
)
def test_valid_whatever_the_parameters(name, edges, seed, steps, bound, c, ids):
    valid(name, nx.Graph(edges), seed=seed, ids=ids, phase1_steps=steps, component_bound=bound, c=c)


EDGE_LISTS = [
    "CA-GrQc.txt",
    "as-caida20070917.txt",
    "facebook_combined.txt.gz",
    "out.subelj_euroroad_euroroad",
    "out.moreno_crime_crime",
]


@pytest.mark.slow
@pytest.mark.parametrize("file", EDGE_LISTS)
def test_valid_on_real_edge_lists(file, shared):
    graph = load_topology(shared / "graphs" / file)
    for name in ("mis", "matching", "coloring", "ruling-set", "ghaffari"):
        for seed in range(3):
            valid(name, graph, seed=seed)
    for variant in variants():
        name, params = variant.values
        if name.startswith(SPARSE):
            valid(name, graph, **params)


@pytest.mark.parametrize("name", catalogue())
def test_docstrings_share_one_shape_and_the_manual_has_a_row(name):
    text = inspect.getdoc(catalogue()[name].behaviour)
    heads = re.findall(r"^(Problem|Model|Nodes know|Rounds|Messages|Source):", text, re.MULTILINE)
    assert heads == ["Problem", "Model", "Nodes know", "Rounds", "Messages", "Source"]
    manual = (Path(__file__).parents[3] / "docs" / "algorithms.md").read_text()
    row = next(line for line in manual.splitlines() if line.startswith(f"| `{name}` |"))
    common = {"c", "phase1_steps", "component_bound", "strict", "shortcuts"}
    own = catalogue()[name].parameters.keys() - common
    assert all(f"`{parameter}`" in row for parameter in own)
