from tests.algorithms.support import go


def test_async_lcr_at_its_worst():
    result = go("async-lcr", "cycle:n=9", ids={v: 8 - v for v in range(9)})
    assert (result.status, result.messages) == ("valid", 9 * 10 // 2 + 9)
