"""Every entry of a released catalogue gives the outputs and costs that it gave."""

import pytest

from tests.released import calls
from tests.released.support import assert_holds, every


@every(lambda release: release.saved("results"))
def test_the_result_is_the_same(release, name):
    saved = release.saved("results")[name]
    then, now = saved["result"], calls.answer(release, saved["call"])
    assert_holds(now | {"version": then["version"]}, then)
    assert now["status"] == "valid"
    if name.endswith("-phase2"):
        assert now["shattering"]["survivors"] > 0


@pytest.mark.parametrize(
    "change",
    [{"bits": 6}, {"phases": []}, {"outputs": {"0": 1}}, {"outputs": {"0": True, "1": True}}],
)
def test_a_changed_result_is_noticed(change):
    then = {"bits": 5, "phases": [{"rounds": 1}], "outputs": {"0": True}}
    assert_holds(then | {"new": 1}, then)
    with pytest.raises(AssertionError):
        assert_holds(then | change, then)
