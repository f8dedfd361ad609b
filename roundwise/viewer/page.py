"""One HTML page that holds the viewer and the run."""

import base64
import hashlib
import html
import json
import os
from importlib.resources import files
from string import Template
from typing import Any

import attrs

from roundwise.files import atomic_write, check_writable, spare
from roundwise.text.abridging import spell
from roundwise.traces import read_trace
from roundwise.traces.sources import PLACE
from roundwise.traces.trace import TraceSource
from roundwise.traces.values import label_of
from roundwise.viewer import looks
from roundwise.viewer.edges import NOTE
from roundwise.viewer.film import Film
from roundwise.viewer.frames import Caps, Frame

SCRIPTS = """dom run deliveries steps store shapes scene lettering stage legend timeline inspector
    code variables spacetime vector controls main"""
"""In the order in which they run; they share one scope."""
STYLES = "theme layout parts code"


@attrs.frozen(repr=False)
class Page:
    """The viewer for one run. It needs no server and no network, and shows inline in a notebook."""

    html: str

    def __repr__(self) -> str:
        return f"<Page of {len(self.html):,} characters>"

    def save(self, path: str | os.PathLike[str]) -> None:
        with atomic_write(path) as file:
            file.write(self.html)

    def _repr_html_(self) -> str:
        return (
            '<iframe title="Roundwise viewer" sandbox="allow-scripts allow-downloads" '
            'allow="fullscreen *" '
            f'style="width:100%;height:720px;border:0" srcdoc="{html.escape(self.html)}"></iframe>'
        )


def view(
    trace: TraceSource,
    output: str | os.PathLike[str] | None = None,
    *,
    title: str | None = None,
    steps: bool = True,
) -> Page:
    """The page for a trace or its file, saved as ``output`` if that is given.

    ``steps=False`` keeps the source code and the variables out of it.
    """
    if output is not None:
        check_writable(output)
    trace = read_trace(trace)
    if output is not None:
        spare(output, trace.path, "the trace")
    page = page_of(Film(trace, Caps() if steps else Caps(steps=0)), title)
    if output is not None:
        page.save(output)
    return page


def page_of(film: Film, title: str | None = None) -> Page:
    title = title or film.trace.header["algorithm"]
    script = "".join(_static(f"{name}.js") for name in SCRIPTS.split())
    data = json.dumps(_data(film) | {"title": title}, separators=(",", ":"))
    return Page(
        Template(_static("page.html")).substitute(
            title=html.escape(title),
            style="".join(_static(f"{name}.css") for name in STYLES.split()),
            script=script,
            # The page's policy lets this one script run, and nothing be fetched.
            digest=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
            data=data.replace("<", "\\u003c"),
        )
    )


def _static(name: str) -> str:
    return files(__package__).joinpath("static", name).read_text(encoding="utf-8")


def _data(film: Film) -> dict[str, Any]:
    """Rounds, seeds and IDs go as text, since JavaScript's numbers end at 2⁵³."""
    trace, graph, edges = film.trace, film.graph, film.edges
    claims, edge_looks = edges.claims()
    header, result = trace.header, trace.result or {}
    totals = ("rounds", "last_round", "budget", "messages", "bits", "dropped", "control_messages")
    inputs = {label_of(label): value for label, value in header["inputs"]}
    reason, doubts = result.get("reason"), result.get("doubts")
    return {
        "model": header["model"].upper(),
        "asynchronous": trace.asynchronous,
        "bandwidth": header["bandwidth"],
        "seed": str(header["seed"]),
        "problem": film.problem,
        "params": _settings(header["params"]),
        "network": _settings(header.get("network")),
        "size": trace.graph.summary(),
        "status": trace.status,
        # An error quotes the line at fault.
        "reason": PLACE.sub("", reason) if reason and not film.caps.steps else reason,
        "failedAt": film.indices([result.get("at")]),
        "totals": {key: str(result[key]) for key in totals if type(result.get(key)) is int},
        "virtualTime": result.get("virtual_time"),
        "violations": film.violations(),
        "doubts": list(map(str, doubts)) if isinstance(doubts, list) else [],
        "remarks": film.remarks,
        "undated": film.undated,
        "labels": list(map(str, graph.labels)),
        "ids": None if film.anonymous else list(map(str, film.ids)),
        "inputs": {v: spell(inputs[x])[:500] for v, x in enumerate(graph.labels) if x in inputs},
        "x": [round(place.real, 2) for place in film.places],
        "y": [round(place.imag, 2) for place in film.places],
        "edges": [v for edge in graph.edges() for v in edge],
        "ports": edges.ports(),
        "portsMatter": edges.ports_matter(film.anonymous),
        "weights": edges.weights(),
        "arcs": graph.arcs(),
        "claims": claims,
        "edgesKey": film.keys.get(NOTE),
        "edgeLooks": list(map(attrs.asdict, edge_looks)),
        "code": _code(film),
        "texts": list(film.texts),
        "kinds": list(film.kinds),
        "lenses": [{"key": key, **attrs.asdict(lens)} for key, lens in film.lenses().items()],
        "moods": list(map(attrs.asdict, looks.MOODS.values())),
        "crashed": attrs.asdict(looks.CRASHED),
        "unset": attrs.asdict(looks.UNSET),
        "other": attrs.asdict(looks.OTHER),
        "tints": film.tints(),
        "palette": looks.PALETTE,
        "messageColors": looks.MESSAGE_COLORS,
        "frames": list(map(_frame, film.frames)),
    }


def _code(film: Film) -> dict[str, Any] | None:
    files, result = film.stacks.files, film.trace.result or {}
    if not files:
        return None
    file = files.get(str(result.get("file")))
    failure = None if file is None else {"file": file, "line": result.get("line")}
    ends = {"failure": failure, "endsAt": film.steps_end}
    return film.stacks.to_json(film.trace.sources()) | ends


def _settings(values: Any) -> dict[str, str]:
    pairs = values.items() if isinstance(values, dict) else ()
    return {key: v if isinstance(v, str) else spell(v) for key, v in pairs if v is not None}


def _frame(frame: Frame) -> dict[str, Any]:
    return attrs.asdict(frame, recurse=False) | {"round": str(frame.round)}
