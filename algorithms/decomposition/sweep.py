"""Rozhoň and Ghaffari's decomposition as a Phase II: each colour is carved, and then solved."""

from collections.abc import Callable, Mapping
from functools import cache
from itertools import chain
from typing import Any

import attrs

from actors import UNDECIDED, Known, Node, Undecided
from algorithms.coloring.linial import Schedule, linial_schedule
from algorithms.coloring.palette import own_list
from algorithms.decomposition.classes import greedy_coloring, greedy_mis
from algorithms.decomposition.network import short_label
from algorithms.decomposition.rozhon_ghaffari import Carver, Carving, meet
from algorithms.decomposition.steiner import PartsByPort
from algorithms.rounds import neighbour_ids, sleep_until
from algorithms.virtual.trees import Answers, Solver


@attrs.frozen
class Sweep:
    """The schedule, with shorter labels if they pay."""

    renaming: Schedule
    carving: Carving

    @staticmethod
    @cache
    def _of(s: int, U: int) -> "Sweep":
        schedules = Schedule((), U), linial_schedule(U, max(0, s - 1))
        return min((Sweep(r, Carving.of(s, r.palette)) for r in schedules), key=lambda s: s.rounds)

    @classmethod
    def of(cls, known: Known) -> "Sweep":
        return cls._of(known.n, known.id_bound)

    @property
    def radius(self) -> int:
        """Labels must differ between the roots of clusters that may touch."""
        return max(1, min(2 * self.carving.h + 1, self.carving.s - 1)) if self.renaming.steps else 0

    @property
    def rounds(self) -> int:
        renaming = self.radius * (1 + len(self.renaming.steps))
        return renaming + self.carving.rounds(2 * self.carving.h + 1)


async def _sweep(
    node: Node, ask: Callable[[Mapping[int, Any]], dict[int, Any]], solve: Solver
) -> dict[int, Any]:
    """In its cluster's turn, the root answers what a node will ``ask``, given earlier answers.

    Questions and answers go by ID, since a node may speak for many. One that a false bound
    leaves without a colour gets none.
    """
    plan, earlier = Sweep.of(node), dict[int, Any]()
    label = await short_label(node, plan.radius, plan.renaming)
    around = await meet(node, label)
    for color in range(plan.carving.quality.colors):
        with node.phase("carve"):
            await (carver := Carver(node, plan.carving, label, around)).carve()
        with node.phase("color-classes"):
            me, around, questions = carver.me, carver.dead(), ask(earlier)
            own, end = {me.root: questions} if me else {}, node.round + 2 * plan.carving.h
            replies = await carver.forest.consult(end, own, _unite, solve)
            if me:
                node.note(color_class=color + 1)
                reply = replies.get(me.root, {})
                answers = {id: reply[id] for id in questions if id in reply}
                await node.broadcast(Answers(tuple(answers.items())), to=around)
                return answers
            for said in (await sleep_until(node, end + 1)).values():
                earlier.update(said.entries)
    return {}


def _unite(parts: PartsByPort) -> dict[int, Any]:
    return dict(chain.from_iterable(part.items() for part in parts.values()))


async def mis_by_carving(node: Node, members: Mapping[int, tuple[int, ...]]) -> tuple[int, ...]:
    """Which of the ``members`` that this node speaks for join. Each has its neighbours' IDs."""

    def ask(earlier: Mapping[int, Any]) -> dict[int, Any]:
        return {id: near for id, near in members.items() if not any(map(earlier.get, near))}

    return tuple(id for id, joins in (await _sweep(node, ask, greedy_mis)).items() if joins)


def coloring_by_carving_rounds(known: Known) -> int:
    return 1 + Sweep.of(known).rounds


async def coloring_by_carving(node: Node) -> int | Undecided:
    """A colour from the node's list."""
    near = tuple((await neighbour_ids(node)).values())

    def ask(earlier: Mapping[int, Any]) -> dict[int, Any]:
        taken = set(earlier.values())
        free = [color for color in own_list(node) if color not in taken]
        return {node.id: (near, tuple(free[: len(near) + 1]))}

    color: int | Undecided = (await _sweep(node, ask, greedy_coloring)).get(node.id, UNDECIDED)
    return color
