from collections import Counter

import attrs

from actors.topology import Topology
from roundwise import run
from roundwise.graphs import generators, load_topology
from roundwise.runs.plan import make_plan
from tests.roundwise.graphs.support import oriented


def test_a_cover_keeps_ports_weights_and_directions():
    base = Topology.from_edges("abcd", ["ab", "bc", "ca", "cd"])
    base = attrs.evolve(
        base, weights=base.by_port(max), arrows=base.by_port(lambda v, u: 1 + (v < u))
    )
    base = base.with_rows([row[::-1] for row in base.neighbours])
    lifts = [generators.random_cover(base, 5, seed) for seed in (0, 1)]
    assert lifts[0].fingerprint != lifts[1].fingerprint
    for lift in lifts:
        assert Counter(lift.covers.values()) == dict.fromkeys("abcd", 5)
        for w, row in enumerate(lift.neighbours):
            v = base.index[lift.covers[w]]
            assert tuple(base.index[lift.covers[u]] for u in row) == base.neighbours[v]
            for rows in "back_ports", "weights", "arrows":
                assert getattr(lift, rows)[w] == getattr(base, rows)[v]


def test_a_spec_covers_a_file_or_another_spec(save):
    assert set(load_topology(f"cover:k=3,of={save('a b')}").covers.values()) == {"a", "b"}
    spec = generators.parse_spec("cover:k=2, of=gnp:n=9,p=0.5,seed=4").replace(seed=7)
    assert str(spec) == "cover:k=2,seed=7,of=gnp:n=9,p=0.5,seed=4"
    same = generators.random_cover("gnp:n=9,p=0.5,seed=4", 2, seed=7)
    assert spec.build().fingerprint == same.fingerprint


async def view(node, radius=4):
    """All that a node can learn in so many rounds."""
    ends = tuple((channel.weight, channel.outgoing) for channel in node.channels)
    seen = hash(ends)
    for _ in range(radius):
        inbox = await node.exchange({port: (port, seen) for port in node.ports})
        seen = hash((ends, *inbox.items()))
    return seen


def test_anonymous_nodes_cannot_tell_a_graph_from_its_cover():
    given = {"weights": "random", "oriented": True, "ports": "random"}
    base = make_plan(view, "gnp:n=12,p=0.4", **given).job.topology
    lift = generators.random_cover(base, 4, seed=1)
    assert len(list(lift.components(range(48)))) == 1
    below = run(view, base, ids="none").outputs
    expected = {w: below[v] for w, v in lift.covers.items()}
    assert len(set(below.values())) == 12
    assert run(view, lift, ids="none").outputs == expected
    assert run(view, lift, ids="none", ports="random").outputs != expected


def test_a_cover_is_oriented_as_the_graph_beneath():
    assert all((u // 3 - v // 3) % 4 == 1 for v, u in oriented("cover:k=3,of=cycle:n=4").edges)
