import pytest

from tests.algorithms.support import weakest


@pytest.mark.parametrize("n", [32, 128])
def test_messages_on_a_ring(n):
    ring, bits = f"cycle:n={n}", n.bit_length() - 1
    falling = {v: n - v for v in range(n)}
    assert weakest("lcr", ring, ids=falling).messages == n * (n + 3) // 2
    assert weakest("lcr", ring, ids="sorted").messages == 3 * n - 1
    # Reversed bits let half of the candidates survive each phase.
    spread = {v: int(f"{v:0{bits}b}"[::-1], 2) for v in range(n)}
    costs = [weakest("hirschberg-sinclair", ring, ids=ids).messages for ids in (falling, spread)]
    assert n * bits < max(costs) <= 8 * n * (1 + bits) + n
