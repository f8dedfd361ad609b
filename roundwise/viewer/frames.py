"""What an animation is made of, and how much of a run it holds."""

import attrs

from actors.topology import Topology

OUTPUT, FLAG, PARTNER, CLUSTER, CRASH, FIRST_NOTE = range(6)
"""The keys of a node's state. Each holds a text's index, a node's or a style's; or -1."""
SEND_WIDTH = 6
STEPS_UP_TO = 200
"""A run that is recorded for its page has steps, unless it has more nodes than this."""


@attrs.frozen
class Caps:
    """How much an animation holds. It says what it left out."""

    nodes: int = 20_000
    edges: int = 100_000
    messages: int = 500_000
    changes: int = 1_000_000
    frames: int = 50_000
    characters: int = 20_000_000
    note_keys: int = 40
    steps: int = 200_000


@attrs.define
class Frame:
    """One round or delivery: its messages, then what the nodes made of them."""

    round: int
    phase: str = ""
    messages: int = 0
    bits: int = 0
    largest: int = 0
    lost: int = 0
    undecided: int = 0
    sends: list[int] = attrs.Factory(list)
    """For each message: sender, receiver, bits, text, kind, and whether it was lost."""
    changes: list[int] = attrs.Factory(list)
    """For each change of state: node, key and value."""
    departures: dict[int, float] = attrs.Factory(dict)
    arrivals: dict[int, float] = attrs.Factory(dict)
    """Virtual times at which nodes began the round, and completed it."""
    steps: list[int] = attrs.Factory(list)
    """For each node that took one: the node, and its step in `StepTable`."""
    transits: list[float | None] = attrs.Factory(list)
    """Without rounds, for each message: the delivery on which it was sent, and when it arrived."""


def drawable(graph: Topology, caps: Caps) -> tuple[Topology, list[int]]:
    """The graph, or as much of a breadth-first search of it as fits; and the indices kept."""
    if graph.n <= caps.nodes and graph.edge_count <= caps.edges:
        return graph, list(range(graph.n))
    taken: set[int] = set()
    edges = 0
    for v in (v for part in graph.components(range(graph.n)) for v in part):
        edges += len(taken.intersection(graph.neighbours[v]))
        if len(taken) == caps.nodes or edges > caps.edges:
            break
        taken.add(v)
    kept = sorted(taken)
    part = graph.renumbered({v: i for i, v in enumerate(kept)}, [graph.labels[v] for v in kept])
    positions = [graph.positions[v] for v in kept] if graph.positions else None
    return attrs.evolve(part, name=graph.name, positions=positions), kept
