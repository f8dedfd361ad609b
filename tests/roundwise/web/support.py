import re

from roundwise.web.assets import read_asset


def properties(package, typedef):
    """The names of an object's properties, as the package's JavaScript declares them."""
    source = read_asset(f"{package}/static/logic/types.js")
    block = re.search(rf"@typedef {{object}} {typedef}\b(.*?)(@typedef|\*/)", source, re.DOTALL)[1]
    return set(re.findall(r"@property \{.*\} \[?(\w+)", block))
