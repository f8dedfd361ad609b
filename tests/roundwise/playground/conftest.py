import json
import shutil

import pytest

from roundwise.playground import runtime
from roundwise.playground.building import build
from roundwise.playground.handlers import handle
from roundwise.playground.runtime import PACKAGES, cache_folder
from tests.extras import lacking
from tests.roundwise.playground.support import HOMEWORK, SUBFOLDER, Visitor, hosting, write
from tests.roundwise.viewer.conftest import browser  # noqa: F401


@pytest.fixture(scope="session")
def npm():
    cached = all(package.is_archive(cache_folder() / package.archive) for package in PACKAGES)
    if not cached and not shutil.which("npm"):
        lacking("npm", "apt-get install npm")


@pytest.fixture(scope="session")
def root(npm, tmp_path_factory):
    """What the host serves. The site is in a subfolder."""
    build((root := tmp_path_factory.mktemp("host")) / SUBFOLDER)
    return root


@pytest.fixture(scope="session")
def host(root):
    with hosting(root) as server:
        yield server


@pytest.fixture
def visit(browser, host):  # noqa: F811
    """Opens the site in a new browser profile. Any trouble there fails the test."""
    visitors = []

    def visit(place=f"{SUBFOLDER}/", **options):
        visitors.append(Visitor(browser, f"{host.url}/{place}", **options))
        return visitors[-1]

    yield visit
    for visitor in visitors:
        visitor.context.close()
    assert [visitor.trouble for visitor in visitors] == [[]] * len(visitors)


@pytest.fixture
def ask(tmp_path):
    def ask(task, code="", **more):
        ask.updates = []
        request = {"task": task, "files": {"my.py": code}, "file": "my.py", "algorithm": "my.py"}
        request |= {"graph": "path:n=3", "settings": {}, "places": {}, "title": "my"} | more
        return json.loads(handle(json.dumps(request), str(tmp_path), ask.updates.append))

    return ask


@pytest.fixture
def installed(tmp_path):
    for package in runtime.PACKAGES:
        files = dict.fromkeys(package.files, f"stands in for {package}")
        files["package.json"] = json.dumps({"version": package.version})
        write(tmp_path / "given" / "node_modules" / package.name, files)
    return tmp_path / "given"


@pytest.fixture
def homework(tmp_path):
    files = {
        "hw.toml": HOMEWORK,
        "check.py": "import helper\ndef fine(graph, outputs):\n    return []\n",
        "helper.py": "",
        "mis.py": "# the secret solution",
        "secret.py": "def inputs(graph, rng):\n    return {}\n",
        "secret.txt": "0 1\n",
        "graphs/open.txt": "0 1\n1 2\n",
    }
    write(tmp_path / "course", files)
    return tmp_path / "course" / "hw.toml"
