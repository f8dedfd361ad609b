"""What to write instead, for the slips that newcomers make. It is worked out after the failure."""

import ast
import difflib
import dis
import linecache
import re
from collections.abc import Iterator
from types import TracebackType
from typing import Any

from actors.diagnostics.mistakes import WITH_ROUNDS
from actors.node import Node

MISSING = {
    "neighbors neighbours neighbor neighbour neighbor_ids neighbour_ids nbrs adj edges": (
        "A node knows only its ports: loop over node.ports. To learn the neighbours' IDs, ask: "
        "`ids = await node.broadcast(node.id)` gives {port: ID}."
    ),
    "send_to send_message send_all": (
        "Write `inbox = await node.exchange({port: message})`, or `await node.broadcast(message)` "
        "for all ports. `node.channels[port].send(message)` sends without ending the round. The "
        "asynchronous model has `node.send(port, message)`."
    ),
    "recv inbox messages": (
        "Mail is what the call that ends a round returns: `inbox = await node.next_round()`, "
        "or exchange(), broadcast() or listen(), gives {port: message}. The asynchronous model "
        "has `port, message = await node.receive()`."
    ),
    "state": "Keep state in local variables, which last from round to round.",
}
"""The remedy for each group of names that a node does not have."""

_NO_STATE = (
    "A node holds no state of yours: keep it in local variables, which last from round to round. "
    "Show it with node.note({name}=...), and give the output with `return`."
)
_BY_PORT = (
    "An inbox is keyed by port, not by ID, and holds only the ports that sent. Write "
    "`for port, message in inbox.items()`, or `inbox.get(port)`."
)


def remedy(cause: BaseException) -> str | None:
    """For an exception that a behaviour raised."""
    last = cause.__traceback__
    while last and last.tb_next:
        last = last.tb_next
    if last is None:
        return None
    if isinstance(cause, AttributeError):
        return _for_attribute(cause, last)
    if isinstance(cause, KeyError) and _indexes_an_inbox(last):
        return _BY_PORT
    if isinstance(cause, TypeError) and "await" in str(cause):
        line = linecache.getline(last.tb_frame.f_code.co_filename, last.tb_lineno)
        if re.search(r"await .*\.send\(", line):
            return "send() does not wait. Drop the `await` before it."
    return None


def _for_attribute(error: AttributeError, place: TracebackType) -> str | None:
    # Only some versions of Python say whose attribute could not be set, but all name its class.
    owner = re.search(r"'([\w.<>]+)' object", str(error))
    if not owner or owner[1].rpartition(".")[2] not in set(_names_below(Node)):
        return None
    step = _instruction(place)
    if step and step.opname == "STORE_ATTR":
        return _NO_STATE.format(name=step.argval)
    for names, text in MISSING.items():
        if error.name in names.split():
            return text
    public = [name for name in dir(Node) if not name.startswith("_")]
    near = difflib.get_close_matches(error.name or "", public, n=1)
    return f"Did you mean node.{near[0]}?" if near else f"A node has: {', '.join(public)}."


def _names_below(kind: type[Any]) -> Iterator[str]:
    for child in kind.__subclasses__():
        yield child.__name__
        yield from _names_below(child)


def _instruction(place: TracebackType) -> dis.Instruction | None:
    steps = dis.get_instructions(place.tb_frame.f_code)
    return next((step for step in steps if step.offset == place.tb_lasti), None)


def _indexes_an_inbox(place: TracebackType) -> bool:
    """An inbox is a plain dict, so only the source tells it from any other."""
    step = _instruction(place)
    try:
        tree = ast.parse("".join(linecache.getlines(place.tb_frame.f_code.co_filename)))
    except SyntaxError:
        return False
    inboxes = {"inbox"}
    for part in ast.walk(tree):
        match part:
            case (
                ast.Assign([ast.Name(name)], value)
                | ast.AnnAssign(ast.Name(name), _, value)
                | ast.NamedExpr(ast.Name(name), value)
            ) if _is_wait(value):
                inboxes.add(name)
    return any(
        _is_wait(part.value) or getattr(part.value, "id", None) in inboxes
        for part in ast.walk(tree)
        if isinstance(part, ast.Subscript)
        and step
        and step.positions == (part.lineno, part.end_lineno, part.col_offset, part.end_col_offset)
    )


def _is_wait(value: ast.AST | None) -> bool:
    match value:
        case ast.Await(ast.Call(ast.Attribute(attr=name))):
            return name in WITH_ROUNDS.calls
    return False
