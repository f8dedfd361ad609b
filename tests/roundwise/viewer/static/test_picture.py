"""What the picture says on its edges and in its labels, and the picture as SVG and TikZ."""

import math
from collections import Counter
from itertools import combinations, product
from xml.etree import ElementTree

import networkx as nx
import pytest
from PIL import ImageColor

from roundwise import Violation, checker
from roundwise.viewer import styles
from tests.roundwise.viewer.support import MARKUP, colors, legend, marks, places, rows, told

BLUE = ImageColor.getrgb(styles.BLUE)
SVG = "{http://www.w3.org/2000/svg}"


def written(page):
    return [mark["text"] for mark in marks(page) if "text" in mark]


def along(page, *stops):
    """The colours at these shares of the way from one node to another."""
    at = [complex(*place) for place in places(page)]
    points = [at[u] + share * (at[v] - at[u]) for u, v, share in stops]
    return colors(page, [(point.real, point.imag) for point in points])


def saved(page, button):
    page.keyboard.press("e")
    with page.expect_download() as download:
        page.click(button)
    page.click("#close-save")
    return download.value.path().read_text(encoding="utf-8")


@pytest.mark.parametrize("node", [0, 2, 8, 32, 33])
@pytest.mark.slow
def test_payloads_cover_no_node_and_no_other_payload(page, opened, node):
    opened(at=f"round=1&node={node}")
    drawn = marks(page)
    plates = [[*m["points"][0], *m["points"][1]] for m in drawn if m.get("corner") and "fill" in m]
    discs = [(*m["points"][0], m["circle"]) for m in drawn if "circle" in m]
    assert len(plates) >= 0.6 * nx.karate_club_graph().degree[node]

    def apart(a, b):
        return a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1]

    assert all(apart(a, b) for a, b in combinations(plates, 2))
    for (left, top, right, bottom), (x, y, r) in product(plates, discs):
        assert math.hypot(max(left - x, 0, x - right), max(top - y, 0, y - bottom)) >= r


@pytest.mark.slow
def test_weights_arrows_and_ports_show_and_anonymous_nodes_have_no_id(page, opened):
    graph = nx.DiGraph([("a", "b", {"weight": 70}), ("c", "b", {"weight": 2.5})])
    given = {"weights": "weight", "oriented": True, "ids": "none"}
    opened(told, graph, "node=b", ports={"a": ["b"], "b": ["c", "a"], "c": ["b"]}, **given)
    assert Counter(written(page)) == Counter(["70", "2.5", "0", "0", "0", "1"])
    assert "ID" not in rows(page, "#state")[0] and "anonymous" in page.inner_text("#settings")
    page.keyboard.press("Escape")
    (a, _), (b, y), (c, _) = at = places(page)
    left = page.locator("#picture").bounding_box()["x"]
    tips = [m["points"][0][0] + left for m in marks(page) if len(m["points"]) == 3]
    assert len(tips) == 2 and all(abs(tip - b) < (c - a) / 8 for tip in tips)
    page.mouse.click((at[0][0] + b) / 2, y)
    assert rows(page, "#load")[0][:8] == [
        "weight", "70", "points", "a → b", "port at a", "0", "port at b", "1",
    ]  # fmt: skip
    page.keyboard.press("p")
    assert sorted(written(page)) == ["2.5", "70"]


@pytest.mark.slow
def test_a_tree_is_drawn_by_halves(page, opened):
    ports = {0: [0], 1: [0, 1], 2: [], 3: []}
    opened(told, "path:n=4", "round=0", inputs=ports, problem="spanning-tree")
    stops = (0, 1, 0.35), (0, 1, 0.65), (1, 2, 0.35), (1, 2, 0.65), (2, 3, 0.5)
    assert BLUE not in along(page, *stops)
    page.keyboard.press("End")
    page.wait_for_selector("#picture[data-moving=false]")
    assert [color == BLUE for color in along(page, *stops)] == [True, True, True, False, False]
    assert legend(page)["chosen"] == 2 and legend(page)["violation"]


@pytest.mark.slow
def test_edge_colours_orientations_and_port_matchings(page, opened):
    opened(
        told, "path:n=3", "round=end", inputs={0: [2], 1: [2, 1], 2: [1]}, problem="edge-coloring"
    )
    assert along(page, (0, 1, 0.4), (1, 2, 0.4)) == [ImageColor.getrgb(styles.ORANGE), BLUE]
    opened(told, "path:n=2", "round=end", inputs={0: [], 1: [0]}, problem="sinkless-orientation")
    [head] = [mark["points"] for mark in marks(page) if len(mark["points"]) == 3]
    assert head[0][0] < head[1][0] and legend(page)["oriented"] == 1
    opened(told, "path:n=3", "round=end", inputs={1: 1, 2: 0}, problem="port-matching")
    assert [color == BLUE for color in along(page, (0, 1, 0.5), (1, 2, 0.5))] == [False, True]


@pytest.mark.slow
def test_a_users_problem_is_drawn_and_its_violations_are_marked(page, opened):
    @checker(outputs="edges")
    def lonely(graph, outputs):
        yield Violation("lonely", [1, 2], "1 and 2 are apart")

    opened(told, "path:n=3", "round=end", inputs={0: [0], 1: [0], 2: []}, problem=lonely)
    chosen, broken = along(page, (0, 1, 0.4), (1, 2, 0.4))
    assert chosen == BLUE and broken[0] > broken[2] + 100 and legend(page)["violation"] == 1


async def fickle(node):
    node.note(edges=[])
    for edges in [0], []:
        await node.next_round()
        node.note(edges=edges if node.id < 2 else [])
    await node.next_round()
    node.note(edges=[0])
    return {0: [], 1: [1], 2: [0]}[node.id]


@pytest.mark.slow
@pytest.mark.parametrize(("round", "chosen"), [(1, [1, 0]), (2, [0, 0]), (3, [0, 1])])
def test_noted_edges_are_drawn_until_the_node_decides(page, opened, round, chosen):
    opened(fickle, "path:n=3", f"round={round}", problem="spanning-tree")
    assert [color == BLUE for color in along(page, (0, 1, 0.4), (1, 2, 0.4))] == chosen


@pytest.mark.slow
def test_the_picture_is_saved_as_svg_and_tikz(page, opened):
    names = [MARKUP[:14], "a_b%\\Δ", "\x1b{"]
    trace = opened("luby", nx.path_graph(names), "round=end")
    picture = ElementTree.fromstring(saved(page, "#save-svg"))
    texts = [element.text for element in picture.iter(f"{SVG}text")]
    assert {*names[:2], "?{", "in the set"} <= set(texts)
    drawn = picture.find(f"{SVG}g")
    members = [c for c in drawn.iter(f"{SVG}circle") if c.get("fill") == styles.BLUE]
    assert len(members) == sum(trace.result["outputs"].values())
    tikz = saved(page, "#save-tikz")
    assert r"{a\_b\%\textbackslash{}$\Delta$};" in tikz and r"{?\{};" in tikz
    assert tikz.count(" circle[") == len(list(picture.iter(f"{SVG}circle")))
    assert tikz.endswith("\\end{tikzpicture}\n") and page.input_value("#saved") == tikz
