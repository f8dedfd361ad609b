"""Load the algorithm that a caller names."""

import inspect
from collections.abc import Coroutine
from typing import Any, TypeAlias

import attrs

from actors import Behaviour, Node
from algorithms.catalogue import Algorithm, find
from roundwise.usercode.functions import file_of, load_function, split_file
from roundwise.usercode.import_rules import ImportRules

AlgorithmLike: TypeAlias = str | Algorithm | Behaviour


def resolve(algorithm: AlgorithmLike) -> Algorithm:
    """The entry for a catalogue name, a ``file.py:function``, or a behaviour."""
    if isinstance(algorithm, Algorithm):
        return algorithm
    if inspect.iscoroutine(algorithm):
        algorithm.close()
    if not isinstance(algorithm, str):
        named = getattr(algorithm, "func", algorithm)
        return Algorithm(getattr(named, "__name__", type(named).__name__), algorithm)
    if (file := split_file(algorithm)) is None:
        return find(algorithm)
    name, found = load_function(*file, "behaviour", inspect.iscoroutinefunction)
    return found if isinstance(found, Algorithm) else Algorithm(f"{file[0]}:{name}", found)


@attrs.frozen(eq=False)
class LoadedBehaviour:
    """A behaviour that a process which cannot be forked loads again from its source."""

    source: AlgorithmLike
    entry: Algorithm
    imports: ImportRules | None = None

    @classmethod
    def of(cls, source: AlgorithmLike, imports: ImportRules | None = None) -> "LoadedBehaviour":
        """With ``imports`` it is homework, and an entry loses its ``prepare``, which sees all."""
        if imports is None:
            return cls(source, resolve(source))
        if isinstance(source, str) and (file := file_of(source)):
            imports.bind(file)
        entry = resolve(source)
        return cls(source, Algorithm(entry.name, entry.behaviour), imports)

    @property
    def func(self) -> Behaviour:
        return self.entry.behaviour

    def __call__(self, node: Node, /, **params: Any) -> Coroutine[Any, Any, Any]:
        return self.entry.behaviour(node, **params)

    def __reduce__(self) -> tuple[Any, ...]:
        return LoadedBehaviour.of, (self.source, self.imports)
