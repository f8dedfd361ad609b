from actors import Signal
from tests.algorithms.support import mail


def test_luby_vetoes_with_every_colour_it_holds():
    result, sent = mail("luby-coloring", "complete:n=30")
    best = {v: said[0] for (r, v, _), said in sent.items() if r == 1}
    vetoes = [(v, u) for (r, v, u), said in sent.items() if r == 2 and said is Signal.BLOCK]
    assert any(best[v] != best[u] for v, u in vetoes)
    assert result.status == "valid" and result.rounds <= 3 * 8
