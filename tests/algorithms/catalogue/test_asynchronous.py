import pytest

from roundwise import InputError, explore
from tests.algorithms.support import go


@pytest.mark.parametrize(
    ("name", "graph"),
    [
        ("async-flood", "cycle:n=4"),
        pytest.param("async-echo", "complete:n=4", marks=pytest.mark.slow),
        ("async-bfs", "cycle:n=3"),
        ("async-lcr", "cycle:n=30"),
        ("ghs", "cycle:n=3"),
    ],
)
def test_right_under_every_schedule(name, graph):
    found = explore(name, graph)
    assert found.ok and found.exhaustive and found.problem


def test_an_entry_turns_its_model_on():
    assert go("ghs", "path:n=2").model == "asynchronous"
    for settings in {"model": "congest"}, {"synchronizer": "alpha"}:
        with pytest.raises(InputError, match=r"^ghs "):
            go("ghs", "path:n=2", **settings)
