"""The message log: writing it, reading it, and asking it questions."""

from roundwise.traces.recording import TraceOptions

__all__ = ["TraceOptions"]
