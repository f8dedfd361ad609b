"""The viewer's page in two parts: what the site ships, and the data that a run adds.

The worker runs strangers' code, so the page takes only data from it, and never HTML.
"""

import re

from roundwise.viewer.page import fill_page
from roundwise.web.assets import read_asset

_DATA = re.compile(r'(?<=<script id="data" type="application/json">)[^<]*')
_SCRIPT = re.compile(r"<script>(.*?)</script>", re.DOTALL)
PLACEHOLDER = "RUN-DATA-GOES-HERE"


def empty_page() -> str:
    """With `PLACEHOLDER` in place of a run, and with the script that talks to the playground."""
    return fill_page("Run", PLACEHOLDER, read_asset("playground/static/sandbox/bridge.js"))


def data_in(page: str) -> str:
    (data,) = _DATA.findall(page)
    return str(data)


def scripts_in(page: str) -> list[str]:
    return _SCRIPT.findall(page)
