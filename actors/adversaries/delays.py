"""How long messages take."""

import random
from collections.abc import Callable, Mapping

import attrs


@attrs.frozen
class Delay:
    """Latencies that are uniform from ``low`` to ``high``, or exponential with mean ``low``."""

    low: float
    high: float
    exponential: bool = False

    def sampler(self, rng: random.Random) -> Callable[[], float]:
        low, span, uniform = self.low, self.high - self.low, rng.random
        if self.exponential:
            return lambda: low * rng.expovariate(1)
        return lambda: low + span * uniform()


@attrs.frozen
class Delays:
    """Each link's distribution. Nodes are indices into the topology."""

    usual: Delay
    own: Mapping[tuple[int, int], Delay] = attrs.Factory(dict)

    def of(self, sender: int, receiver: int) -> Delay:
        return self.own.get((sender, receiver)) or self.own.get((receiver, sender)) or self.usual
