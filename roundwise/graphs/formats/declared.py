"""For the formats that declare their nodes apart from their edges."""

from collections.abc import Hashable, Mapping

from roundwise.graphs.draft import Builder, Draft, Point, plural
from roundwise.graphs.source import Source, shown


class Declared(Builder):
    def __init__(self, source: Source) -> None:
        super().__init__(source.limits)
        self.notices = source.notices
        self.declared: set[Hashable] = set()
        self.repeated: list[Hashable] = []

    def add_node(self, name: Hashable, position: Point | None = None) -> None:
        super().add_node(name, position)
        if name in self.declared:
            self.repeated.append(name)
        self.declared.add(name)

    def finish(self, labels: Mapping[Hashable, str] | None = None) -> Draft:
        """Labels stand in for the ids if every node has one of its own."""
        if self.repeated:
            self.notices.append(
                f"merged {plural(len(self.repeated), 'node')} whose id was declared before, "
                f"such as {shown(self.repeated[0])}."
            )
        if self.declared and (missing := [v for v in self.index if v not in self.declared]):
            self.notices.append(
                f"added {plural(len(missing), 'node')} that only edges name, "
                f"such as {shown(missing[0])}."
            )
        if not labels:
            return self.draft()
        names = [labels.get(name, "") for name in self.index]
        if all(names) and len(set(names)) == len(names):
            return self.draft(names)
        self.notices.append("some labels are missing or repeated, so nodes go by their ids.")
        return self.draft()
