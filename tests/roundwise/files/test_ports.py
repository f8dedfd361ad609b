import pytest

from roundwise import run
from tests.roundwise.runs.support import neighbours


@pytest.mark.parametrize(
    "text",
    [
        '{"0": [2, 1], "2": [1, 0]}',
        "0 2 1\n2 1 0\n",
        "0: 2 1\n2: 1, 0\n",
        "node,port0,port1\n0,2,1\n2,1,0\n",
        'node,ports\n0,"2, 1"\n2,"1, 0"\n',
    ],
)
def test_ports_from_a_file(tmp_path, text):
    (file := tmp_path / "ports.txt").write_text(text)
    assert run(neighbours, "cycle:n=3", ports=file).outputs == {0: [2, 1], 1: [0, 2], 2: [1, 0]}
