"""Records that read as their JSON does."""

from typing import Any

import attrs


@attrs.frozen
class ByName:
    """Allows ``result.graph["nodes"]`` beside ``result.graph.nodes``, and ``dict(record)``."""

    def keys(self) -> list[str]:
        return list(attrs.fields_dict(type(self)))

    def __getitem__(self, name: str) -> Any:
        if name not in self.keys():
            raise KeyError(name)
        return getattr(self, name)
