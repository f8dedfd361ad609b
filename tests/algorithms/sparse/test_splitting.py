from actors import Bounds
from algorithms.sparse.splitting import Splitting
from tests.algorithms.support import carried, valid

DENSE = "gnp:n=80,p=0.3"


def test_a_split_that_does_not_pay_is_left_out():
    result = valid("split-coloring", "complete:n=40")
    assert not carried(result, "split")
    assert max(result.outputs.values()) == 40
    assert Splitting(257, "linear", 0.5).palette(Bounds(258, 257, 258)) == 3 * 257 + 1


def test_a_split_that_pays_is_made():
    split, whole = (
        valid("split-coloring", "complete:n=12", method="superlinear", arboricity=300, p=p)
        for p in (None, 300)
    )
    assert carried(split, "split") and not carried(whole, "split")
    assert 2 * split.budget <= whole.budget


def test_the_rounds_still_grow_far_slower_than_λ():
    known = Bounds(10**9, 10**9, 10**9)
    small, large = (Splitting(λ, "linear", 0.5).rounds(known) for λ in (10**5, 10**7))
    assert large < 20 * small


def test_repeated_splitting_splits():
    twice = valid("split-coloring", DENSE, model="congest", p=5, arboricity=16)
    assert carried(twice, "split") > 2 * carried(twice, "layers")
    assert not carried(valid("split-coloring", "karate"), "split")
    assert carried(valid("arb-mis", DENSE, method="linear", p=5, phase1_steps=0), "phase2/split")
