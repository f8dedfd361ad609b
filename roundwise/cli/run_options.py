"""The flags that say what to run, shared by the commands that run something."""

from typing import Annotated, Any

import attrs
import typer

AlgorithmArgument = Annotated[
    str, typer.Argument(help="A name from `roundwise list`, or file.py:function.")
]
GraphArgument = Annotated[
    str, typer.Argument(help="A file, - for standard input, or a spec such as grid:rows=3,cols=4.")
]
JsonFlag = Annotated[bool, typer.Option("--json", help="Print JSON.")]


@attrs.frozen
class RunOptions:
    seed: Annotated[int, typer.Option(help="Fixes all randomness of the run.")] = 0
    model: Annotated[str, typer.Option(metavar="local|congest", help="The model.")] = "local"
    bandwidth: Annotated[
        int | None,
        typer.Option(metavar="BITS", help="CONGEST's limit per message; by default 8 words."),
    ] = None
    param: Annotated[
        list[str] | None,
        typer.Option("--param", "-p", metavar="KEY=VALUE", help="A parameter; may be repeated."),
    ] = None
    problem: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="The checker: mis, matching, coloring, ruling-set..."),
    ] = None
    ids: Annotated[str, typer.Option(metavar="sorted|random", help="Nodes' IDs.")] = "sorted"
    max_rounds: Annotated[
        int | None, typer.Option(metavar="N", help="Give up after N non-silent rounds.")
    ] = None

    def settings(self) -> dict[str, Any]:
        """The keyword arguments of `roundwise.run`, less ``params``, which the algorithm reads."""
        return attrs.asdict(self, filter=lambda field, _: field.name != "param")
