"""The module paths of 0.2.0 go on importing, wherever their code has moved."""

import importlib
import subprocess
import sys

import pytest

from tests.extras import environment
from tests.released.releases import V0_2

DISSOLVED = {"roundwise.grading.describing", "roundwise.grading.sharing", "roundwise.runs.children"}
"""Undocumented, and with no one successor."""
MODULES = [name for name in V0_2.saved("modules") if not name.endswith("__main__")]


def lost(names):
    for name in names:
        try:
            importlib.import_module(name)
        except ModuleNotFoundError:
            yield name


def test_every_module_still_imports():
    assert set(lost(MODULES)) == DISSOLVED


def test_an_old_path_is_the_very_module_at_the_new_one():
    import actors.bits.code
    import actors.code

    assert actors.code is actors.bits.code and actors.code.__name__ == "actors.bits.code"


@pytest.mark.parametrize("package", ["actors", "algorithms"])
def test_the_lower_packages_forward_without_the_front_door(package, tmp_path):
    imports = "".join(f"import {name}\n" for name in MODULES if name.split(".")[0] == package)
    script = f"{imports}import sys\nsys.exit('roundwise' in sys.modules)"
    assert imports.count("\n") > 40
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=environment(), check=True)


def test_the_behaviours_keep_their_classes_and_functions():
    annotations = {"Bipartite", "Edge", "Parts", "Rename", "Rows", "Schedule", "Weight"}
    for name, names in V0_2.saved("modules").items():
        if name.startswith("algorithms"):
            assert set(names) - annotations <= set(vars(importlib.import_module(name))), name
