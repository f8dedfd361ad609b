"""The paper's lemmas, measured on the behaviours that the catalogue runs."""

from roundwise.lemmas.claims import LEMMAS, measure
from roundwise.lemmas.findings import Finding, Findings
from roundwise.lemmas.probes import Procedures

__all__ = ["LEMMAS", "Finding", "Findings", "Procedures", "measure"]
