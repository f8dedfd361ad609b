from algorithms.maths import prime_above
from roundwise import run


def test_primes_are_found_for_any_bound():
    primes = [q for q in range(2, 2100) if all(q % d for d in range(2, min(q, 50)))]
    assert [prime_above(q) for q in [0, *primes[:-1]]] == primes
    assert prime_above(3_215_031_750) > 3_215_031_751  # Fools the bases 2, 3, 5 and 7.
    assert prime_above(2**127 - 2) == 2**127 - 1
    assert run("linial", "cycle:n=9", ids="random", bounds={"id_bound": 2**128}).ok
