"""One HTML page that holds the viewer and the run."""

import html
import json
import os
from functools import cache
from string import Template
from typing import Any

import attrs

from roundwise.files import atomic_write, check_writable, spare
from roundwise.text.abridging import spell
from roundwise.traces import read_trace
from roundwise.traces.sources import PLACE
from roundwise.traces.trace import TraceSource
from roundwise.traces.values import label_of
from roundwise.viewer import styles
from roundwise.viewer.animation import Animation
from roundwise.viewer.edges import NOTE
from roundwise.viewer.frames import Caps, Frame
from roundwise.web.assets import csp_hash, read_asset
from roundwise.web.linker import link

_STYLESHEETS = (
    "web/static/theme.css",
    "viewer/static/layout.css",
    "viewer/static/parts.css",
    "viewer/static/code.css",
)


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
    page = page_of(Animation(trace, Caps() if steps else Caps(steps=0)), title)
    if output is not None:
        page.save(output)
    return page


def page_of(animation: Animation, title: str | None = None) -> Page:
    title = title or animation.trace.header["algorithm"]
    data = json.dumps(_data(animation) | {"title": title}, separators=(",", ":"))
    return Page(fill_page(title, data.replace("<", "\\u003c")))


def fill_page(title: str, data: str, *more_scripts: str) -> str:
    """The page's policy lets the viewer's script and these run, and nothing be fetched."""
    scripts = [_script(), *more_scripts]
    return Template(read_asset("viewer/static/page.html")).substitute(
        title=html.escape(title),
        style="".join(map(read_asset, _STYLESHEETS)),
        data=data,
        scripts="\n".join(f"<script>{script}</script>" for script in scripts),
        hashes=" ".join(map(csp_hash, scripts)),
    )


@cache
def _script() -> str:
    return link("viewer/static/main.js", read_asset)


def _data(animation: Animation) -> dict[str, Any]:
    """`PageData` in static/logic/types.js. What may pass 2⁵³ goes as text."""
    trace, graph, edges = animation.trace, animation.graph, animation.edges
    half_edges, edge_styles = edges.half_edges()
    header, result = trace.header, trace.result or {}
    totals = ("rounds", "last_round", "budget", "messages", "bits", "dropped", "control_messages")
    inputs = {label_of(label): value for label, value in header["inputs"]}
    reason, doubts = result.get("reason"), result.get("doubts")
    return {
        "model": header["model"].upper(),
        "unit": trace.model.clock.tick,
        "roundsTitle": trace.model.clock.depth_total,
        "bandwidth": header["bandwidth"],
        "seed": str(header["seed"]),
        "problem": animation.problem,
        "params": _settings(header["params"]),
        "network": _settings(header.get("network")),
        "size": trace.graph.summary(),
        "status": trace.status,
        # An error quotes the line at fault.
        "reason": PLACE.sub("", reason) if reason and not animation.caps.steps else reason,
        "failedAt": animation.indices([result.get("at")]),
        "totals": {key: str(result[key]) for key in totals if type(result.get(key)) is int},
        "virtualTime": result.get("virtual_time"),
        "violations": animation.violations(),
        "doubts": list(map(str, doubts)) if isinstance(doubts, list) else [],
        "remarks": animation.remarks,
        "undated": animation.undated,
        "labels": list(map(str, graph.labels)),
        "ids": None if animation.anonymous else list(map(str, animation.ids)),
        "inputs": {v: spell(inputs[x])[:500] for v, x in enumerate(graph.labels) if x in inputs},
        "x": [round(place.real, 2) for place in animation.places],
        "y": [round(place.imag, 2) for place in animation.places],
        "edges": [v for edge in graph.edges() for v in edge],
        "ports": edges.ports(),
        "portsMatter": edges.ports_matter(animation.anonymous),
        "weights": edges.weights(),
        "arcs": graph.arcs(),
        "halfEdges": half_edges,
        "edgesKey": animation.keys.get(NOTE),
        "edgeStyles": list(map(attrs.asdict, edge_styles)),
        "code": _code(animation),
        "texts": list(animation.texts),
        "kinds": list(animation.kinds),
        "scales": [
            {"key": key, **attrs.asdict(scale)} for key, scale in animation.scales().items()
        ],
        "undecidedStyles": list(map(attrs.asdict, styles.UNDECIDED.values())),
        "crashed": attrs.asdict(styles.CRASHED),
        "unset": attrs.asdict(styles.UNSET),
        "other": attrs.asdict(styles.OTHER),
        "clusterColors": animation.cluster_colors(),
        "palette": styles.PALETTE,
        "messageColors": styles.MESSAGE_COLORS,
        "frames": list(map(_frame, animation.frames)),
    }


def _code(animation: Animation) -> dict[str, Any] | None:
    files, result = animation.steps.files, animation.trace.result or {}
    if not files:
        return None
    file = files.get(str(result.get("file")))
    failure = None if file is None else {"file": file, "line": result.get("line")}
    ends = {"failure": failure, "endsAt": animation.steps_end}
    return animation.steps.to_json(animation.trace.sources()) | ends


def _settings(values: Any) -> dict[str, str]:
    pairs = values.items() if isinstance(values, dict) else ()
    return {key: v if isinstance(v, str) else spell(v) for key, v in pairs if v is not None}


def _frame(frame: Frame) -> dict[str, Any]:
    return attrs.asdict(frame, recurse=False) | {"round": str(frame.round)}
