"""Labels and numbers that are rare, but right."""

import networkx as nx
import pytest

from roundwise import InputError, read_trace, run
from tests.roundwise.text.support import VIEWS, own_id


class Host:
    def __repr__(self):
        return "host"


def test_labels_and_keys_that_print_alike_are_all_kept(tmp_path):
    hosts = [Host(), Host(), Host()]
    result = run(own_id, nx.path_graph(hosts), trace=tmp_path / "run.jsonl")
    assert result.to_json()["outputs"] == {"host": 0, "host #1": 1, "host #2": 2}
    trace = read_trace(tmp_path / "run.jsonl")
    assert trace.why("host #2").state == {"seen": {"1": "number", "1 #1": "text"}}
    with pytest.raises(InputError, match="Several nodes print as host"):
        trace.why(hosts[2])


def test_a_count_of_bits_with_thousands_of_digits(cli, tmp_path):
    (tmp_path / "views.py").write_text(VIEWS)
    behaviour, trace = f"{tmp_path}/views.py:views", tmp_path / "run.jsonl"
    narrowed = ["--trace", trace, "--trace-round", "2400", "--log"]
    done = cli("run", behaviour, "path:n=2", *narrowed)
    assert done.code == 0 and "e+4335 bits" in done.out
    result = run(behaviour, "path:n=2")
    assert "e+4335 bits" in repr(result) and int(result.to_json()["bits"], 16) == result.bits
    assert read_trace(trace).stats().max_message_bits == result.max_message_bits
    for command in (["stats", trace], ["show", trace], ["why", trace, 0]):
        assert "e+4335" in cli("trace", *command).out
        assert '"0x' in cli("trace", *command, "--json").out
    assert cli("view", trace, "-o", tmp_path / "run.html").code == 0
