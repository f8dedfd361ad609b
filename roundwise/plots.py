"""Pictures for slides: the outcome as PNG, SVG or PDF, or the run as a GIF."""

import os
import warnings
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from actors.errors import InputError, notify
from roundwise.files import atomic_write, check_writable, spare
from roundwise.traces import read_trace
from roundwise.traces.trace import TraceSource
from roundwise.viewer.animation import Animation
from roundwise.viewer.frames import Caps, Frame
from roundwise.viewer.plotter import NodeStates, Plotter

FORMATS = (".png", ".svg", ".pdf", ".gif")
MAX_GIF_FRAMES = 60


def check_plot_path(output: str | os.PathLike[str]) -> str:
    """The picture's format. Raises `InputError` now if it could not be written later."""
    suffix = Path(output).suffix.lower()
    if suffix not in FORMATS:
        raise InputError(f"Cannot plot to {output}. End the name in one of {', '.join(FORMATS)}.")
    check_writable(output)
    return suffix[1:]


def plot(trace: TraceSource, output: str | os.PathLike[str], *, title: str | None = None) -> None:
    """Draw a trace's outcome as ``.png``, ``.svg`` or ``.pdf``, or its rounds as ``.gif``."""
    import matplotlib

    format = check_plot_path(output)
    trace = read_trace(trace)
    spare(output, trace.path, "the trace")
    animation = Animation(trace, Caps(steps=0) if format == "gif" else Caps(messages=0, steps=0))
    for remark in animation.remarks:
        notify(f"{output}: {remark}")
    plotter = Plotter(animation, title or trace.header["algorithm"])
    # Users' text is no TeX, and the same run gives the same file.
    style: Any = {"text.parse_math": False, "text.usetex": False, "svg.hashsalt": "roundwise"}
    with matplotlib.rc_context(style), _glyphs_noticed(output), atomic_write(output, "wb") as file:
        if format == "gif":
            first, *rest = _gif_frames(plotter, output)
            pauses = [900] * len(rest) + [3000]
            first.save(file, "GIF", save_all=True, append_images=rest, duration=pauses, loop=0)
        else:
            *_, (_, state) = _states(animation)
            undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(format)
            plotter.draw(state, None).savefig(file, format=format, dpi=150, metadata=undated)


@contextmanager
def _glyphs_noticed(output: object) -> Iterator[None]:
    """One notice in place of matplotlib's warning for each character that the font lacks."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        yield
    others = [w for w in caught if not str(w.message).startswith("Glyph ")]
    for w in others:
        warnings.warn_explicit(w.message, w.category, w.filename, w.lineno)
    if len(others) < len(caught):
        notify(
            f"{output} shows boxes for letters that the font lacks. "
            "Set font.family in a matplotlibrc file, or use --html."
        )


def _states(animation: Animation) -> Iterator[tuple[Frame, NodeStates]]:
    state: NodeStates = defaultdict(dict)
    for frame in animation.frames:
        for i in range(0, len(frame.changes), 3):
            v, key, value = frame.changes[i : i + 3]
            state[key][v] = value
        yield frame, state


def _gif_frames(plotter: Plotter, output: object) -> Iterator[Any]:
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from PIL import Image

    def picture(state: NodeStates, frame: Frame | None) -> Any:
        canvas: Any = FigureCanvasAgg(plotter.draw(state, frame))
        canvas.figure.set_dpi(80)
        pixels, size = canvas.print_to_buffer()
        return Image.frombytes("RGBA", size, pixels).convert("RGB")

    total = len(plotter.animation.frames)
    stride = -(-total // MAX_GIF_FRAMES)
    if stride > 1:
        notify(f"{output} shows one in {stride} of the {total:,} rounds with events.")
    for i, (frame, state) in enumerate(_states(plotter.animation)):
        if i % stride == 0:
            yield picture(state, frame)
    yield picture(state, None)
