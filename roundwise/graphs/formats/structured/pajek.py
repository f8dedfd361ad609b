"""Pajek networks and projects. Every ``*`` line starts a section, and all of them are joined."""

import re
from collections.abc import Hashable

import attrs

from roundwise.graphs.builders import NodeListBuilder
from roundwise.graphs.formats.tabular.matrix_cells import is_zero
from roundwise.graphs.raw import RawGraph, as_position
from roundwise.graphs.textfile import ParseError, TextFile, excerpt, node_index, whole_number

_WORD = re.compile(r'"((?:\\"(?!\s|$)|[^"])*+)"|(\S+)')
_DRAWING = {"c", "w", "p", "l", "s", "a", "ap"}
"""Words that start an edge's looks, where it has no value."""
_PER_NODE = {"partition", "vector", "permutation", "cluster", "hierarchy"}


@attrs.frozen
class _Section:
    kind: str
    line: int
    arguments: list[str]
    rows: list[tuple[int, str]] = attrs.field(factory=list)


def read(source: TextFile) -> RawGraph:
    vertices, *sections = source.pick(_networks(source))
    sizes = [whole_number(word, vertices.line) for word in vertices.arguments[:2]]
    if not sizes:
        raise ParseError(vertices.line, "*Vertices must be followed by the number of nodes.")
    n, first_mode = sizes[0], sizes[1] if sizes[1:] else 0
    source.check_size(vertices.line, n)
    if not sections:
        if 0 < len(vertices.rows) < n:
            raise source.cut_short(f"It ends after {len(vertices.rows):,} of {n:,} vertices.")
        source.doubt("has no *Edges or *Arcs section. Is the file cut short?")
    builder = NodeListBuilder(source)
    labels: dict[Hashable, str] = {}
    for v in range(1, n + 1):
        builder.add_node(v)
    for line, text in vertices.rows:
        number, *rest = _words(text)
        v = node_index(number, n, line) + 1
        if rest:
            labels[v] = rest[0]
        if place := as_position(rest[1:3]):
            builder.positions[v] = place
    by_label = {label: v for v, label in labels.items()}

    def node(word: str, line: int) -> Hashable:
        if word in by_label and not word.isdigit():
            return by_label[word]
        # In a list, a minus marks a negative tie.
        return node_index(word.removeprefix("-"), n, line) + 1

    for section in sections:
        if section.kind == "matrix":
            _add_matrix(builder, section, n, first_mode)
            continue
        for line, text in section.rows:
            words = _words(re.sub(r"^\s*\d+:(?=.*\S)", "", text))
            fields = {}
            if section.kind in ("edges", "arcs"):
                if len(words) < 2:
                    raise ParseError(line, f"An edge needs two nodes, but found {excerpt(text)}.")
                if words[2:] and words[2].lower() not in _DRAWING:
                    fields[3] = words[2]
                del words[2:]
            head = node(words[0], line)
            for word in words[1:]:
                builder.add_edge(head, node(word, line), "arcs" in section.kind, line, fields)
    if sections and not source.text.endswith("\n") and _seems_cut(sections[-1], builder):
        source.doubt_ending()
    return builder.finish(labels, implied=3, both_ways=any(s.kind == "matrix" for s in sections))


def _seems_cut(last: _Section, builder: NodeListBuilder) -> bool:
    """Whether the last edge lacks a value that the others have, or hardly a node has an edge."""
    *before, width = [len(text.split()) for _, text in last.rows[-5:]] or [0]
    shorter = last.kind in ("edges", "arcs") and width < min(before, default=0)
    return shorter or 10 * len(set(builder.ends)) < len(builder.index)


def _words(text: str) -> list[str]:
    if '"' not in text:
        return text.split()
    return [bare or quoted.replace('\\"', '"') for quoted, bare in _WORD.findall(text)]


def _networks(source: TextFile) -> list[list[_Section]]:
    """Each network's sections, from its *Vertices on, without a project's partitions."""
    networks: list[list[_Section]] = []
    section, in_network, titled = None, True, False
    for line, text in enumerate(source.lines(), 1):
        if (text := text.strip()).startswith("*"):
            kind, *arguments = text[1:].lower().split() or [""]
            section = _Section(kind, line, arguments)
            if kind == "network" or kind in _PER_NODE:
                in_network = kind == "network"
            elif kind == "vertices":
                networks += [[section]] if in_network else []
            elif kind in ("edges", "arcs", "edgeslist", "arcslist", "matrix") and networks:
                networks[-1].append(section)
            elif kind not in ("description", "end"):
                raise ParseError(
                    line, f"Expected *Vertices, then *Edges or *Arcs, not {excerpt(text)}."
                )
        elif text and text[0] not in "%#":
            if section is not None:
                section.rows.append((line, text))
            elif not titled:
                titled = True
                source.notices.append(f"skipped the title from line {line}: {excerpt(text)}.")
    if section is None:
        raise ParseError(1, "Expected Pajek's *Vertices. If this is another format, use --format.")
    return networks


def _add_matrix(builder: NodeListBuilder, section: _Section, n: int, first_mode: int) -> None:
    """In a two-mode network, the rows are the first mode and the columns the second."""
    values = [(line, value) for line, text in section.rows for value in text.split()]
    rows, columns = first_mode or n, n - first_mode
    if len(values) != rows * columns:
        raise ParseError(
            section.line, f"The matrix needs {rows:,} by {columns:,} values, not {len(values):,}."
        )
    for place, (line, value) in enumerate(values):
        if not is_zero(value):
            row, column = divmod(place, columns)
            builder.add_edge(row + 1, first_mode + column + 1, True, line, {3: value})
