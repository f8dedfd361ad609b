import subprocess
import sys

import pytest

from actors.errors import InputError
from roundwise.graphs import generators, load_topology
from tests.roundwise.graphs.support import RANDOM


@pytest.mark.parametrize(
    ("spec", "cause"),
    [
        ("regualr:n=9,d=2", "Did you mean 'regular'"),
        ("grid:row=3,cols=3", "Did you mean 'rows'"),
        ("regular:n=10", "lacks d"),
        ("path", "Write path:n="),
        ("path:9", "not KEY=VALUE"),
        ("path:n=1,n=2", "twice"),
        ("path:n=-1", "from 0 up"),
        ("path:n=2.5", "whole number"),
        ("gnp:n=9,p=nan", "must be a number"),
        ("gnp:n=9,p=2", "probability"),
        ("cycle:n=2", "3 or more"),
        ("regular:n=9,d=3", "even"),
        ("regular:n=4,d=4", "less than n"),
        ("ba:n=3,m=3", "m must be"),
        ("girth:n=100,d=4", "160 or more"),
        ("hubtree:hubs=9,degree=4,scales=3", "2 or more"),
        ("path:n=1000000000000", "--max-nodes"),
        ("path:n=1e999999999", "past every limit"),
        ("grid:rows=1e6,cols=1e6", "--max-nodes"),
        ("hubtree:hubs=1e6,degree=1e6", "--max-nodes"),
        ("hypercube:d=1e18", "--max-nodes"),
        ("balanced:fanout=2,depth=1e18", "--max-nodes"),
        ("torus:rows=2,cols=5", "3 or more"),
        ("cover:k=1e9,of=karate", "--max-nodes"),
        ("cover:k=0,of=karate", "1 or more"),
        ("cover:of=cycle:n=5,k=2", "lacks k"),
        ("cover:k=2,of=no/such.txt", "no such file"),
        ("bipartite:left=1e6,right=1e6,p=0.5", "--max-edges"),
        ("complete:n=1e6", "--max-edges"),
        ("gnp:n=1e6,p=0.5", "--max-edges"),
        ("geometric:n=1e6,r=0.5", "--max-edges"),
        ("forests:n=10,k=1e12", "--max-edges"),
    ],
)
def test_bad_specs(spec, cause):
    with pytest.raises(InputError, match=cause):
        load_topology(spec)


def test_specs_can_be_told_parsed_and_varied(tmp_path, monkeypatch):
    assert all(map(generators.is_spec, ["karate", "path:n=3", "pathh:n=3"]))
    assert not any(map(generators.is_spec, ["g.txt", "-", r"C:\g.txt", "a/b:n=3", tmp_path]))
    monkeypatch.chdir(tmp_path)
    (tmp_path / "karate").write_text("1 2\n")
    assert load_topology("karate").n == 2
    spec = generators.parse_spec("regular:d=4").replace(n="1e2")
    assert (str(spec), spec.build().edge_count) == ("regular:d=4,n=100", 200)
    assert [(a.name, a.type, a.default) for a in generators.arguments("gnp").values()] == [
        ("n", int, None),
        ("p", float, None),
        ("seed", int, 0),
    ]


def test_small_graphs_need_no_numpy(save):
    sources = [*RANDOM, "karate", str(save("1 2\n"))]
    script = (
        "import sys; from roundwise.graphs import load_topology\n"
        f"list(map(load_topology, {sources})); sys.exit('numpy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
