from tests.algorithms.support import valid


def test_the_proofs_constants_cost_no_more_rounds_than_the_work_needs():
    for name, c in [("mis", 56), ("matching", 661), ("coloring", 1031)]:
        assert valid(name, "regular:n=200,d=6", c=c).last_round < 200
