import pytest

from algorithms.decomposition.classes import DecompositionBounds
from algorithms.decomposition.rozhon_ghaffari import Carving


@pytest.fixture
def one_carving_color(monkeypatch):
    """Too few colours, as under a false bound on the size."""
    monkeypatch.setattr(Carving, "quality", property(lambda c: DecompositionBounds(1, 2 * c.h)))
