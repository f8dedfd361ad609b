"""The playground in Chromium, served from a subfolder."""

import io
import json
import re
import shlex
import zipfile
from contextlib import chdir

import pytest

from actors.models import MODELS
from roundwise.graphs import load_topology
from roundwise.graphs.generators import GENERATORS
from tests.roundwise.playground.support import tutorial

pytestmark = pytest.mark.slow

COSTS = ("status", "rounds", "messages", "bits", "outputs", "graph")


def costs(result):
    return {key: result[key] for key in COSTS}


def repeated(visitor, cli, folder):
    """Download everything, and run the page's command on CPython. Both runs must agree."""
    archive, command = visitor.download("Download all")
    zipfile.ZipFile(io.BytesIO(archive)).extractall(folder)
    assert (folder / "command.txt").read_text() == f"{command}\n"
    with chdir(folder):
        done = cli(*shlex.split(command)[1:], "--json")
    here = json.loads((folder / "trace.jsonl").read_text().splitlines()[-1])
    assert costs(json.loads(done.out)) == costs(here), done.err
    return here


def test_a_student_draws_a_triangle_and_mends_dice(visit):
    student = visit()
    student.start_from("exercise ex4_mis")
    student.draw_triangle()
    assert student.size == "3 nodes, 3 edges"
    student.write(tutorial("dice.py"))
    student.page.select_option("#model", "local")
    student.page.keyboard.press("Control+Enter")
    assert "Not a valid mis" in student.report()
    assert student.viewer.locator("#verdict").text_content() == "invalid mis"
    assert "roll = node.rng.randint(1, 6)" in student.viewer.locator("#listing").text_content()
    student.page.wait_for_function("() => document.activeElement.tagName === 'IFRAME'")
    student.page.keyboard.press("ArrowRight")
    student.viewer.locator("#round:text-is('1')").wait_for()
    student.page.keyboard.press("Alt+e")
    student.page.wait_for_selector("#board")

    assert "✗ small graphs" in student.press("#check")
    assert student.size == "2 nodes, 1 edge"
    student.write(tutorial("dice.py").replace('"joined"', "True"))
    assert "Is a tie between them broken?" in student.press("#check")
    assert student.size == "2 nodes, 1 edge"
    assert "neighbours 0 and 1 both joined" in student.press("text=Watch it fail")

    student.write(tutorial("mine.py"))
    report = student.press("#check")
    assert "Passed all" in report and "✗" not in report and report.count("✓") == 2


def test_the_page_agrees_with_the_command_line(visit, cli, tmp_path):
    visitor = visit()
    for name in "luby", "mis", "matching", "johansson", "bfs", "boruvka", "lcr", "floodset":
        visitor.start_from(name)
        assert "Valid" in visitor.press("#run"), name
        assert repeated(visitor, cli, tmp_path / name)["algorithm"] == name

    visitor.start_from("mis")
    visitor.generate("regular", n=60, d=5, seed=3)
    visitor.set(params="phase1_steps=1; shortcuts=false")
    visitor.page.fill("#seed", str(2**70))
    visitor.press("#run")
    flags = ["-p", "phase1_steps=1", "-p", "shortcuts=false", "--seed", 2**70, "--json"]
    theirs = json.loads(cli("run", "mis", "regular:n=60,d=5,seed=3", *flags).out)
    assert costs(visitor.result()) == costs(theirs) and theirs["shattering"]["survivors"]

    # Other code under the same name is the user's own.
    visitor.set(params="")
    visitor.write(tutorial("mine.py"))
    assert "Valid mis" in visitor.press("#run")
    assert visitor.result()["algorithm"] == "mis.py:mis"

    # An edited copy is still told its palette, and faults fall on the same messages.
    visitor.start_from("johansson")
    visitor.write(f"{visitor.code}\nprint('edited')\n")
    visitor.set(drop="0.2@1:3", crash="0@2; 7@1")
    assert "edited" in visitor.press("#run")
    result = repeated(visitor, cli, tmp_path / "edited")
    assert result["dropped"] and result["crashed"] == [0, 7]

    for name in GENERATORS:
        assert " has " in visitor.generate(name), name
        spec = visitor.size.partition(" · ")[2]
        stored = json.loads(visitor.download("graph.json")[0])
        edges = {tuple(sorted((link["source"], link["target"]))) for link in stored["links"]}
        assert edges == set(load_topology(spec).edges()), spec


