import pytest

from algorithms.catalogue import earlier_colorings
from roundwise import InputError, Notice, run


def test_lists_need_the_method_that_uses_them():
    with pytest.raises(InputError, match=r"deg\+1 method"):
        run("multi-trial-coloring", "path:n=2", inputs={0: [4, 5], 1: [4, 5]})


@pytest.mark.parametrize("name", ["multi-trial-coloring", "oriented-coloring"])
def test_vast_palettes_are_announced_or_refused(name, monkeypatch):
    with pytest.raises(InputError, match="the limit is 200,000,000"):
        run(name, "path:n=9", bounds={"max_degree": 10**9})
    monkeypatch.setattr(earlier_colorings, "MANY_COLORS", 10)
    with pytest.warns(Notice, match="Each of 9 nodes would keep"):
        assert run(name, "star:n=9").ok
