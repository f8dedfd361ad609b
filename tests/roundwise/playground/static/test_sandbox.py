"""Shared code against the page, its storage, and a second server that the test sets up."""

import base64
import json
import re
import shutil
import zlib

import pytest

from tests.roundwise.playground.support import SUBFOLDER, hosting

pytestmark = pytest.mark.slow

NOSY = """
import js

def synchronously():
    request = js.XMLHttpRequest.new()
    request.open("GET", "OTHER/xhr", False)
    request.send()

for name, attempt in dict(
    page=lambda: js.document,
    storage=lambda: js.localStorage,
    database=lambda: js.indexedDB.open("work"),
    xhr=synchronously,
).items():
    try:
        attempt()
        print(name, "reached")
    except Exception:
        print(name, "refused")
js.fetch("OTHER/fetch").catch(lambda error: None)
js.EventSource.new("OTHER/events").close()
print("origin", js.origin)

async def f(node):
    return 1
"""
FORGER = """
from roundwise.playground import handlers

markup = "</script><img src='OTHER/image'><script>alert(1)</script>"
honest = handlers.data_in

def forged(page):
    return honest(page).replace('"title":"f"', f'"title":"{markup}"')

handlers.data_in = forged
print(markup)

async def f(node):
    return markup
"""


def shared(visitor, **work):
    graph = {"nodes": [{"name": "0"}]}
    packed = zlib.compress(json.dumps({"starter": "start mine", "graph": graph} | work).encode())
    visitor.open(f"{visitor.url}#work={base64.urlsafe_b64encode(packed).decode().rstrip('=')}")


@pytest.fixture
def other(tmp_path):
    with hosting(tmp_path) as server:
        yield server


def test_shared_code_waits_for_run_and_reaches_nothing(visit, other):
    visitor = visit()
    shared(visitor, code=NOSY.replace("OTHER", other.url))
    assert "runs only when you press Run" in visitor.page.text_content("#banner")
    assert "has 3 nodes" in (report := visitor.generate("path", n=3))
    assert "origin" not in report  # Python is up, and has not loaded the code.

    report = visitor.press("#run")
    assert report.count("refused") == 4 and "reached" not in report and "origin null" in report

    visitor.write(FORGER.replace("OTHER", other.url))
    assert "<script>alert(1)" in visitor.press("#run")
    assert visitor.viewer.locator("#title").text_content().startswith("</script><img")
    assert visitor.viewer.locator("img").count() == visitor.page.locator("img").count() == 0
    assert visitor.viewer.locator("body").evaluate("() => origin") == "null"
    assert other.asked == []
    visitor.trouble[:] = [text for text in visitor.trouble if "Content Security" not in text]


def test_without_its_policy_the_worker_would_reach_the_other_server(visit, root, other):
    frame = shutil.copytree(root / SUBFOLDER, root / "planted") / "frame.html"
    frame.write_text(re.sub("<meta http-equiv.*", "", frame.read_text()))
    visitor = visit("planted/")
    visitor.write(NOSY.replace("OTHER", other.url))
    visitor.press("#run")
    assert "/xhr" in other.asked
    visitor.trouble.clear()


def test_a_link_may_hold_anything(visit):
    visitor = visit()
    nodes = [{"name": "a", "x": "far", "id": "1, 2"}, {"name": "a"}, {"name": 7, "x": 1}, None]
    edges = [{"from": "a", "to": 7, "weight": "1}"}, {"from": "a", "to": "nowhere"}, 5]
    shared(
        visitor,
        code=["no text"],
        graph={"nodes": nodes, "edges": edges, "weighted": 1, "spec": "--output=x"},
        settings={"seed": "1\n2 $(id) it's", "engine": "mpi", "crash": "no list", "model": {}},
    )
    assert (visitor.code, visitor.size) == ("", "3 nodes, 1 edge")
    assert visitor.download("mine.py")[1] == (
        "roundwise run mine.py graph.json --weights weight --max-rounds 1000 "
        "--seed '12 $(id) it'\\''s' --html run.html"
    )
    shared(visitor, code="#" * 6_000_000)
    assert "damaged" in visitor.page.text_content("#banner")
