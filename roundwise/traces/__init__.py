"""The message log: writing it, reading it, and asking it questions."""

from roundwise.traces.recording import TraceOptions
from roundwise.traces.trace import Trace, read_trace

__all__ = ["Trace", "TraceOptions", "read_trace"]
