import json

import pytest

from tests.roundwise.auditing.support import CHEATS


@pytest.mark.parametrize("name", ["peek", "census"])
def test_the_command_exits_1_with_a_witness(cli, tmp_path, name):
    (tmp_path / "cheats.py").write_text(CHEATS)
    done = cli("audit", f"{tmp_path}/cheats.py:{name}", "path:n=30")
    assert done.code == 1 and "not local" in done.out and "edges removed" in done.out
    done = cli("audit", f"{tmp_path}/cheats.py:{name}", "path:n=30", "--json")
    witness = json.loads(done.out)["witness"]
    assert done.code == 1 and witness["expected"] != witness["found"]


def test_the_command_passes_or_says_that_nothing_was_tested(cli):
    done = cli("audit", "luby", "cycle:n=60", "--nodes", 2, "--model", "congest")
    assert done.code == 0 and "passed" in done.out
    done = cli("audit", "leader", "cycle:n=6", "--nodes", 2)
    assert done.code == 0 and "nothing was tested" in done.out
    assert cli("audit", "lubby", "cycle:n=6").code == 2
