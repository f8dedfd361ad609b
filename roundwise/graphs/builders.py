"""Builders for the formats whose nodes and edges have attributes."""

from collections import Counter
from collections.abc import Hashable, Mapping
from typing import Any

from actors.errors import InputError
from roundwise.graphs.raw import GraphBuilder, Position, RawGraph, plural
from roundwise.graphs.textfile import TextFile, excerpt
from roundwise.graphs.weights import EdgeDataList


class AttributeBuilder(GraphBuilder):
    """Collects edges with their fields and their directions."""

    def __init__(self, source: TextFile) -> None:
        super().__init__(source.limits)
        self.source, self.edge_data, self.one_way = source, EdgeDataList(source), bytearray()
        self.attributes: dict[Hashable, Mapping[str, Any]] = {}
        """Of each node, if ``--labels`` is to pick one."""

    def add_edge(
        self, a: Hashable, b: Hashable, one_way: bool, line: int, fields: Mapping[Any, Any]
    ) -> None:
        self.ends.append(self.index[a])
        self.ends.append(self.index[b])
        self.one_way.append(one_way)
        if self.edge_data.wanted:
            self.edge_data.add(line, fields)
        if not len(self.one_way) % 1024:
            self.limits.check(len(self.index), len(self.one_way))

    def finish(self, labels: Mapping[Hashable, str] | None = None, **more: Any) -> RawGraph:
        """Labels stand in for the ids if every node has one of its own."""
        names: list[Any] | None = None
        if self.source.labels is not None:
            self.source.used.add("labels")
            names = self._asked_labels(self.source.labels)
        elif labels:
            names = [labels.get(name, "") for name in self.index]
            if not all(names) or len(set(names)) < len(names):
                names = None
                self.source.notices.append(
                    "some labels are missing or repeated, so nodes go by their ids."
                )
        return self.build(names, one_way=self.one_way, edge_data=self.edge_data, **more)

    def _asked_labels(self, asked: str) -> list[str] | None:
        keys = list(dict.fromkeys(key for found in self.attributes.values() for key in found))
        key = asked if asked in keys else next((k for k in keys if k.lower() == asked.lower()), "")
        if not key:
            if asked.lower() == "id":
                return None
            choices = ", ".join(map(excerpt, dict.fromkeys(["id", *keys[:12]])))
            raise InputError(
                f"No node has the attribute {excerpt(asked)}. Give --labels {choices}."
            )
        values = [self.attributes.get(name, {}).get(key) for name in self.index]
        names = ["" if value is None else str(value).strip() for value in values]
        remedy = "Give --labels an attribute that tells all nodes apart."
        if "" in names:
            node = list(self.index)[names.index("")]
            raise InputError(f"The node {excerpt(node)} has no {excerpt(key)}. {remedy}")
        if len(set(names)) < len(names):
            name, count = Counter(names).most_common(1)[0]
            raise InputError(f"{count:,} nodes have {excerpt(name)} as {excerpt(key)}. {remedy}")
        return names


class NodeListBuilder(AttributeBuilder):
    """For formats that list their nodes apart: doubts one that is listed twice, or not at all."""

    def __init__(self, source: TextFile) -> None:
        super().__init__(source)
        self.declared: set[Hashable] = set()
        self.repeated: list[Hashable] = []

    def add_node(self, name: Hashable, position: Position | None = None) -> None:
        super().add_node(name, position)
        if name in self.declared:
            self.repeated.append(name)
        self.declared.add(name)

    def finish(self, labels: Mapping[Hashable, str] | None = None, **more: Any) -> RawGraph:
        if self.repeated:
            self.source.doubt(
                f"merged {plural(len(self.repeated), 'node')} whose id was declared before, "
                f"such as {excerpt(self.repeated[0])}."
            )
        if self.declared and (missing := [v for v in self.index if v not in self.declared]):
            self.source.doubt(
                f"added {plural(len(missing), 'node')} that only edges name, "
                f"such as {excerpt(missing[0])}."
            )
        return super().finish(labels, **more)
