"""The page in a real browser, compared with its trace."""

import networkx as nx
import pytest
from PIL import ImageColor

from roundwise import Doubt, TraceOptions, run, view
from roundwise.text.abridging import spell
from roundwise.viewer import styles
from tests.roundwise.viewer.support import colors, legend, places, round_of, rows


def test_stepping_both_ways_shows_the_traces_rounds(page, opened):
    trace = opened()
    rounds = sorted({0} | {event["round"] for event in trace})
    for round, key in [
        *((r, "ArrowRight") for r in rounds),
        *((r, "ArrowLeft") for r in rounds[::-1]),
    ]:
        bits = [e["bits"] for e in trace.events(round=round, kind="send")]
        decided = [e["value"] for e in trace.events(round=(0, round), kind="decide")]
        assert round_of(page) == round
        traffic = page.inner_text("#traffic").replace(",", "").split()
        assert (int(traffic[0]), int(traffic[3])) == (len(bits), sum(bits))
        shown = legend(page)
        assert shown.get("in the set", 0) == sum(decided)
        assert shown.get("undecided", 0) == 34 - len(decided)
        page.keyboard.press(key)


def test_the_canvas_shows_the_matching(page, opened):
    trace = opened("matching", "grid:rows=3,cols=5", "round=end")
    at, edges, partners = places(page), list(trace.graph.edges()), trace.result["outputs"]
    middles = [((at[u][0] + at[v][0]) / 2, (at[u][1] + at[v][1]) / 2) for u, v in edges]
    blue = [color == ImageColor.getrgb(styles.BLUE) for color in colors(page, middles)]
    assert blue == [partners[str(u)] == v for u, v in edges]


def test_scrubbing_folds_silence_and_counts_past_2_to_the_53(page, opened):
    late = 2**60 + 1

    async def sleeper(node):
        await node.broadcast(1)
        await node.listen(until=late - 1)
        with node.phase("late"):
            await node.broadcast(2)

    opened(sleeper, "path:n=3")
    box = page.locator("#track").bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + 30)
    page.mouse.down()
    assert round_of(page) == 1
    page.mouse.move(box["x"] + box["width"] - 5, box["y"] + 30)
    page.mouse.up()
    assert (round_of(page), page.inner_text("#phase")) == (late, "late")
    assert page.inner_text("#fold") == f"after {late - 2:,} silent rounds"
    page.wait_for_url(f"**#round={late}")
    page.evaluate(f"location.hash = 'round={late - 1}'")
    page.locator("#round").and_(page.get_by_text("1", exact=True)).wait_for()


def test_a_node_shows_its_mail_and_its_ball_and_stays_in_the_url(page, opened):
    trace = opened(at="round=1")
    page.mouse.click(*places(page)[2])
    page.wait_for_url("**#round=1&node=2")
    page.reload()
    assert page.inner_text("#subject") == "Node 2"
    sends = list(trace.events(round=1, kind="send"))
    for box, word, own, other in ("inbox", "from", "dst", "src"), ("outbox", "to", "src", "dst"):
        assert rows(page, f"#{box} li") == [
            [word, str(e[other]), spell(e["payload"]), f"{e['bits']} bits"]
            for e in sends
            if e[own] == 2
        ]
    page.click("#forward")
    ball = nx.ego_graph(nx.karate_club_graph(), 2, radius=2)
    assert rows(page, "#reach")[0][:2] == ["within 2 hops", f"{len(ball)} nodes"]
    page.click("#last")
    assert str(trace.result["outputs"]["2"]) in rows(page, "#state")[0]


def test_an_edge_shows_its_messages_also_after_pan_and_zoom(page, opened):
    trace = opened(graph="grid:rows=3,cols=4")
    before = places(page)
    page.mouse.move(*before[5])
    page.mouse.down()
    page.mouse.move(before[5][0] + 40, before[5][1] + 20)
    page.mouse.up()
    assert places(page)[0] == pytest.approx([before[0][0] + 40, before[0][1] + 20], abs=1)
    page.click("#zoom-in")
    (x, y), (x2, _) = places(page)[5:7]
    assert x2 - x == pytest.approx(1.5 * (before[6][0] - before[5][0]))
    page.mouse.click((x + x2) / 2, y)
    assert page.inner_text("#subject") == "Edge 5 – 6"
    assert [row[:3] for row in rows(page, "#messages li")] == [
        [str(e["round"]), "→" if e["src"] == 5 else "←", spell(e["payload"])]
        for e in trace.events(kind="send")
        if {e["src"], e["dst"]} == {5, 6}
    ]


