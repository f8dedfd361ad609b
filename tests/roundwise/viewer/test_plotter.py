import networkx as nx
import pytest
from PIL import Image, ImageColor

from roundwise import run
from roundwise.plots import plot
from roundwise.viewer import styles
from tests.roundwise.viewer.support import told


@pytest.mark.slow
def test_plots_show_them_too(tmp_path):
    graph = nx.Graph([("a", "b", {"weight": 70}), ("b", "c", {"weight": 2.5})])
    settings = {"weights": "weight", "ids": "none", "problem": "edge-coloring"}
    run(told, graph, inputs={"a": [2], "b": [2, 1], "c": [1]}, trace=tmp_path / "run", **settings)
    plot(tmp_path / "run", tmp_path / "run.svg")
    text = (tmp_path / "run.svg").read_text(encoding="utf-8")
    assert [f"<!-- {word} -->" in text for word in ("70", "2.5", "1", "a")] == [True] * 3 + [False]
    plot(tmp_path / "run", tmp_path / "run.png")
    image = Image.open(tmp_path / "run.png").convert("RGB")
    stage = image.crop((0, 0, 0.8 * image.width, image.height))
    assert {ImageColor.getrgb(styles.BLUE), ImageColor.getrgb(styles.ORANGE)} <= {
        c for _, c in stage.getcolors(1 << 24)
    }