def test_a_run_without_rounds_and_the_search_of_its_orders(visit, cli, tmp_path):
    visitor = visit()
    for name in "ghs", "async-bfs":
        visitor.start_from(name)
        visitor.set(delay="exponential:5")
        assert "Valid" in visitor.press("#run")
        assert repeated(visitor, cli, tmp_path / name)["model"] == "asynchronous"
    visitor.draw_triangle()
    assert "No order failed.The search was exhaustive" in visitor.press("#explore")

    visitor.start_from("exercise ex13_corrections")  # The triangle stays.
    assert "One order of delivery fails" in visitor.press("#explore")
    assert "Not a valid bfs" in visitor.press("text=Watch it fail")
    assert repeated(visitor, cli, tmp_path / "failing")["network"]["schedule"]
    assert "Not yet" in visitor.press("#check")
    assert "Schedule" in visitor.page.text_content("#chips")
    assert "Not a valid bfs" in visitor.press("text=Watch it fail")

    visitor.start_from("luby")
    visitor.set(delay="fixed:2")
    assert "which the playground lacks" in visitor.press("#run")


def test_what_is_drawn_is_what_nodes_are_given(visit, cli, tmp_path):
    visitor = visit()
    page = visitor.page
    visitor.start_from("start mine")
    visitor.write(
        "async def mine(node):\n"
        "    return [node.id, node.input, [(c.weight, c.outgoing) for c in node.channels]]\n"
    )
    visitor.draw_triangle()
    visitor.click_board(0.9, 0.3)
    visitor.click_nodes(3)
    page.keyboard.press("Delete")
    assert visitor.size == "3 nodes, 3 edges"
    page.keyboard.press("Control+z")
    assert visitor.size == "4 nodes, 3 edges"
    page.click("#redo")
    x, y = visitor.centre(0)
    visitor.drag((x, y), (x + 60, y - 10))
    assert visitor.centre(0) == pytest.approx((x + 60, y - 10), abs=2)

    visitor.click_nodes(0)
    visitor.fill("ID", str(2**70))
    visitor.fill("Input", "[1, 2]")
    visitor.click_nodes(1)
    visitor.fill("ID", "2")  # Node 2 had it, and gets 1.
    visitor.fill("Input", "<b>left</b>")
    page.click("#weighted")
    page.click("#directed")
    for (a, b), weight in {(0, 1): "2.5", (1, 2): "7", (2, 0): "-1"}.items():
        page.mouse.click(*map(lambda p, q: (p + q) / 2, visitor.centre(a), visitor.centre(b)))
        visitor.fill("Weight", weight)
    page.click("text=Reverse")
    visitor.fill("Weight", "heavy")  # Refused.
    page.fill("#seed", "5")
    visitor.press("#run")
    outputs = {
        "0": [2**70, [1, 2], [[2.5, True], [-1, True]]],
        "1": [2, "<b>left</b>", [[2.5, False], [7, True]]],
        "2": [1, None, [[-1, False], [7, False]]],
    }
    assert repeated(visitor, cli, tmp_path)["outputs"] == outputs

    # The work survives a reload, a look at other code, and a trip to another browser.
    link, code = visitor.link(), visitor.code
    visitor.start_from("luby")
    visitor.start_from("start mine")
    visitor.open(visitor.url)
    assert (visitor.code, visitor.size) == (code, "3 nodes, 3 edges")
    reader = visit()
    reader.write("# my own")
    reader.open(link)
    reader.press("#run")
    assert (reader.result()["outputs"], reader.result()["seed"]) == (outputs, 5)
    reader.write("# changed")
    reader.open(link)
    assert reader.code == "# changed"
    with reader.page.expect_navigation():
        reader.page.click("text=Drop my changes")
    reader.page.wait_for_selector("text=Someone shared this")
    assert reader.code == code
    reader.open(link[:-20])
    assert reader.code == "# my own" and "damaged" in reader.page.text_content("#banner")


