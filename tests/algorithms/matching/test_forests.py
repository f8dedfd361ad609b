from algorithms.coloring.cole_vishkin import cole_vishkin_rounds
from tests.algorithms.support import EIGHT_REGULAR, valid


def test_after_its_forests_turn_each_edge_has_a_matched_end():
    result = valid("panconesi-rizzi", EIGHT_REGULAR)
    matched_at = {v: r for v, r in result.decided_at.items() if result.outputs[v] is not None}
    first_turn = 2 + cole_vishkin_rounds(len(EIGHT_REGULAR))
    assert max(matched_at.values()) > first_turn + 12, "only two forests had work"
    for v in EIGHT_REGULAR:
        for f, parent in enumerate(sorted(u for u in EIGHT_REGULAR[v] if u > v), start=1):
            assert min(matched_at.get(end, 10**9) for end in (v, parent)) <= first_turn + 6 * f
