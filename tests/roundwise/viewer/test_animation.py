import networkx as nx
import numpy as np
import pytest

from roundwise import TraceOptions, read_trace, run
from roundwise.viewer.animation import OUTPUT, PARTNER, SEND_WIDTH, Animation, Caps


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


def test_steps_past_the_cap_are_left_out_in_words(tmp_path):
    run("luby", "karate", trace=TraceOptions(tmp_path / "run", steps=True))
    animation = Animation(read_trace(tmp_path / "run"), Caps(steps=80))
    assert animation.steps_end == 2 and "Steps from round 2 on" in animation.remarks[0]
    assert animation.frames[-1].undecided == 0


async def wide(node, palette=1000):
    return node.id + 1


@pytest.mark.parametrize(
    ("algorithm", "settings", "shown"),
    [
        (wide, {"problem": "coloring"}, "coloring (palette=1000)"),
        (wide, {"problem": "coloring:palette=default"}, "coloring"),
        ("bfs", {"params": {"root": 2}}, "bfs (root=2)"),
        ("vertex-cover", {"problem": "vertex-cover:ratio=4"}, "vertex-cover (ratio=4)"),
        ("luby", {}, "mis"),
    ],
)
def test_the_verdict_shows_its_limits_in_json_and_pictures(algorithm, settings, shown, tmp_path):
    result = run(algorithm, "path:n=3", trace=tmp_path / "run", **settings)
    trace = read_trace(tmp_path / "run")
    assert Animation(trace).problem == shown and "limits" not in trace.result
    assert result.to_json().get("limits", {}) == result.limits == trace.limits
