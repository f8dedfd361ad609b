"""Serve a site from a subfolder, and use it as a person would. The benchmark does so too."""

import json
import re
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from tests.extras import ROOT

SUBFOLDER = "courses/week 1"


def tutorial(name):
    text = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")
    return re.search(rf"```python\n(# {name}\n.*?)```", text, re.DOTALL)[1]


class _Plain(SimpleHTTPRequestHandler):
    """A host that sends no special header, and has not heard of WebAssembly."""

    def guess_type(self, path):
        known = path.endswith((".html", ".js", ".css"))
        return super().guess_type(path) if known else "application/octet-stream"

    def log_request(self, *_):
        self.server.asked.append(self.path)

    def log_message(self, *_):
        pass


@contextmanager
def hosting(root):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Plain, directory=root)) as server:
        server.asked, server.url = [], f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()


class Visitor:
    """``trouble`` collects errors, dialogs, and any request that leaves 127.0.0.1, unsent."""

    def __init__(self, browser, url, **options):
        self.url, self.trouble = url, []
        self.context = browser.new_context(**{"viewport": {"width": 1280, "height": 720}} | options)
        self.context.route(re.compile(r"^https?://(?!127\.0\.0\.1:)"), self._refuse)
        self.context.on("weberror", lambda error: self.trouble.append(error.error.stack))
        self.context.on("console", lambda message: self.trouble.append(message.text))
        self.context.on("dialog", lambda box: (self.trouble.append(box.message), box.dismiss()))
        self.page = self.context.new_page()
        self.page.set_default_timeout(90_000)
        self.viewer = self.page.frame_locator("#screen iframe")
        self.open(url)

    def _refuse(self, route):
        self.trouble.append(route.request.url)
        route.abort()

    def open(self, url):
        self.page.goto("about:blank")
        self.page.goto(url)
        self.page.wait_for_selector("#headline")

    def edit(self):
        self.page.click("#show-edit")

    def start_from(self, name):
        self.page.select_option("#starter", name)

    def write(self, code):
        self.edit()
        self.page.click("#code")
        self.page.keyboard.press("Control+a")
        self.page.keyboard.insert_text(code)

    @property
    def code(self):
        return self.page.evaluate("ace.edit('code').getValue()")

    def press(self, button):
        """Gives the report, once Python has answered."""
        self.page.click(button)
        return self.report()

    def report(self):
        self.page.wait_for_selector("#report:not([data-tone=busy])", state="attached")
        return self.page.text_content("#report")

    def click_board(self, x, y):
        box = self.page.locator("#board").bounding_box()
        self.page.mouse.click(box["x"] + x * box["width"], box["y"] + y * box["height"])

    def centre(self, name):
        box = self.page.locator(f'.node[data-name="{name}"] circle').bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def click_nodes(self, *names):
        for name in names:
            self.page.mouse.click(*self.centre(name))

    def drag(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=3)
        self.page.mouse.up()

    def draw_triangle(self):
        self.edit()
        self.page.click("#clear")
        for place in (0.5, 0.25), (0.25, 0.75), (0.75, 0.75):
            self.click_board(*place)
        self.click_nodes(0, 1, 1, 2)
        self.drag(self.centre(2), self.centre(0))

    def fill(self, label, text):
        field = self.page.locator("#details").get_by_label(label, exact=True)
        field.fill(text)
        field.press("Enter")

    def generate(self, name, **given):
        self.edit()
        self.page.click("#show-generators")
        self.page.select_option("#generator", name)
        for key, value in given.items():
            self.page.fill(f"#arguments [name={key}]", str(value))
        return self.press("#generate")

    def set(self, **settings):
        self.edit()
        self.page.click("#show-more")
        for name, value in settings.items():
            self.page.fill(f"#set-{name}", value)
        self.page.click("#more [data-close]")

    @property
    def size(self):
        return self.page.text_content("#size")

    def link(self):
        self.page.click("#show-share")
        self.page.wait_for_function("() => document.getElementById('link').value")
        link = self.page.input_value("#link")
        self.page.keyboard.press("Escape")
        return link

    def download(self, name):
        """A file's bytes, and the command."""
        self.page.click("#show-download")
        with self.page.expect_download() as download:
            self.page.locator("#download").get_by_role("button", name=name, exact=True).click()
        command = self.page.input_value("#command")
        self.page.keyboard.press("Escape")
        return download.value.path().read_bytes(), command

    def result(self):
        """The last run's, from its trace."""
        return json.loads(self.download("trace.jsonl")[0].splitlines()[-1])


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")


HOMEWORK = """
# The secret is in the last group.
problem = "check.py:fine"
submission = "mis.py:mis"
graphs = ["secret.txt"]
bounds = { n = "unknown" }

[[group]]
name = "open \\"ones\\" 😀"
points = 1.5
graphs = ["graphs/open.txt"]

[[group]]
name = "secret cases"
points = 2
hidden = true
seed = 987654
inputs = "secret.py:inputs"
"""
