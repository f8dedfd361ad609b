"""Turn what went wrong in a behaviour into one error that points at the user's own line."""

import ast
import inspect
import linecache
import traceback
from collections.abc import Iterator, Set
from types import CodeType
from typing import Any

from actors.actor import Actor
from actors.diagnostics.mistakes import Advice, ForeignAwait, ForgottenAwait
from actors.diagnostics.origin import SourceLine, users_place
from actors.diagnostics.remedies import remedy
from actors.errors import BehaviourError, Deadlock, ModelError
from actors.virtual import VirtualNode


def failure(actor: Actor, time: int, others: int) -> ModelError:
    """The error to raise for this actor, which failed along with so many ``others``."""
    job, cause = actor.state.job, actor.state.failures[actor.index]
    label, clock = job.topology.labels[actor.index], job.model.clock
    waiting = _waiting_at(actor.coroutine) or _start_of(job.behaviour)
    frames = traceback.walk_tb(cause.__traceback__)
    places = [SourceLine(frame.f_code.co_filename, line) for frame, line in frames] or waiting
    places += _start_of(getattr(cause, "_returned_from", None))
    place, advice = users_place(places), _advice(actor, places)
    if isinstance(cause, ForgottenAwait):
        place = _unawaited_call(place or users_place(waiting), cause.calls) or place
    if isinstance(cause, ModelError):
        kind, phase = type(cause), cause.phase
        what = advice.foreign_await if kind is ForeignAwait else str(cause)
    else:
        kind, phase = BehaviourError, ""
        what = f"raised {type(cause).__name__}: {cause}{_hint(cause, advice)}"
    during = clock.during(time) + (f" (phase {phase})" if phase else "")
    more = f"\n{others:,} more node{'s' * (others > 1)} failed {clock.at_once}." if others else ""
    error = kind(f"{during}, node {label} {what}{place or ''}{more}")
    error.node, error.round, error.others, error.phase = label, time, others, phase
    error.__cause__ = None if isinstance(cause, ModelError) else cause
    return error


def deadlock(actor: Actor, time: int, others: int) -> Deadlock:
    job, places = actor.state.job, _waiting_at(actor.coroutine)
    label, who = job.topology.labels[actor.index], f"and {others:,} more have" if others else "has"
    error = Deadlock(
        f"{job.model.clock.after(time)}, all running nodes wait for ever and no message is on its "
        f"way: node {label} {who} no output. Have some node send first, or "
        f"{_advice(actor, places).deadlock}.{users_place(places) or ''}"
    )
    error.node, error.round, error.others = label, time, others
    return error


def _advice(actor: Actor, places: list[SourceLine]) -> Advice:
    """Code that runs on a virtual node has that node's calls, whichever the real one has."""
    virtual = any(place.file == VirtualNode.run.__code__.co_filename for place in places)
    return (VirtualNode if virtual else actor.node)._ADVICE


def _waiting_at(coroutine: Any) -> list[SourceLine]:
    """The lines at which a suspended coroutine stands, outermost first."""
    places = []
    while frame := getattr(coroutine, "cr_frame", None):
        places.append(SourceLine(frame.f_code.co_filename, frame.f_lineno))
        coroutine = coroutine.cr_await
    return places


def _start_of(behaviour: Any) -> list[SourceLine]:
    code = getattr(inspect.unwrap(getattr(behaviour, "func", behaviour)), "__code__", None)
    return [SourceLine(code.co_filename, code.co_firstlineno)] if isinstance(code, CodeType) else []


def _hint(cause: BaseException, advice: Advice) -> str:
    if instead := remedy(cause):
        return f". {instead}"
    text = str(cause)
    if "coroutine" in text:
        return ". Is an `await` missing?"
    if "async context" in text or "event loop" in text:
        return f". It {advice.foreign_await}"
    return ""


def _unawaited_call(noticed: SourceLine | None, names: Set[str]) -> SourceLine | None:
    """Look the slip up in the source, so that a correct call pays nothing to be locatable."""
    if noticed is None:
        return None
    try:
        tree = ast.parse("".join(linecache.getlines(noticed.file)))
    except SyntaxError:
        return None
    around = [
        function
        for function in ast.walk(tree)
        if isinstance(function, ast.AsyncFunctionDef)
        and function.lineno - len(function.decorator_list) <= noticed.line
        and noticed.line <= (function.end_lineno or 0)
    ]
    for scope in [*around[-1:], tree]:
        if lines := sorted(_bare_calls(scope, names)):
            earlier = [line for line in lines if line < noticed.line]
            return SourceLine(noticed.file, earlier[-1] if earlier else lines[0])
    return noticed


def _bare_calls(scope: ast.AST, names: Set[str]) -> Iterator[int]:
    for parent in ast.walk(scope):
        for call in ast.iter_child_nodes(parent):
            if isinstance(call, ast.Call) and not isinstance(parent, ast.Await):
                called = getattr(call.func, "attr", getattr(call.func, "id", None))
                if called in names:
                    yield call.lineno
