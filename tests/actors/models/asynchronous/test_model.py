import pytest

from roundwise import (
    InputError,
    audit,
)
from tests.actors.support import first_heard, go


@pytest.mark.parametrize(
    ("settings", "text"),
    [
        ({"engine": "delayed"}, "makes rounds out of delays"),
        ({"max_rounds": 5}, "Use --max-messages"),
        ({"shuffle": 1}, "takes no shuffle"),
        ({"schedule": "0>1", "delay": 2}, "Drop one"),
        ({"schedule": "0"}, "in quotes"),
        ({"schedule": "0>7"}, "no node '7'"),
        ({"schedule": [(0, 2)]}, "no edge"),
        ({"schedule": [0]}, "lists pairs"),
        ({"schedule": 3}, "must be a list"),
        ({"model": "local", "schedule": ""}, "with rounds takes no schedule"),
        ({"model": "local", "max_messages": 3}, "with rounds takes no max_messages"),
        ({"model": "congest", "synchronizer": "beta"}, "CONGEST has rounds"),
        ({"synchronizer": "gamma"}, "Unknown synchronizer"),
    ],
)
def test_refusals(settings, text):
    with pytest.raises(InputError, match=text):
        go(first_heard, "path:n=3", **settings)


def test_the_audit_refuses_the_model():
    with pytest.raises(InputError, match="roundwise explore"):
        audit("ghs", "path:n=3")
