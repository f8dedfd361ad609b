"""``roundwise lemmas``."""

import sys
from contextlib import redirect_stdout
from itertools import groupby
from typing import TYPE_CHECKING, Annotated

import typer

from actors.errors import InputError
from roundwise.cli.run_options import JsonFlag
from roundwise.cli.terminal import print_json, print_table, tell
from roundwise.text import printable

if TYPE_CHECKING:
    from roundwise.lemmas import Finding, Findings


def lemmas(
    numbers: Annotated[
        list[str] | None,
        typer.Argument(metavar="[LEMMA]...", help="Numbers such as 3.1; by default all."),
    ] = None,
    graph: Annotated[
        str | None,
        typer.Option("--graph", metavar="GRAPH", help="Measure on this file or spec instead."),
    ] = None,
    trials: Annotated[
        int | None, typer.Option(metavar="N", help="Runs for each lemma and graph.")
    ] = None,
    seed: Annotated[int, typer.Option(help="Fixes all randomness.")] = 0,
    replace: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME=FILE.py:FUNCTION", help="Measure your own version of a procedure."
        ),
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Measure the paper's lemmas on the real behaviours. Exits 1 if one is refuted."""
    from roundwise.lemmas import measure

    with redirect_stdout(sys.stderr):
        found = measure(
            numbers or (),
            graph=graph,
            trials=trials,
            seed=seed,
            replace=dict(map(_replacement, replace or [])),
            progress=(lambda number: tell(f"Lemma {number}...")) if sys.stderr.isatty() else None,
        )
    if as_json:
        print_json(found.to_json())
    else:
        _print_findings(found)
    raise typer.Exit(0 if found.ok else 1)


def _replacement(text: str) -> tuple[str, str]:
    from roundwise.usercode.functions import split_file

    name, _, source = text.partition("=")
    if split_file(source) is None:
        raise InputError(f"Write a replacement as NAME=FILE.py:FUNCTION, not as {text!r}.")
    return name.strip().replace("-", "_"), source


def _print_findings(found: "Findings") -> None:
    from roundwise.lemmas import LEMMAS
    from roundwise.lemmas.findings import CONFIDENCE

    header = ["graph", "of", "bound", "observed", f"{CONFIDENCE:.0%} interval", "trials", "verdict"]
    for number, group in groupby(found.findings, lambda finding: finding.lemma):
        lemma, findings = LEMMAS[number], list(group)
        print(f"{lemma.kind} {number}. {lemma.claim}")
        print_table(map(_row, findings), header)
        for graph, remark in dict.fromkeys((f.graph, f.remark) for f in findings if f.remark):
            print(printable(f"  {graph or 'the graph'}: {remark}."))
        if lemma.caveat:
            print(f"  {lemma.caveat}")
        print()
    print("P is the chance that a run keeps the bound on a size.", end=" ")
    print("No lemma was refuted." if found.ok else "At least one lemma was refuted.")


def _row(finding: "Finding") -> list[object]:
    is_size = finding.probability is not None
    bound, observed, span = f"{finding.relation} {finding.bound:.3f}", "-", "-"
    if 0 < finding.bound < 0.01:
        bound = f"{finding.relation} {finding.bound:.2g}"
    if is_size:
        bound = f"{finding.relation} {finding.bound:,.1f}, P >= {finding.probability:.4g}"
    if finding.observed is not None:
        observed = f"{finding.observed:,}" if is_size else f"{finding.observed:.3f}"
    if finding.interval:
        span = "P " * is_size + "{:.3f} to {:.3f}".format(*finding.interval)
    subject = finding.subject or "-"
    return [finding.graph, subject, bound, observed, span, finding.trials, finding.verdict]
