"""Load a graph of any kind: a file, a generator spec or a networkx graph."""

import os
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

import attrs

from actors.errors import InputError, unknown
from actors.topology import Topology
from roundwise.graphs.convert import from_networkx, to_networkx
from roundwise.graphs.generators import is_spec, parse_spec
from roundwise.graphs.limits import Limits
from roundwise.graphs.options import IF_PRESENT, OrientedOption, WeightsOption

if TYPE_CHECKING:
    import networkx as nx

GraphSource: TypeAlias = "Topology | nx.Graph[Any] | str | os.PathLike[str]"


def load_topology(
    source: GraphSource,
    *,
    format: str | None = None,
    columns: str | Sequence[str | int] | None = None,
    header: bool | None = None,
    delimiter: str | None = None,
    index: int | None = None,
    encoding: str | None = None,
    sheet: str | int | None = None,
    labels: str | None = None,
    weights: WeightsOption = None,
    oriented: OrientedOption = False,
    **limits: int,
) -> Topology:
    """The simple undirected graph in a file, a generator spec or a networkx graph.

    The path ``-`` is standard input. The options override what is otherwise told from the file:
    ``columns`` are two names or two positions from 1, ``header`` says whether the first row is
    one, and ``index`` picks one of several graphs, from 0. ``sheet`` is a workbook's sheet, by
    name or from 1, and ``labels`` the attribute that names the nodes. ``limits`` are fields of
    ``Limits``.

    ``weights`` names the attribute or column, or counts it from 1, that fills ``Topology.weights``;
    ``oriented`` fills ``Topology.arrows``. Asking a file for what it lacks is an error, except
    with ``IF_PRESENT``.
    """
    layout = {"columns": columns, "header": header, "delimiter": delimiter, "index": index}
    asked = {"sheet": sheet, "labels": labels, "weights": weights, "oriented": oriented}
    for name in limits:
        if name not in attrs.fields_dict(Limits):
            known = ["format", "encoding", *layout, *asked, *attrs.fields_dict(Limits)]
            raise unknown("option", name, known)
    if isinstance(source, Topology):
        return source
    if not isinstance(source, str | os.PathLike):
        return from_networkx(source, weights, oriented)
    options: dict[str, Any] = layout | asked
    try:
        if isinstance(source, str) and is_spec(source):
            spec = parse_spec(source)
            spec.check_complete(source)  # First, since `of=` swallows what stands after it.
            if spec.file:
                options |= {"format": format, "encoding": encoding, **limits}
                spec = attrs.evolve(spec, beneath=load_topology(str(spec.values["of"]), **options))
            elif weights not in (None, IF_PRESENT):
                raise InputError(f"{source} has no weights {weights!r}. Use --weights random.")
            return spec.build(Limits(**limits), source, oriented=bool(oriented))
        from roundwise.graphs.read import read_file

        return read_file(os.fsdecode(source), Limits(**limits), format, encoding, **options)
    except (MemoryError, OverflowError):
        raise InputError(f"{source}: The graph does not fit in memory.") from None


def load_graph(source: GraphSource, **options: Any) -> "nx.Graph[Any]":
    """The same graph as ``load_topology`` gives, for networkx."""
    return to_networkx(load_topology(source, **options))
