"""Test that a behaviour knows only what its node was told, which Python cannot enforce."""

from roundwise.auditing.auditor import audit
from roundwise.auditing.report import Audit, Decision, Sample, Witness

__all__ = ["Audit", "Decision", "Sample", "Witness", "audit"]
