import random

import pytest

from roundwise.testing import assert_local, assert_passes, assert_valid, corner_cases


async def everybody(node):
    return True


async def coin(node):
    return random.random()


def test_assert_valid():
    for graph in corner_cases("connected"):
        assert assert_valid("luby", graph, engine="direct").problem == "mis"
    with pytest.raises(AssertionError, match="neighbours 0 and 1 both joined"):
        assert_valid(everybody, "path:n=2", "mis")
    with pytest.raises(AssertionError, match="unchecked"):
        assert_valid(everybody, "path:n=2")


def test_assert_local():
    assert assert_local(everybody, "path:n=5", nodes=1).status == "passed"
    with pytest.raises(AssertionError, match="global `random`"):
        assert_local(coin, "path:n=5")


def test_assert_passes(tmp_path):
    assert assert_passes("luby", "mis", family="cycles", seeds=1).cases > 10
    with pytest.raises(AssertionError, match=r"(?s)2 nodes.*run \S*test_testing.py:everybody"):
        assert_passes(everybody, "mis", out=tmp_path)
