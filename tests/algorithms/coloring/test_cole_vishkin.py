import pytest

from algorithms.coloring.cole_vishkin import cole_vishkin_rounds
from roundwise import InputError, run
from tests.algorithms.support import valid


def test_cole_vishkin_is_quick_and_takes_its_orientation_from_the_inputs():
    assert cole_vishkin_rounds(2**32) == cole_vishkin_rounds(100_000) == 10
    by_root = valid("cole-vishkin", "path:n=40", inputs={39: True})
    by_parents = valid("cole-vishkin", "path:n=40", inputs={v: v + 1 for v in range(39)})
    assert by_root.bits == by_parents.bits != valid("cole-vishkin", "path:n=40").bits
    with pytest.raises(InputError, match="exactly one"):
        run("cole-vishkin", "path:n=3", inputs={0: 1})


@pytest.mark.slow
def test_cole_vishkin_on_a_long_cycle():
    assert valid("cole-vishkin", "cycle:n=100000").rounds <= 12
