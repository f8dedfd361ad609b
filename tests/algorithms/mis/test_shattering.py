import pytest

from roundwise import BandwidthExceeded, run
from tests.algorithms.support import LARGE_GRID, carried, valid


def test_the_mis_itself_sends_in_every_step_of_phase_two():
    result = valid("mis", LARGE_GRID, phase1_steps=1)
    steps = ["ruling-set", "clusters", "decomposition", "merge", "color-classes", "check"]
    assert all(carried(result, f"phase2/{step}") for step in steps)


def test_in_congest_the_mis_says_which_step_needs_local():
    assert valid("mis", LARGE_GRID, model="congest").max_message_bits <= 8
    with pytest.raises(BandwidthExceeded, match=r"(?s)phase2/ruling-set.*step 3.*phase2=linear"):
        run("mis", LARGE_GRID, model="congest", params={"phase1_steps": 1})
