"""Nodes' inputs: listed, read from a file, or made for each graph by a function of the user's."""

import os
import random
from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Any, TypeAlias

import attrs

from actors.errors import InputError
from actors.job import stream_key
from actors.topology import Topology
from algorithms.checkers import Answer
from roundwise.files.given import GivenFile
from roundwise.runs.problems import as_networkx
from roundwise.usercode.functions import UserFunction, raised, split_file

InputsFunction: TypeAlias = Callable[[Any, random.Random], Mapping[Any, Any]]
"""From a networkx graph and a seeded generator to the inputs by label."""


@attrs.frozen
class MadeInputs(UserFunction):
    def __call__(self, graph: Topology, ids: Sequence[int], seed: int) -> Mapping[Any, Any]:
        shown = as_networkx(Answer(graph, ids, ()))
        try:
            made = self.function(shown, random.Random(stream_key(seed, "inputs")))
        except (Exception, SystemExit) as error:
            raise InputError(f"The inputs {self} failed: {raised(error)}\nMend it.") from error
        if not isinstance(made, Mapping):
            raise InputError(
                f"The inputs {self} returned a {type(made).__name__}. Return {{label: input}}."
            )
        return made


Inputs: TypeAlias = Mapping[Any, Any] | GivenFile | MadeInputs


def read_flag(text: str) -> str | GivenFile:
    """A function stays text, by which a sweep knows to send its file to other machines."""
    return text if split_file(text) else GivenFile.read(text)


def load_inputs(given: Any) -> Inputs:
    if isinstance(given, os.PathLike):
        given = os.fspath(given)
    if isinstance(given, str):
        given = read_flag(given)
    if isinstance(given, Mapping | GivenFile | MadeInputs):
        return given
    if not isinstance(given, str) and not callable(given):
        raise InputError(
            f"inputs must be a dict, a file or a function, not a {type(given).__name__}."
        )
    made = MadeInputs.of(given, "inputs")
    if not made.takes_two:
        raise InputError(
            f"{made} cannot make inputs. Write it as a plain function of (graph, rng)."
        )
    return made


def by_index(
    inputs: Inputs | None, graph: Topology, ids: Sequence[int], seed: int
) -> dict[int, Any]:
    listed: Mapping[Hashable, Any]
    if isinstance(inputs, GivenFile):
        from roundwise.files.inputs import read_inputs

        listed = read_inputs(inputs, graph)
    else:
        listed = inputs(graph, ids, seed) if isinstance(inputs, MadeInputs) else inputs or {}
    for label in listed:
        if label not in graph.index:
            raise InputError(
                f"There is an input for {label!r}, but no such node. Key the inputs by the "
                f"graph's labels, such as {', '.join(map(repr, graph.labels[:3]))}."
            )
    return {graph.index[label]: value for label, value in listed.items()}
