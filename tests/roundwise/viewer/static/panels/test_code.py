"""The code pane in a real browser."""

import json
import re
from collections import Counter

import pytest

from roundwise import view
from tests.extras import ROOT
from tests.roundwise.viewer.support import MARKUP, inside, legend, marks, round_of, rows

TUTORIAL = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")
DICE = re.search(r"```python\n(# dice\.py\n.*?)```", TUTORIAL, re.DOTALL)[1]


@pytest.fixture
def saved(tmp_path):
    def saved(text):
        (tmp_path / "dice.py").write_text(text, encoding="utf-8")
        return f"{tmp_path / 'dice.py'}:mis"

    return saved


def variables(page):
    texts = rows(page, "#locals")[0]
    return dict(zip(texts[::2], texts[1::2], strict=True))


def margins(page):
    script = "all => all.map(e => [e.closest('.line').dataset.line, Number(e.textContent)])"
    return dict(page.eval_on_selector_all(".margin .waiting", script))


def line(page, kind="here"):
    return page.inner_text(f".line.{kind} code").strip()


def test_the_tutorials_counterexample_shows_equal_rolls(page, cli, saved, tmp_path):
    assert "note" not in DICE
    graded = cli("grade", saved(DICE), "--problem", "mis", "--out", tmp_path / "out")
    [html] = (tmp_path / "out").rglob("*.html")
    assert graded.code == 1 and str(tmp_path) not in html.read_text(encoding="utf-8")
    page.goto(html.as_uri())
    heading, *table = rows(page, "#everyone tr")
    rolls = [row[heading.index("roll")] for row in table]
    assert len(rolls) == 2 and rolls[0] == rolls[1] and rolls[0] in "123456"
    for v in 0, 1:
        page.locator(".decision button").nth(v).click()
        assert page.inner_text("#subject") == f"Node {v}" and round_of(page) == 2
        assert line(page, "decided") == "return True" and variables(page)["roll"] == rolls[0]


def test_margins_and_variables_follow_the_trace(page, opened):
    trace = opened(steps=True, at="node=5")
    for round in range(4):
        states = [trace.state(v, round) for v in (5, 24)]
        waiting = [e["stack"][0]["line"] for e in trace.events(round=round, kind="step")]
        assert margins(page) == Counter(map(str, waiting))
        [call] = states[0].stack
        assert line(page) == call["text"] and list(variables(page)) == list(call["locals"])
        assert variables(page)["r"] == str(call["locals"]["r"])
        changed = call["changed"] if states[0].since == round else []
        assert page.locator("#locals dt:has(+ .changed)").all_inner_texts() == changed
        page.keyboard.press("ArrowRight")


@pytest.mark.slow
def test_it_works_by_keyboard_alone(page, opened, saved):
    trace = opened(saved(DICE), "path:n=9", steps=True, problem="mis")

    def tab_to(selector):
        for _ in range(60):
            page.keyboard.press("Tab")
            if page.evaluate("selector => document.activeElement.matches(selector)", selector):
                return
        pytest.fail(f"Tab never reaches {selector}")

    number = 1 + DICE.splitlines().index('            await node.broadcast("joined")')
    tab_to(f".line[data-line='{number}'] button")
    page.keyboard.press("Enter")
    joining = [
        e["node"] for e in trace.events(round=1, kind="step") if e["stack"][0]["line"] == number
    ]
    assert round_of(page) == 1 and sorted(inside(page, "[...view.brightNodes()]")) == joining
    page.keyboard.press("n")
    page.keyboard.press("n")
    assert page.inner_text("#subject") == "Node 1"
    tab_to("#locals button")
    page.keyboard.press("Enter")
    rolls = Counter(str(trace.state(v, 1).stack[0]["locals"]["roll"]) for v in range(9))
    assert legend(page).items() >= rolls.items()
    assert page.evaluate("document.activeElement.textContent") == "roll"
    page.wait_for_url("**&by=roll&label=roll")
    page.reload()
    written = [mark["text"] for mark in marks(page) if "text" in mark]
    assert Counter(written) >= rolls + Counter(map(str, range(9)))
    page.keyboard.press("c")
    assert not page.is_visible("#code")


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("return True", "return 1 // (node.id - 2)"),
        ('await node.broadcast("joined")', 'node.broadcast("joined")'),
        ("await node.next_round()", "await node.listen() and await node.listen()"),
    ],
    ids=["exception", "forgotten await", "deadlock"],
)
@pytest.mark.slow
def test_a_failed_run_opens_on_the_node_and_the_line(page, opened, saved, right, wrong):
    trace = opened(saved(DICE.replace(right, wrong)), "complete:n=3", steps=True)
    assert page.inner_text("#subject") == f"Node {trace.result['at']}"
    assert wrong in line(page, "failing") and wrong in page.inner_text("#reason")
    shared = view(trace, steps=False).html
    assert "randint" not in shared and json.dumps(wrong)[1:-1] not in shared


@pytest.mark.slow
def test_the_papers_figures_show_their_steps(page, opened):
    trace = opened("israeli-itai", "path:n=6", "round=1&node=2", steps=True)
    assert page.inner_text("#numbered").startswith("Step 1")
    assert page.locator("#stack button").all_inner_texts() == ["israeli_itai", "match"]
    page.keyboard.press("u")
    assert line(page) == trace.state(2, 1).stack[0]["text"] and "patience" in variables(page)
    page.keyboard.press("g")
    assert margins(page) == {"1.": 6}
    page.click(".line[data-line='2.']")
    assert round_of(page) == 2 and "Accept the proposal" in page.inner_text(".line.here")


@pytest.mark.slow
def test_source_and_variables_stay_text(page, opened, saved):
    text = (
        f"async def mis(node):\n    x = {MARKUP!r}  # </script><img>\n    await node.broadcast(x)\n"
    )
    opened(saved(text), "path:n=2", "node=0&by=x&label=x", steps=True)
    assert page.locator(".line code").all_text_contents() == text.splitlines()
    assert variables(page) == {"x": repr(MARKUP)} and not page.locator("img").count()


@pytest.mark.slow
def test_a_phone_needs_no_sideways_scrolling(page, opened):
    opened("matching", steps=True, at="round=2&node=0")
    page.set_viewport_size({"width": 375, "height": 667})
    try:
        assert page.evaluate("document.documentElement.scrollWidth") == 375
        assert page.locator("#forward").bounding_box()["y"] < 667
    finally:
        page.set_viewport_size({"width": 1280, "height": 800})


@pytest.mark.slow
def test_the_grader_can_keep_the_source_out(cli, saved, tmp_path):
    cli("grade", saved(DICE), "--problem", "mis", "--no-steps", "--out", tmp_path / "out")
    [html] = (tmp_path / "out").rglob("*.html")
    assert "randint" not in html.read_text(encoding="utf-8")


@pytest.mark.slow
def test_the_pane_works_in_a_sandboxed_frame(page, opened):
    trace = opened(steps=True)
    page.goto("about:blank")
    page.set_content(view(trace)._repr_html_())
    inline = page.frame_locator("iframe")
    inline.locator(".line.visited", has_text="Signal.LEAVE").click()
    assert inline.locator("#round").inner_text() == "2"


def test_a_bundled_algorithm_opens_in_its_own_file_and_not_in_a_helper(page, opened):
    trace = opened("boruvka", "path:n=4", "round=2&node=0", steps=True)
    assert trace.state(0, 2).stack[-1]["function"] == "sleep_until"
    assert line(page) == "await sleep_until(node, end)"
