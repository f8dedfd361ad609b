"""A file that stands for a setting."""

import os

import attrs


@attrs.frozen
class GivenFile:
    """Read once, so that it serves every graph of a sweep, and workers on other machines."""

    name: str
    data: bytes = attrs.field(repr=False)
    suffix: str
    """The extension beneath all packing."""

    @classmethod
    def read(cls, path: str | os.PathLike[str]) -> "GivenFile":
        from roundwise.graphs.formats.binary.archives import read_bytes
        from roundwise.graphs.limits import Limits
        from roundwise.graphs.textfile import reporting

        with reporting(name := os.fspath(path)):
            return cls(name, *read_bytes(name, Limits()))
