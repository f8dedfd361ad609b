"""Do some work in a release's playground, and say what a page holds."""

import base64
import io
import json
import runpy
import shutil
import subprocess
import sys
import tempfile
import zipfile
import zlib
from pathlib import Path

PLACE = "courses/week 1"
"""A browser keeps a site's work under its path."""

CODE = '''async def idle(node):
    return None


async def survey(node, rounds: int = 1):
    """Δ, «α» and 🎲 must survive too."""
    for _ in range(rounds):
        heard = await node.broadcast((node.id, node.input))
    return [heard, [(channel.weight, channel.outgoing) for channel in node.channels]]
'''


def unpacked(link):
    return json.loads(zlib.decompress(base64.urlsafe_b64decode(link.split("#work=")[1] + "==")))


def shown(visitor):
    """The editors, the files and command that repeat the run, and the work as a link holds it."""
    archive = zipfile.ZipFile(io.BytesIO(visitor.download("Download all")[0]))
    return {
        "starter": visitor.page.input_value("#starter"),
        "code": visitor.code,
        "size": visitor.size,
        "files": {name: archive.read(name).decode() for name in archive.namelist()},
        "work": unpacked(visitor.link()),
    }


def outcome(visitor):
    visitor.press("#run")
    result = visitor.result()
    return {key: result[key] for key in ("status", "rounds", "messages", "bits", "outputs")}


def _work(visitor):
    """Use all that a link or the browser can hold."""
    page = visitor.page
    page.click("#theme")
    visitor.start_from("exercise ex1_bfs")
    visitor.write("# Begun, and put aside.\n")
    visitor.start_from("exercise ex4_mis")
    visitor.write(CODE)
    page.select_option("#function", "survey")
    visitor.draw_triangle()
    page.click("#weighted")
    page.click("#directed")
    visitor.click_nodes(0)
    visitor.fill("ID", "17")
    visitor.fill("Input", '[1, "é"]')
    page.mouse.click(
        *((a + b) / 2 for a, b in zip(visitor.centre(1), visitor.centre(2), strict=True))
    )
    visitor.fill("Weight", "2.5")
    page.get_by_role("button", name="Both ways").click()
    page.select_option("#problem", "")
    page.select_option("#model", "local")
    page.fill("#seed", "7")
    visitor.set(params="rounds=2", bounds="n=unknown; max_degree=9", cut="0,1@1:1")


def made_by(checkout):
    """Links and storage from the checkout's own page, driven by its own tests' helpers."""
    from playwright.sync_api import sync_playwright

    support = runpy.run_path(str(checkout / "tests/roundwise/playground/support.py"))
    with tempfile.TemporaryDirectory() as root, sync_playwright() as playwright:
        build = [sys.executable, "-B", "-m", "roundwise", "playground", Path(root, PLACE)]
        subprocess.run(build, cwd=checkout, check=True, capture_output=True)
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        with support["hosting"](root) as server:
            visitor = support["Visitor"](browser, f"{server.url}/{PLACE}/")
            _work(visitor)
            link = visitor.link()
            saved = {
                "link": link[link.index("#") :],
                "own": shown(visitor),
                "run": outcome(visitor),
            }
            visitor.open(link)
            visitor.write(f"{CODE}# A reader's remark.\n")
            visitor.generate("cycle", n=4)
            saved["edited link"] = shown(visitor)
            saved["storage"] = dict(sorted(visitor.page.evaluate("Object.entries(localStorage)")))
            assert not visitor.trouble, visitor.trouble
            return saved
