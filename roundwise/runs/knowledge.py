"""What nodes are told about themselves and about the whole: IDs and bounds."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import attrs

from actors.bounds import Bounds, hider
from actors.errors import InputError
from actors.job import assign_ids
from actors.topology import Topology
from algorithms.catalogue import Algorithm
from algorithms.checkers import output_of
from algorithms.checkers.answer import is_integer
from algorithms.checkers.outputs import each_item, each_key, whole
from roundwise.files.given import GivenFile
from roundwise.runs.labels import Labels
from roundwise.runs.settings import LARGEST_BOUND, Settings

_TRUTHS = {
    "n": "the graph has {:,} nodes",
    "max_degree": "a node has degree {:,}",
    "id_bound": "these IDs need a bound of {:,}",
}


class Knowledge(NamedTuple):
    """The fields of a `Job` with these names."""

    ids: Sequence[int]
    bounds: Bounds
    hidden: frozenset[str]


def hidden_by(given: Settings) -> frozenset[str]:
    unknown = [name for name, value in (given.bounds or {}).items() if value is None]
    return frozenset([*unknown, *(["id", "id_bound"] if given.ids == "none" else [])])


def check_needs(entry: Algorithm, given: Settings) -> None:
    """Refuse an algorithm or a problem that is known to need what these settings hide."""
    if lacking := sorted(entry.needs & hidden_by(given)):
        raise InputError(
            f"{entry.name} needs node.{lacking[0]}, which {hider(lacking[0], given.ids == 'none')} "
            "hides. Drop that setting, or run an algorithm that does without."
        )
    if given.synchronizer == "beta" and given.ids == "none":
        raise InputError(
            f"The synchronizer beta elects a leader by node.id, which {hider('id', True)} hides. "
            "Drop that setting, or use --synchronizer alpha."
        )
    # Else a port, or any constant, could pass for the rank that stands in for an ID.
    name = given.problem.partition(":")[0] if isinstance(given.problem, str) else None
    if given.ids == "none" and output_of(name).nodes in (whole, each_item, each_key):
        raise InputError(
            f"The outputs of {name} are IDs, which {hider('id', True)} hides. Drop that setting, "
            "or name a problem that does without, such as port-matching or elected."
        )


def knowledge(graph: Topology, given: Settings) -> Knowledge:
    loosened = {name: value for name, value in (given.bounds or {}).items() if value is not None}
    if isinstance(given.ids, str) and given.ids != "labels":
        ids, exact = assign_ids(graph, given.ids, given.seed, loosened.get("id_bound"))
    else:
        ids = _chosen_ids(graph, given.ids)
        exact = Bounds(graph.n, graph.max_degree, max(ids, default=-1) + 1)
    for name, value in loosened.items():
        if value < (truth := getattr(exact, name)):
            raise InputError(
                f"The bound {name}={value} is false: {_TRUTHS[name].format(truth)}. Give at least "
                f"{truth}, or hide it with --bound {name}=unknown."
            )
    return Knowledge(ids, attrs.evolve(exact, **loosened), hidden_by(given))


def _chosen_ids(graph: Topology, given: str | Mapping[Any, Any] | GivenFile) -> list[int]:
    if isinstance(given, GivenFile):
        from roundwise.files.inputs import read_by_node

        given = read_by_node(given, graph, "ID")
    if isinstance(given, str):
        chosen = dict(enumerate(map(_numeral, graph.labels)))
    else:
        find = Labels(graph).find
        chosen = {find(label): id for label, id in given.items()}
    owners: dict[int, int] = {}
    for v, label in enumerate(graph.labels):
        if (id := chosen.get(v)) is None:
            raise InputError(f"ids has no ID for node {label}. Give each node one.")
        if not is_integer(id) or not 0 <= id < LARGEST_BOUND:
            remedy = "Use --ids sorted, or list IDs" if isinstance(given, str) else "Mend it"
            raise InputError(
                f"Node {label} cannot have the ID {id!r}: IDs are whole numbers from 0, below "
                f"2^128. {remedy}."
            )
        if (twin := owners.setdefault(int(id), v)) != v:
            raise InputError(
                f"Nodes {graph.labels[twin]} and {label} both have the ID {id}. Give each its own, "
                "or use --ids none."
            )
    return list(owners)


def _numeral(label: Any) -> Any:
    return int(label) if isinstance(label, str) and label.isdecimal() and len(label) < 99 else label
