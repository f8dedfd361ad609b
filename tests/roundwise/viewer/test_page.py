import json
import re
import subprocess
import sys

import networkx as nx
import pytest

from actors.models import MODELS
from roundwise import BandwidthExceeded, TraceOptions, read_trace, run, view
from roundwise.viewer import frames, steps
from roundwise.viewer.animation import Animation, Caps
from roundwise.viewer.frames import STEPS_UP_TO
from roundwise.viewer.page import page_of
from roundwise.web.assets import read_asset
from tests.roundwise.viewer.support import MARKUP, places, rows
from tests.roundwise.web.support import properties


@pytest.mark.slow
def test_a_page_needs_no_numpy_scipy_or_trio(tmp_path):
    script = """
import sys
sys.modules.update(dict.fromkeys(["numpy", "scipy", "trio", "matplotlib"]))
import roundwise
options = roundwise.TraceOptions("run", steps=True)
roundwise.run("luby", "gnp:n=30,p=0.2", engine="direct", trace=options)
assert "algorithms/mis/luby.py" in roundwise.view("run").html
"""
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True)


def test_it_shows_inline_in_a_notebook(page, tmp_path):
    with pytest.raises(BandwidthExceeded):
        run("luby", "karate", model="congest", bandwidth=54, trace=tmp_path / "run")
    cell = page_of(Animation(read_trace(tmp_path / "run"), Caps(nodes=9)))._repr_html_()
    page.set_content(cell)
    inline = page.frame_locator("iframe")
    assert "bandwidth is 54 bits" in inline.locator("#reason").inner_text()
    assert "Only 9 of the 34 nodes" in inline.locator(".remark").inner_text()
    inline.locator("#find").fill("3")
    inline.locator("#find").press("Enter")
    assert inline.locator("#subject").inner_text() == "Node 3"


def test_markup_stays_text(page, opened):
    async def marking(node, word=""):
        with node.phase(MARKUP):
            node.note(**{MARKUP: MARKUP})
            await node.broadcast(MARKUP)
        return MARKUP

    marking.__name__ = MARKUP
    graph = nx.path_graph([MARKUP, "b"])
    opened(marking, graph, "round=1&spacetime", params={"word": MARKUP}, problem="mis")
    assert page.text_content("#title") == MARKUP and MARKUP in page.text_content("#violations")
    page.mouse.click(*places(page)[0])
    assert page.text_content("#subject") == f"Node {MARKUP}"
    assert rows(page, "#inbox li")[0][2] == repr(MARKUP)
    assert (page.locator("img").count(), page.locator("script").count()) == (0, 2)


@pytest.mark.slow
def test_html_has_steps_up_to_a_size_unless_told_otherwise(cli, tmp_path):
    def has_code(*arguments):
        told = cli(*arguments, tmp_path / "page.html").err
        return "beats_all" in (tmp_path / "page.html").read_text(
            encoding="utf-8"
        ), "--steps" in told

    small, large = (f"path:n={STEPS_UP_TO + more}" for more in (0, 1))
    assert has_code("run", "luby", small, "--trace", tmp_path / "run", "--html") == (True, False)
    assert has_code("run", "luby", small, "--no-steps", "--html") == (False, False)
    assert has_code("run", "luby", large, "--html") == (False, True)
    assert has_code("run", "luby", large, "--steps", "--html") == (True, False)
    assert has_code("view", tmp_path / "run", "--no-steps", "-o") == (False, False)


def test_the_data_has_the_form_that_the_script_declares(tmp_path):
    run("luby", "path:n=2", trace=TraceOptions(tmp_path / "run", steps=True))
    data = json.loads(re.search('application/json">([^<]*)', view(tmp_path / "run").html)[1])
    for name, value in {
        "PageData": data,
        "FrameData": data["frames"][0],
        "CodeData": data["code"],
        "Scale": data["scales"][0],
        "Style": data["crashed"],
    }.items():
        assert value.keys() == properties("viewer", name)


@pytest.mark.parametrize(("module", "script"), [(frames, "run"), (steps, "steps")])
def test_the_script_numbers_things_as_python_does(module, script):
    source = read_asset(f"viewer/static/logic/{script}.js")
    numbers = {name: int(n) for name, n in re.findall(r"export const (\w+) = (\d+);", source)}
    assert numbers and numbers == {name: getattr(module, name) for name in numbers}


@pytest.mark.slow
@pytest.mark.parametrize("name", MODELS)
def test_every_model_has_a_page_in_its_own_words(page, opened, name):
    async def quiet(node):
        return True

    opened(quiet, "path:n=2", model=name)
    clock = MODELS[name].clock
    assert page.inner_text("#settings").startswith(name.upper())
    assert page.inner_text("#caption h2") == f"{clock.tick.title()} 0"
    assert page.get_attribute("#last", "aria-label") == f"Last {clock.tick}"
    assert rows(page, "#totals")[0][0] == clock.depth_total


@pytest.mark.slow
def test_the_policy_lets_no_other_script_run(browser, tmp_path):
    run("luby", "path:n=2", trace=tmp_path / "run")
    html = view(tmp_path / "run").html
    assert not re.search("https?:", html)
    planted = html.replace("</body>", "<script>document.title = 'planted'</script></body>")
    titles = []
    for text in planted, re.sub("<meta http-equiv.*", "", planted):
        with browser.new_context() as context:
            (tab := context.new_page()).set_content(text)
            assert tab.inner_text("#verdict") == "valid mis"
            titles.append(tab.title())
    assert titles == ["luby · Roundwise", "planted"]
