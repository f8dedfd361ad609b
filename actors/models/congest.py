"""CONGEST: in each round, a message of O(log n) bits on each port."""

from actors.bits.meter import Meter
from actors.bounds import Bounds
from actors.models.synchronous import Synchronous
from actors.topology import Topology

WORDS_PER_MESSAGE = 8


class Congest(Synchronous):
    name, title = "congest", "CONGEST"

    def default_bandwidth(self, graph: Topology, bounds: Bounds) -> int:
        # The model takes it that a weight fits in a message, and a float outgrows 8 short words.
        floats = any(type(weight) is float for row in graph.weights or () for weight in row)
        return WORDS_PER_MESSAGE * bounds.word + (Meter().size(0.0) if floats else 0)
