"""What the page asks of Python. This runs in the browser's worker, and as well on CPython.

A request holds the files and the flags of a command line, so the command that the page offers
repeats the run.
"""

import base64
import json
import linecache
import re
import shutil
import traceback
import warnings
from collections.abc import Callable, Mapping
from contextlib import chdir, closing, redirect_stderr, redirect_stdout
from pathlib import Path

import attrs

from actors.errors import Doubt, InputError, ModelError, Notice, RoundwiseError
from actors.topology import Topology
from algorithms.catalogue import Algorithm
from roundwise.playground import drawings
from roundwise.playground.drawings import Json
from roundwise.playground.forms import form_of, read_form
from roundwise.playground.progress import ProgressStream
from roundwise.playground.viewer_page import data_in
from roundwise.runner import execute
from roundwise.runs.edges import asked_of_graph
from roundwise.runs.plan import plan_for
from roundwise.runs.settings import Settings
from roundwise.traces import TraceOptions
from roundwise.usercode.behaviours import resolve
from roundwise.viewer import view
from roundwise.viewer.frames import STEPS_UP_TO

_TRACE = "trace.jsonl"
_VERDICT = ("status", "problem", "violations", "undecided", "cut_short")
_COSTS = ("rounds", "messages", "bits")
_ABSENT = re.compile(r"No module named '(numpy|scipy|python_calamine|trio|matplotlib)")


def handle(message: str, home: str, send: Callable[[str], None]) -> str:
    """From JSON to JSON. It works in a folder under ``home``, and gives updates to ``send``."""
    request = json.loads(message)
    folder = Path(home, request["task"])  # An exercise's rules on imports hold for its folder.
    _write_files(folder, request.get("files", {}), request.get("uploads", {}))
    with (
        chdir(folder),
        closing(ProgressStream(send)) as progress,
        redirect_stdout(progress),
        redirect_stderr(progress),
        warnings.catch_warnings(record=True) as caught,
    ):
        warnings.simplefilter("always", Notice)
        try:
            reply = _HANDLERS[request["task"]](request, progress)
        except (Exception, SystemExit, KeyboardInterrupt) as error:
            reply = {"error": _explained(error)}
    for part in reply.keys() & {"error", "failure"}:
        reply[part] = _located(reply[part], folder, request.get("file", ""))
    said = dict.fromkeys(
        "This may be the wrong graph. " * issubclass(each.category, Doubt) + str(each.message)
        for each in caught
        if issubclass(each.category, Notice)
    )
    return json.dumps(reply | {"notices": list(said)})


def _write_files(folder: Path, texts: Mapping[str, str], uploads: Mapping[str, str]) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    files = {name: base64.b64decode(packed) for name, packed in uploads.items()}
    files |= {name: text.encode(errors="replace") for name, text in texts.items()}
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    linecache.clearcache()


def _explained(error: BaseException) -> str:
    if absent := _ABSENT.search(f"{error} {error.__cause__ or error.__context__}"):
        own = isinstance(error, RoundwiseError) and absent[1] != "python_calamine"
        return f"{error}\n" * own + (
            f"This needs {absent[1]}, which the playground lacks. Use the command line for it."
        )
    if isinstance(error, RoundwiseError):
        return str(error)
    return "".join(traceback.format_exception(error, limit=-3))


def _located(text: str, folder: Path, file: str) -> Json:
    """The text without the worker's folder, and the line of the user's file that it names."""
    text = text.replace(f"{folder}/", "")
    lines = re.findall(rf"(?:^|\n  at ){re.escape(file)}:(\d+)", text)
    return {"text": text, "line": int(lines[-1]) if lines else None}


def _call(request: Json) -> tuple[Algorithm, Topology, Settings]:
    entry, settings = resolve(request["algorithm"]), read_form(request["settings"])
    graph = drawings.load(request["graph"], **asked_of_graph(settings, [entry]))
    places = [request["places"].get(str(label)) for label in graph.labels]
    if all(places):  # So that the viewer shows the graph as it was drawn.
        graph = attrs.evolve(graph, positions=[tuple(place) for place in places])
    return entry, graph, settings


def _run(request: Json, progress: ProgressStream) -> Json:
    plan = plan_for(*_call(request))
    graph, unit = plan.job.topology, plan.job.model.clock.tick.title()
    if plan.job.latencies is not None:
        raise InputError(
            "Delays in a run with rounds need --engine delayed, which the playground lacks. Choose "
            "the asynchronous model or a synchronizer, or take the delay away."
        )

    def on_round(round: int, decided: int) -> None:
        progress.report(f"{unit} {round:,}: {decided:,} of {graph.n:,} nodes have decided.")

    trace = TraceOptions(_TRACE, steps=graph.n <= STEPS_UP_TO)
    try:
        result = execute(plan, "direct", trace, on_round).to_json()
        reply: Json = {"result": {key: result[key] for key in (*_VERDICT, *_COSTS)}}
    except ModelError as error:
        reply = {"error": _explained(error)}
    data = data_in(view(_TRACE, title=request["title"]).html)
    return reply | {"pageData": data, "trace": Path(_TRACE).read_text(encoding="utf-8")}


def _draw(request: Json, progress: ProgressStream) -> Json:
    return {"graph": drawings.drawing_from(request["graph"])}


def _check(request: Json, progress: ProgressStream) -> Json:
    from roundwise.playground.checking import check

    return check(request, progress)


def _explore(request: Json, progress: ProgressStream) -> Json:
    from roundwise.exploring import explore

    entry, graph, settings = _call(request)
    found = explore(entry, graph, **settings.keywords("explore"))
    if found.failure is None:
        return {"method": found.method}
    repeating = form_of(Settings(schedule=found.failure.schedule))
    return {"method": found.method, "failure": found.failure.message, "settings": repeating}


_HANDLERS = {"run": _run, "draw": _draw, "check": _check, "explore": _explore}
