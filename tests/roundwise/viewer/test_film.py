import subprocess
import sys

import networkx as nx
import numpy as np
import pytest

from roundwise import TraceOptions, read_trace, run
from roundwise.graphs import load_topology
from roundwise.viewer import stress_sgd
from roundwise.viewer.animation import OUTPUT, PARTNER, SEND_WIDTH, Animation, Caps
from roundwise.viewer.layout import layout
from roundwise.viewer.listing import coloured, figures
from roundwise.viewer.styles import cluster_colors, output_scale


def final(animation, key):
    changes = np.array([x for frame in animation.frames for x in frame.changes]).reshape(-1, 3)
    return {v: value for v, k, value in changes.tolist() if k == key}


@pytest.mark.parametrize(
    ("caps", "words"),
    [
        (Caps(nodes=10), "Only 10 of the 34 nodes"),
        (Caps(edges=20), "of the 34 nodes"),
        (Caps(messages=100), "after the first 100,"),
        (Caps(characters=100), "counted but not shown"),
        (Caps(frames=2), "Rounds from 2 on"),
        (Caps(changes=1), "Rounds from 2 on"),
    ],
)
def test_an_animation_says_what_it_left_out_and_keeps_the_outcome(tmp_path, caps, words):
    run("luby", "karate", trace=tmp_path / "run")
    whole, animation = (
        Animation(read_trace(tmp_path / "run")),
        Animation(read_trace(tmp_path / "run"), caps),
    )
    assert not whole.remarks and words in animation.remarks[0]
    assert animation.graph.n <= caps.nodes and animation.graph.edge_count <= caps.edges
    assert sum(len(frame.sends) for frame in animation.frames) <= SEND_WIDTH * caps.messages
    assert animation.frames[1].bits == whole.frames[1].bits
    assert (
        len(final(animation, OUTPUT)) == animation.graph.n and animation.frames[-1].undecided == 0
    )


@pytest.mark.parametrize("narrow", [{}, {"rounds": 1}])
def test_partners_are_nodes_whatever_the_ids(tmp_path, narrow):
    options = TraceOptions(tmp_path / "run", **narrow)
    result = run("matching", nx.grid_2d_graph(3, 4), ids="random", trace=options)
    animation = Animation(read_trace(tmp_path / "run"))
    labels = animation.graph.labels
    drawn = {labels[v]: labels[u] for v, u in final(animation, PARTNER).items()}
    assert drawn == {v: u for v, u in result.outputs.items() if u is not None}


def test_colours_and_touching_clusters_look_different():
    scale = output_scale("coloring", {color: color for color in range(1, 37)})
    assert len({(style.color, style.shape) for style in scale.styles}) == 36
    graph = nx.grid_2d_graph(9, 9)
    chosen = cluster_colors({v: set(graph[v]) for v in graph})
    assert all(chosen[u] != chosen[v] for u, v in graph.edges)


@pytest.mark.parametrize(
    "graph",
    ["path:n=1", "path:n=40", "cycle:n=3", "star:n=30", "complete:n=6", "tree:n=40", "tree:n=900",
     "gnp:n=80,p=0.02", "gnp:n=9,p=0", "geometric:n=100,r=0.2", "karate"],
)  # fmt: skip
@pytest.mark.parametrize("plain", [False, True], ids=["numpy", "plain"])
def test_no_node_hides_another(graph, plain, monkeypatch):
    if plain:
        monkeypatch.setattr("roundwise.viewer.layout._solver", lambda: stress_sgd)
    points = layout(load_topology(graph))
    gaps = np.abs(points[:, None] - points) + 9 * np.eye(len(points))
    assert np.isfinite(points).all() and gaps.min() > (0.1 if plain else 0.2)
    assert np.array_equal(points, layout(load_topology(graph)))


def test_a_grid_without_positions_is_drawn_square():
    graph = load_topology(nx.convert_node_labels_to_integers(nx.grid_2d_graph(6, 9)))
    points = layout(graph)
    ways = np.array([points[u] - points[v] for u, v in graph.edges()])
    assert np.all(np.minimum(abs(ways.real), abs(ways.imag)) < 0.15 * abs(ways))


def test_a_small_tree_hangs_in_layers():
    points = layout(load_topology(nx.balanced_tree(2, 3)))
    assert np.unique(points.imag.round(6), return_counts=True)[1].tolist() == [1, 2, 4, 8]


@pytest.mark.slow
def test_a_page_needs_no_numpy_scipy_or_trio(tmp_path):
    script = """
import sys
sys.modules.update(dict.fromkeys(["numpy", "scipy", "trio", "matplotlib"]))
import roundwise
options = roundwise.TraceOptions("run", steps=True)
roundwise.run("luby", "gnp:n=30,p=0.2", engine="direct", trace=options)
assert "algorithms/mis/luby.py" in roundwise.view("run").html
"""
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True)


def test_steps_past_the_cap_are_left_out_in_words(tmp_path):
    run("luby", "karate", trace=TraceOptions(tmp_path / "run", steps=True))
    animation = Animation(read_trace(tmp_path / "run"), Caps(steps=80))
    assert animation.steps_end == 2 and "Steps from round 2 on" in animation.remarks[0]
    assert animation.frames[-1].undecided == 0


SOURCE = """\
async def figure(node):
    '''Figure(G).

    More.'''
    # 1. Begin,
    # and go on.
    for _ in range(2):
        # 2(a)ii. Loop.
        await node.next_round()
    x = "Δ"
    # 3, 4. End.
    return x
"""


def test_a_listing_keeps_the_text_and_finds_numbered_steps():
    lines = coloured(SOURCE)
    assert ["".join(parts[1::2]) for parts in lines] == SOURCE.splitlines()
    assert lines[0][:2] == ["keyword", "async"] and lines[9][-2:] == ["string", '"Δ"']
    [figure] = figures(SOURCE)
    assert [tuple(step.values()) for step in figure["steps"]] == [
        ("1", "Begin, and go on.", 5, 7),
        ("2(a)ii", "Loop.", 8, 9),
        ("3, 4", "End.", 11, 12),
    ]
    assert figure["about"] == "Figure(G)." and not list(figures("# 1. Not Python.\n)"))
