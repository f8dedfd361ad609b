import pytest

from roundwise import compare
from tests.roundwise.sweeps.support import ONCE, names

pytestmark = pytest.mark.filterwarnings("ignore::actors.errors.Notice")


def test_the_plot_has_a_line_for_each_in_order(tmp_path):
    found = compare("weak-decomposition", "path:n=9", plot=tmp_path / "a.svg", **ONCE)
    assert (tmp_path / "a.svg").read_text().count("rozhon-ghaffari") == 1
    (axes,) = found._figure("rounds").axes
    assert [label.get_text() for label in axes.get_yticklabels()] == names(found)
    assert found._figure("quality").axes[0].get_xlabel() == "colours"
