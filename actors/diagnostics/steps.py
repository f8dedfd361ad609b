"""Where each node stands in its code after a step, read from its suspended coroutine."""

import dis
import gc
import inspect
import sys
import traceback
from types import AsyncGeneratorType, CodeType, CoroutineType, FrameType, GeneratorType
from typing import Any

from actors.actor import Actor, ActorNode
from actors.diagnostics.origin import BUNDLED, INSTALLED, PLUMBING, STANDARD_LIBRARY
from actors.events import Call, Decide, Event, Send, Step, Watch

MAX_CALLS = 24
"""Of a deeper stack, the outermost call and the innermost ones are kept."""

_SNAPSHOTS = sys.version_info < (3, 13)
"""Whether ``f_locals`` fills a dict that the frame keeps, and that ``locals()`` returns too."""
_STORES = ("STORE_FAST", "STORE_DEREF")
_HANDLES = ("async_generator_asend", "async_generator_athrow", "coroutine_wrapper")


def record_steps(actors: list[Actor], wanted: Watch) -> None:
    """Have these actors add a `Step` to the events each time they are resumed."""
    reader = _FrameReader(wanted)
    for actor in actors:
        if not wanted.nodes or actor.index in wanted.nodes:
            actor.coroutine = _Recorded(actor, reader)


class _FrameReader:
    """Reads frames. During a step it also stands in for the events, to see where each arises."""

    def __init__(self, wanted: Watch) -> None:
        self.abridge = wanted.abridge
        self.known: dict[int, tuple[CodeType, str, tuple[str, ...] | None]] = {}
        self.events: list[Event] = []
        self.sent: list[tuple[str, int, Any]] = []
        self.decided: tuple[str, int] | None = None

    def append(self, event: Event) -> None:
        self.events.append(event)
        if type(event) is not Send and type(event) is not Decide:
            return
        frame: FrameType | None = sys._getframe(2)
        while frame and (code := frame.f_code) is not _Recorded.send.__code__:
            if code.co_flags & inspect.CO_COROUTINE and self.about(code)[2] is not None:
                if type(event) is Send:
                    self.sent.append((code.co_filename, frame.f_lineno, event.receivers))
                else:
                    self.decided = code.co_filename, frame.f_lineno
                return
            frame = frame.f_back

    def about(self, code: CodeType) -> tuple[CodeType, str, tuple[str, ...] | None]:
        """The code, its function's name, and its variables; those are None for plumbing."""
        if (found := self.known.get(id(code))) is None:
            name = code.co_qualname.rpartition("<locals>.")[2]
            found = self.known[id(code)] = code, name, _variables(code) if _shown(code) else None
        return found

    def stack(self, frames: list[tuple[FrameType, int]]) -> list[Call]:
        if len(frames) > MAX_CALLS:
            frames = [place for place in frames if self.about(place[0].f_code)[2] is not None]
            del frames[1 : 1 - MAX_CALLS]
        calls, abridge = [], self.abridge
        for frame, line in frames:
            code, function, names = self.about(frame.f_code)
            if names is None:
                continue
            held, variables = frame.f_locals if names else {}, {}
            for name in names:
                if name in held and not issubclass(type(value := held[name]), ActorNode):
                    variables[name] = abridge(value)
            if _SNAPSHOTS:
                held.clear()  # Or it would keep alive what the behaviour goes on to drop.
            calls.append((function, code.co_filename, line or code.co_firstlineno, variables))
        return calls


class _Recorded:
    """Stands in for a behaviour's coroutine, so that a run without steps pays nothing for them."""

    def __init__(self, actor: Actor, reader: _FrameReader) -> None:
        self.actor, self.reader, self.inner = actor, reader, actor.coroutine

    def send(self, inbox: Any) -> Any:
        reader, state, inner = self.reader, self.actor.state, self.inner
        reader.events, reader.sent, reader.decided = state.events or [], [], None
        # A frame that is held outlives its return, with its last line and its variables.
        outermost = inner.cr_frame if type(inner) is CoroutineType else None
        state.events = reader  # type: ignore[assignment]
        try:
            paused = inner.send(inbox)
        except StopIteration:
            self._record([(outermost, outermost.f_lineno)] if outermost else [], halted=True)
            raise
        except (Exception, SystemExit) as error:
            frames = list(traceback.walk_tb(error.__traceback__))
            self._record(frames, halted=True, error=type(error).__name__)
            raise
        finally:
            state.events = reader.events
        self._record(_suspended(inner), halted=False)
        return paused

    def _record(
        self, frames: list[tuple[FrameType, int]], halted: bool, error: str | None = None
    ) -> None:
        actor, reader = self.actor, self.reader
        where = actor.round, actor.index, actor.account.name, reader.stack(frames)
        reader.events.append(Step(*where, reader.sent, reader.decided, halted, error))

    def __getattr__(self, name: str) -> Any:
        return getattr(self.inner, name)


def _suspended(awaited: Any) -> list[tuple[FrameType, int]]:
    """The chain of awaits, outermost first. It asks nothing of an object of the user's."""
    frames = []
    while awaited is not None:
        kind, frame = type(awaited), None
        if kind is CoroutineType:
            frame, awaited = awaited.cr_frame, awaited.cr_await
        elif kind is GeneratorType:
            frame, awaited = awaited.gi_frame, awaited.gi_yieldfrom
        elif kind is AsyncGeneratorType:
            frame, awaited = awaited.ag_frame, awaited.ag_await
        else:  # `async for` and `async with` wait on a handle that does not name its generator.
            is_handle = kind.__name__ in _HANDLES and kind.__module__ == "builtins"
            awaited = gc.get_referents(awaited)[0] if is_handle else None
        if frame:
            frames.append((frame, frame.f_lineno))
    return frames


def _shown(code: CodeType) -> bool:
    file = code.co_filename
    if file.startswith(PLUMBING):
        return False
    if file.startswith(INSTALLED):  # A behaviour may be installed; a library that it calls is too.
        return file.startswith(BUNDLED) or bool(code.co_flags & inspect.CO_COROUTINE)
    return not file.startswith(STANDARD_LIBRARY)


def _variables(code: CodeType) -> tuple[str, ...]:
    """A function's own variables. Those of a closure belong to the function around it."""
    if _SNAPSHOTS and {"locals", "vars", "exec", "eval"}.intersection(code.co_names):
        return ()  # Reading them would change the dict that this code works with.
    own = [name for name in code.co_varnames + code.co_cellvars if name.isidentifier()]
    stores = [op.argval for op in dis.get_instructions(code) if op.opname in _STORES]
    as_written = [*code.co_varnames[: code.co_argcount + code.co_kwonlyargcount], *stores, *own]
    return tuple(name for name in dict.fromkeys(as_written) if name in own)
