"""XML as a stream of elements by their local names, with entities refused."""

from collections.abc import Iterator
from xml.parsers import expat

import attrs

from roundwise.graphs.textfile import ParseError, TextFile


@attrs.define
class Element:
    tag: str
    attributes: dict[str, str]
    line: int
    parent: "Element | None"
    text: list[str] = attrs.field(factory=list)
    fields: dict[str, str] = attrs.field(factory=dict)
    """For a reader to note what this element's children say of it."""

    def __getitem__(self, name: str) -> str:
        if name not in self.attributes:
            raise ParseError(self.line, f"This <{self.tag}> has no {name}.")
        return self.attributes[name]

    def get(self, name: str) -> str | None:
        return self.attributes.get(name)

    def within(self, tag: str) -> "Element | None":
        """The nearest element of this kind around this one."""
        around = self.parent
        while around is not None and around.tag != tag:
            around = around.parent
        return around


def elements(source: TextFile, with_text: tuple[str, ...] = ()) -> Iterator[Element]:
    """Each element as it closes, so children come before their parent.

    Only the tags in ``with_text`` keep their text.
    """
    text = source.text.lstrip()
    skipped = source.line_at(len(source.text) - len(text)) - 1
    parser = expat.ParserCreate()
    stack: list[Element] = []
    closed: list[Element] = []

    def start(tag: str, attributes: dict[str, str]) -> None:
        line, parent = parser.CurrentLineNumber + skipped, stack[-1] if stack else None
        stack.append(Element(tag.rpartition(":")[2].lower(), attributes, line, parent))
        source.limits.check_depth(len(stack))

    def characters(piece: str) -> None:
        if stack[-1].tag in with_text:
            stack[-1].text.append(piece)

    def doctype(name: str, system: str | None, public: str | None, has_subset: bool) -> None:
        if has_subset:
            raise ParseError(
                parser.CurrentLineNumber + skipped,
                "The DOCTYPE declares XML entities or defaults, which can expand without bound "
                "and are not read. Remove it, or export the graph again.",
            )

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: closed.append(stack.pop())
    parser.CharacterDataHandler = characters
    parser.StartDoctypeDeclHandler = doctype
    offset, size = 0, 1 << 16
    while offset < len(text):
        try:
            parser.Parse(text[offset : offset + size], offset + size >= len(text))
        except expat.ExpatError as error:
            cause = f"The XML is not well-formed ({expat.ErrorString(error.code)})."
            raise source.error_at(error.lineno + skipped, cause) from None
        # expat rescans an unfinished token, so a very long one needs growing pieces.
        offset, size = offset + size, 1 << 16 if closed else 2 * size
        yield from closed
        closed.clear()
