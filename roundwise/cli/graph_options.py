"""The flags of every command that takes a graph."""

from typing import Annotated, Any

import attrs
import typer

from actors.topology import Topology


def _option(metavar: str, text: str) -> Any:
    return typer.Option(metavar=metavar, help=text, rich_help_panel="Reading the graph")


@attrs.frozen
class GraphOptions:
    format: Annotated[
        str | None, _option("NAME", "The file's format, such as edgelist, csv, adjlist or metis.")
    ] = None
    columns: Annotated[
        str | None, _option("A,B", "The two node columns, by name or counted from 1.")
    ] = None
    header: Annotated[
        bool | None,
        typer.Option(
            "--header/--no-header",
            help="Whether the first row of an edge list is a header.",
            show_default=False,
            rich_help_panel="Reading the graph",
        ),
    ] = None
    delimiter: Annotated[
        str | None, _option("CHAR", "What separates the cells: a character, tab or space.")
    ] = None
    index: Annotated[
        int | None, _option("N", "Which graph of several in the file, counted from 0.")
    ] = None
    encoding: Annotated[str | None, _option("NAME", "The text encoding, such as cp1251.")] = None
    max_nodes: Annotated[int | None, _option("N", "Raise the limit on nodes.")] = None
    max_edges: Annotated[int | None, _option("N", "Raise the limit on edges.")] = None
    max_bytes: Annotated[int | None, _option("N", "Raise the limit on unpacked size.")] = None
    max_expansion: Annotated[
        int | None, _option("N", "Raise the limit on how many times a packed file grows.")
    ] = None
    max_depth: Annotated[int | None, _option("N", "Raise the limit on nesting.")] = None

    def given(self) -> dict[str, Any]:
        """The flags that were set, as options of ``load_topology``."""
        return attrs.asdict(self, filter=lambda _, value: value is not None)

    def load(self, source: str) -> Topology:
        from roundwise.graphs import load_topology

        return load_topology(source, **self.given())
