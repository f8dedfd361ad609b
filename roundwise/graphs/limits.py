"""How large a graph may be before it is refused."""

import attrs

from actors.errors import InputError


def _positive(_: object, field: "attrs.Attribute[int]", value: object) -> None:
    if type(value) is not int or value < 1:
        raise InputError(f"{field.name} must be a whole number above 0, not {value!r}.")


def too_large(what: str, name: str, limit: int) -> InputError:
    flag = "--" + name.replace("_", "-")
    return InputError(
        f"{what}, past the limit of {limit:,}. If that is meant, raise {flag} ({name}= in Python)."
    )


@attrs.frozen(kw_only=True)
class Limits:
    max_nodes: int = attrs.field(default=20_000_000, validator=_positive)
    max_edges: int = attrs.field(default=100_000_000, validator=_positive)
    """Edges as the source lists them, repeats included."""
    max_bytes: int = attrs.field(default=2_000_000_000, validator=_positive)
    """The size of a file, after unpacking."""
    max_expansion: int = attrs.field(default=200, validator=_positive)
    """How many times its own size a packed file may grow, once it is past 32 MB."""
    max_depth: int = attrs.field(default=100, validator=_positive)
    """Levels of nesting in GML, XML, DOT and JSON."""

    def check(self, nodes: int = 0, edges: int = 0) -> None:
        if nodes > self.max_nodes:
            raise too_large(f"The graph has {_count(nodes)} nodes", "max_nodes", self.max_nodes)
        if edges > self.max_edges:
            raise too_large(f"The graph has {_count(edges)} edges", "max_edges", self.max_edges)

    def check_depth(self, depth: int) -> None:
        if depth > self.max_depth:
            raise too_large(f"The nesting is {depth:,} levels deep", "max_depth", self.max_depth)


def _count(number: int) -> str:
    return f"{number:,}" if number < 10**24 else "more than 10^24"
