"""One door for every kind of graph."""

import os
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

import attrs

from actors.errors import InputError, unknown
from actors.topology import Topology
from roundwise.graphs.convert import from_networkx, to_networkx
from roundwise.graphs.generators import is_spec, parse_spec
from roundwise.graphs.limits import Limits

if TYPE_CHECKING:
    import networkx as nx

GraphSource: TypeAlias = "Topology | nx.Graph[Any] | str | os.PathLike[str]"


def load_topology(
    source: GraphSource,
    *,
    format: str | None = None,
    columns: str | Sequence[str | int] | None = None,
    index: int | None = None,
    encoding: str | None = None,
    **limits: int,
) -> Topology:
    """The simple undirected graph in a file, a generator spec or a networkx graph."""
    for name in limits.keys() - attrs.fields_dict(Limits).keys():
        known = ["format", "columns", "index", "encoding", *attrs.fields_dict(Limits)]
        raise unknown("option", name, known)
    if isinstance(source, Topology):
        return source
    if isinstance(source, str) and is_spec(source):
        return parse_spec(source).build(Limits(**limits), source)
    if isinstance(source, str | os.PathLike):
        import gzip

        from roundwise.graphs.draft import Builder

        builder = Builder(Limits(**limits))
        try:
            with open(source, "rb") as file:
                data = file.read()
        except OSError as error:
            raise InputError(f"Cannot read {source}: {error.strerror}.") from None
        for line in (gzip.decompress(data) if data[:2] == b"\x1f\x8b" else data).splitlines():
            if line.strip() and line[0] not in b"#%":
                builder.add_ends(line.decode().split()[:2])
        return builder.draft().topology(os.fspath(source))
    return from_networkx(source)


def load_graph(source: GraphSource, **options: Any) -> "nx.Graph[Any]":
    """The same graph as ``load_topology`` gives, for networkx."""
    return to_networkx(load_topology(source, **options))
