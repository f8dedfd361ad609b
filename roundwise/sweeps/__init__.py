"""Many runs: every combination of algorithms, graphs, parameters and seeds."""

from roundwise.sweeps.rows import Rows
from roundwise.sweeps.sweeping import sweep

__all__ = ["Rows", "sweep"]
