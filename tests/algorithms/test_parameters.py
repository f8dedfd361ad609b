import math
from typing import Annotated, Literal

import pytest

from algorithms.parameters import parameters_of
from roundwise import About, InputError


async def behaviour(
    node,
    k: Annotated[int, About(least=1, most=9)] = 1,
    c: Annotated[float, About(above=0)] = 1,
    cap: int | None = None,
    name: str = "",
    method: Annotated[Literal["sweep", "minima"], About()] = "sweep",
    anything=0,
):
    pass


PARAMETERS = parameters_of(behaviour)


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("k", "3.0", 3),
        ("c", "0.5", 0.5),
        ("cap", "None", None),
        ("name", "12", "12"),
        ("anything", "[1, 2]", [1, 2]),
        ("anything", "a word", "a word"),
    ],
)
def test_text_is_read_by_the_annotation(name, text, value):
    assert repr(PARAMETERS[name].parse(text)) == repr(value)


@pytest.mark.parametrize(
    ("name", "value", "said"),
    [
        ("k", 0, "k must be at least 1, not 0"),
        ("k", 10, "k must be at most 9, not 10"),
        ("k", 1.5, "k must be an integer"),
        ("k", True, "k must be an integer"),
        ("c", 0, "c must be above 0"),
        ("c", math.inf, "c must be a number"),
        ("method", "swep", "Did you mean 'sweep'"),
    ],
)
def test_a_value_outside_its_limits_is_refused(name, value, said):
    with pytest.raises(InputError, match=said):
        PARAMETERS[name].check(value)


def test_an_annotation_that_cannot_be_evaluated_leaves_the_parameter_untyped():
    async def hinted(node, k: "Missing" = 2):  # noqa: F821
        pass

    assert (parameters_of(hinted)["k"].kind, parameters_of(hinted)["k"].default) == (None, 2)
