import subprocess
import sys

import pytest

from actors.errors import InputError
from roundwise.graphs import load_topology
from tests.roundwise.graphs.support import EDGE_LIST, PATH_MATRIX


def test_missing_files(save, tmp_path):
    save(EDGE_LIST, "roads.txt")
    with pytest.raises(InputError, match=r"no such file. Did you mean .*roads.txt"):
        load_topology(tmp_path / "road.txt")
    with pytest.raises(InputError, match="Did you mean 'karate'"):
        load_topology("karatte")
    with pytest.raises(InputError, match="folder"):
        load_topology(tmp_path)


def test_a_misspelt_format_gets_a_suggestion(load):
    with pytest.raises(InputError, match="Did you mean 'metis'"):
        load("1 2\n", format="metsi")


def test_small_text_files_need_no_compiled_library(save):
    texts = [
        "a,b\nb,c\n",
        "3\n" + PATH_MATRIX,
        "[[0,1,0],[1,0,1],[0,1,0]]",
        "graph TD\na-->b-->c\n",
    ]
    code = (
        "import sys\n"
        "sys.modules.update(dict.fromkeys(['numpy', 'scipy', 'python_calamine', 'lzma', 'bz2']))\n"
        "from roundwise.graphs import IF_PRESENT, load_topology\n"
        "print([load_topology(p, weights=IF_PRESENT, oriented=IF_PRESENT).n for p in sys.argv[1:]])"
    )
    paths = [save(text, f"g{number}") for number, text in enumerate(texts)]
    done = subprocess.run([sys.executable, "-c", code, *paths], capture_output=True, text=True)
    assert done.stdout == "[3, 3, 3, 3]\n", done.stderr