def test_play_runs_to_the_end_and_pause_holds(page, opened):
    trace = opened()
    page.keyboard.press("Space")
    page.keyboard.press("Space")
    assert page.get_attribute("#play", "aria-pressed") == "false" and round_of(page) >= 1
    page.select_option("#speed", "50")
    page.click("#play")
    page.wait_for_selector("#play[aria-pressed=false]")
    assert round_of(page) == max(event["round"] for event in trace)
    light = colors(page, [(3, 300)])
    page.keyboard.press("t")
    assert sum(colors(page, [(3, 300)])[0]) < 100 < 700 < sum(light[0])


def test_phase_two_shows_clusters_and_colours_by_any_note(page, opened):
    trace = opened("mis", "grid:rows=4,cols=6", "round=end", params={"phase1_steps": 0})
    notes = [e for e in trace.events(kind="note") if "cluster" in e["state"]]
    cluster = {e["node"]: e["state"]["cluster"] for e in notes}
    assert legend(page)["clusters"] == len(set(cluster.values()))
    page.select_option("#color-by", label="Show cluster")
    assert legend(page)[str(cluster[0])] == list(cluster.values()).count(cluster[0])


def test_violations_are_listed_and_drawn(page, opened):
    async def pair(node):
        await node.next_round()
        return node.id < 2

    trace = opened(pair, "path:n=3", problem="mis")
    assert page.inner_text("#verdict") == "invalid mis" and "violation" not in legend(page)
    assert trace.result["violations"][0]["message"] in page.inner_text("#violations")
    page.click("#violations button")
    assert (round_of(page), legend(page)["violation"]) == (1, 1)
    (a, y), (b, _), (c, _) = places(page)
    broken, sound = colors(page, [((a + b) / 2, y), ((b + c) / 2, y)])
    assert broken[0] > broken[2] + 100 and sound[0] < sound[2]


@pytest.mark.parametrize("delays", [{}, {"engine": "delayed", "delay": "uniform:1,10"}])
def test_the_diagram_shows_losses_crashes_and_virtual_time(page, opened, delays):
    async def chatter(node):
        for _ in range(3):
            await node.broadcast(node.id)

    faults = {"cut": ["0,1@2:2"], "crash": {3: 2}}
    trace = opened(chatter, "path:n=4", "round=2&node=1", **faults, **delays)
    lost = list(trace.events(kind="drop"))
    assert legend(page)["lost"] == len(lost) == legend(page)["crashed"] == 1
    assert rows(page, "#inbox li.lost") == [["from", "0", "0", "lost"]]
    page.keyboard.press("s")
    counts = [page.locator(f"#diagram .{name}").count() for name in ("arrow", "lost", "crash")]
    assert counts == [trace.stats().messages, 1, 1]
    pulses = [e["time"] for e in trace.events(kind="pulse", round="1:")]
    xs = page.eval_on_selector_all("#diagram .pulse", "all => all.map(e => e.cx.baseVal.value)")
    assert len(xs) == len(pulses) and bool(pulses) == bool(delays)
    if delays:
        scale = (max(xs) - min(xs)) / (max(pulses) - min(pulses))
        assert xs == pytest.approx([min(xs) + scale * (t - min(pulses)) for t in pulses], abs=0.1)
    page.keyboard.down("Shift")
    page.mouse.click(*places(page)[0])
    page.keyboard.up("Shift")
    assert page.locator("#diagram .name").all_text_contents() == ["1", "2", "3"]


@pytest.mark.parametrize("nodes", [0, 1])
def test_a_graph_without_edges_has_a_page(page, opened, nodes):
    opened(graph=nx.empty_graph(nodes), at="spacetime&node=nobody&round=x")
    for key in "Space", "End", "+", "]":
        page.keyboard.press(key)
    assert (round_of(page), sum(legend(page).values())) == (0, nodes)


@pytest.mark.slow
def test_the_power_grid_is_shown_whole(page, opened, shared):
    trace = opened("matching", shared / "graphs" / "PowerGrid.gml", "round=1")
    assert not page.locator(".remark").count()
    assert legend(page)["Hello"] == 2 * trace.graph.edge_count
    page.keyboard.press("End")
    assert legend(page)["matched"] + legend(page)["unmatched"] == 4941


def test_a_node_outside_the_recording_gets_no_invented_round(page, tmp_path):
    run("luby", "karate", trace=TraceOptions(tmp_path / "run", nodes=[3]))
    view(tmp_path / "run", tmp_path / "run.html")
    page.goto(f"{(tmp_path / 'run.html').as_uri()}#round=end&node=20")
    assert "a round not shown" in page.inner_text("#state")
    assert "holds only nodes 3" in page.locator(".remark").first.inner_text()


def test_a_doubt_about_the_graph_stands_beside_the_verdict(page, opened, tmp_path):
    (path := tmp_path / "edges.csv").write_text("0,1\n5,0\n0,7\n")
    with pytest.warns(Doubt):
        opened(graph=path)
    assert page.is_visible("#doubt") and "use --header" in page.inner_text("p.alarm")
    opened()
    assert not page.is_visible("#doubt")