def test_errors_endless_loops_and_files(visit):
    visitor = visit()
    page = visitor.page

    def marked():
        return page.evaluate("ace.edit('code').session.getAnnotations().map((a) => a.row + 1)")

    for code, words, line in [
        ("async def f(node):\n    x = 1\n    if x\n", "SyntaxError", 3),
        ("async def f(node):\n    await node.next_round()\n    1 / 0\n", "ZeroDivisionError", 3),
        ("async def f(node):\n    node.broadcast(1)\n    return 1\n", "forgot an `await`", 2),
        ("async def f(node):\n    await f(node)\n", "RecursionError", 2),
        ("import numpy\n", "the playground lacks", 1),
    ]:
        visitor.write(code)
        assert marked() == []
        assert words in visitor.press("#run")
        assert marked() == [line]
        page.wait_for_selector(".faulty")

    visitor.write("async def f(node):\n    while True:\n        await node.next_round()\n")
    assert "still running at the limit" in visitor.press("#run")
    visitor.write("async def f(node):\n    while True:\n        print('again')\n")
    page.click("#run")
    page.wait_for_selector("#report :text('which is not shown')")
    assert "Stopped" in visitor.press("#stop")
    visitor.write(tutorial("greedy.py"))
    assert "Valid mis" in visitor.press("#run")
    assert len(page.workers) == 1

    drop = """([name, text]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], name));
        document.dispatchEvent(new DragEvent("drop", { dataTransfer, cancelable: true }));
    }"""
    page.evaluate(drop, ["roads.csv", "from,to,weight\nOslo,<i>,3\n<i>,Zürich,4.5\n"])
    page.wait_for_selector("text=roads.csv has 3 nodes and 2 edges")
    assert page.locator(".edge text").all_text_contents() == ["3", "4.5"]
    assert "Valid mis" in visitor.press("#run")
    assert visitor.result()["outputs"] == {"<i>": False, "Oslo": True, "Zürich": True}
    page.set_input_files("#upload", {"name": "a.gml", "mimeType": "", "buffer": b"graph [ node"})
    page.wait_for_selector("text=There is no graph to show")
    assert "The command line takes larger" in visitor.generate("regular", n=30_000, d=4)
    assert visitor.size == "3 nodes, 2 edges"


def test_a_phone_needs_no_sideways_scrolling_and_no_mouse(visit):
    visitor = visit(viewport={"width": 360, "height": 740}, has_touch=True, is_mobile=True)
    page = visitor.page
    page.tap("#clear")
    for x in 80, 240:
        page.tap("#board", position={"x": x, "y": 150})
    for name in 0, 1:
        page.tap(f'.node[data-name="{name}"] circle')
    assert visitor.size == "2 nodes, 1 edge"
    page.keyboard.press("a")
    page.get_by_label("Join to").select_option(label="0")
    assert visitor.size == "3 nodes, 2 edges"
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_the_models_are_those_of_the_registry(visit, cli, tmp_path):
    visitor = visit()
    page = visitor.page
    assert page.locator("#model option").all_text_contents() == [name.upper() for name in MODELS]
    page.select_option("#model", "broadcast-congest")
    assert not page.is_visible("#explore")
    assert re.match(r"Valid mis: \d+ rounds", visitor.press("#run"))
    assert visitor.viewer.locator("#settings").text_content().startswith("BROADCAST-CONGEST, ")
    assert repeated(visitor, cli, tmp_path)["model"] == "broadcast-congest"
    visitor.write("async def f(node):\n    await node.exchange({p: p for p in node.ports})\n")
    assert "sent different messages" in visitor.press("#run")

    visitor.start_from("luby")
    page.select_option("#model", "local")
    page.click("#show-more")
    page.select_option("#set-synchronizer", "alpha")
    page.click("#more [data-close]")
    assert page.is_visible("#explore")
    assert re.match(r"Valid mis: [\d,]+ messages", visitor.press("#run"))

    page.click("#theme")
    visitor.viewer.locator("html[data-theme=dark]").wait_for()
    assert not visitor.viewer.locator("#theme").is_visible()
