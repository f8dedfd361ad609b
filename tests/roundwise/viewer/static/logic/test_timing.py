"""The page of a run without rounds."""

import pytest

from tests.actors.support import first_heard, ping_pong
from tests.roundwise.viewer.support import inside, round_of, rows

pytestmark = pytest.mark.slow


def test_it_opens_on_the_diagram_and_steps_by_delivery(page, opened):
    opened(first_heard, "cycle:n=3", model="asynchronous", schedule="0>1,1>2", steps=True)
    assert page.is_visible("#diagram") and page.inner_text("#caption h2") == "Delivery 0"
    assert page.locator("#diagram .arrow").count() == 4
    page.keyboard.press("ArrowRight")
    assert round_of(page) == 1 and page.inner_text("#traffic") == "0 → 1 · time 1 · 2 in flight"
    spans = page.eval_on_selector_all(
        "#diagram .arrow line", "all => all.map(e => e.getBBox().width)"
    )
    assert spans[2] > 2.5 * spans[0], "the overtaken message spans three deliveries"
    inside(page, "selectNode(2)")
    assert [row[1] for row in rows(page, "#coming li")] == ["1", "0"]
    page.keyboard.press("s")
    page.wait_for_url("**spacetime=0*")
    page.reload()
    assert not page.is_visible("#diagram")


def test_a_node_has_heard_only_what_its_senders_knew(page, opened):
    async def once(node):
        node.decide(True)
        node.send(0, True)
        while True:
            await node.receive()

    opened(once, "path:n=3", "round=end&node=0", model="asynchronous", schedule="2>1,1>0")
    assert inside(page, "[...timing.past(0, run.lastFrame)]") == [0, 1]


def test_what_never_arrived_comes_last(page, opened):
    opened(ping_pong, "cycle:n=3", "round=end", model="asynchronous", max_messages=9)
    assert "the run ended with 2 messages in flight" in page.inner_text("#traffic")
