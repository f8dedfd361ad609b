"""The link and the saved work that each release's playground made, in today's."""

import json

import pytest

from tests.released.playground import PLACE, outcome, shown
from tests.released.releases import RELEASES
from tests.released.support import assert_holds
from tests.roundwise.playground.conftest import browser, host, npm, root, visit  # noqa: F401

pytestmark = pytest.mark.slow


@pytest.fixture(params=[r for r in RELEASES if r.has_playground], ids=lambda r: r.version)
def saved(request):
    return request.param.saved("playground")


@pytest.fixture
def return_to(visit, host):  # noqa: F811
    """Open the site in a browser that holds this storage."""

    def return_to(storage, link=""):
        items = [{"name": name, "value": value} for name, value in storage.items()]
        state = {"origins": [{"origin": host.url, "localStorage": items}]}
        return visit(f"{PLACE}/{link}", storage_state=state)

    return return_to


def test_a_link_opens_whole_and_runs_as_it_did(saved, return_to):
    reader = return_to({}, saved["link"])
    assert "Someone shared this" in reader.page.text_content("#banner")
    assert_holds(shown(reader), saved["own"])
    assert_holds(outcome(reader), saved["run"])


def test_saved_work_opens_whole(saved, return_to):
    student = return_to(saved["storage"])
    assert_holds(shown(student), saved["own"])
    assert student.page.get_attribute("html", "data-theme") == "dark"
    student.start_from("exercise ex1_bfs")
    assert student.code == "# Begun, and put aside.\n"


def test_changes_to_a_link_are_kept(saved, return_to):
    assert_holds(shown(return_to(saved["storage"], saved["link"])), saved["edited link"])


def test_work_that_has_lost_a_part_is_noticed(saved, return_to):
    key = next(key for key in saved["storage"] if key.endswith("/ | work"))
    work = json.loads(saved["storage"][key])
    del work["graph"]["nodes"][0]["input"]
    student = return_to(saved["storage"] | {key: json.dumps(work)})
    with pytest.raises(AssertionError):
        assert_holds(shown(student), saved["own"])
