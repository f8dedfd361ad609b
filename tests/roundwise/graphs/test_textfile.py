"""Errors name their line, and a doubt stands apart and beside every verdict."""

import json

import pytest

import roundwise
from tests.roundwise.graphs.support import MTX, PATH_MATRIX, WEIGHTED_MATRIX, zipped

LAUGHS = '<!DOCTYPE graphml [<!ENTITY a "ha"><!ENTITY b "&a;&a;">]>\n<graphml>&b;</graphml>'
DOUBTFUL, PLAIN = "0,1\n5,0\n0,7\n", "from,to\n5,0\n0,7\n"


@pytest.mark.parametrize(
    ("name", "content", "line", "cause"),
    [
        ("g.txt", "", 1, "empty"),
        ("g.txt", "\ufeff \n\n", 1, "empty"),
        ("g.txt", "# only\n# remarks\n", 2, "no edges"),
        ("g.txt", bytes(range(256)), 1, "binary"),
        ("g.txt", b"1 2\n2 3\n\0", 3, "binary"),
        ("g.txt", "1 2\n2 3\n3", 3, "cut short"),
        ("g.txt", "1 2\n2 3\n".encode("utf-16")[:-1], 2, "inside a character"),
        ("g.txt", "<!DOCTYPE html>\n<html>", 1, "web page"),
        ("g.txt", "version https://git-lfs.github.com/spec/v1\n", 1, "Git LFS"),
        ("g.csv", "Source,Target\n", 1, "no edge below"),
        ("g.csv", 'a,b\nb,"c\n', 2, "never closes"),
        ("g.xlsx", zipped({"[Content_Types].xml": "x"}), 1, "Save the sheet as CSV"),
        ("g.col.b", b"11\np edge 2 1\n\x00\x80", 1, "binary DIMACS"),
        ("g.col", "p edge 3 3\ne 1 2\ne 2", 3, "cut short"),
        ("g.col", "p edge 3 3\ne 1 2", 2, "cut short"),
        ("g.col", "p edge 3 1\ne 1 4\n", 2, "no node '4'"),
        ("g.cnf", "p cnf 3 1\n1 2 0\n", 1, "not a graph"),
        ("g.graph", "4 3\n2\n1 3\n", 3, "2 of 4 nodes"),
        ("g.graph", "2 1 1\n2 5\n1\n", 3, "weight"),
        ("g.mtx", "%%MatrixMarket matrix coordinate\n%3 3 1\n1 2\n", 3, "--format edgelist"),
        ("g.gml", "graph [\nnode [ id 1 ]\n", 2, "cut short"),
        ("g.gml", "graph [\nnode [ ]\n]", 2, "no id"),
        ("g.dot", "graph {\na --\n", 2, "cut short"),
        ("g.net", "*Vertices 3\n1 a\n", 2, "1 of 3 vertices"),
        ("g.g6", "D?\n", 1, "cut short"),
        ("g.json", '{"nodes": [\n{"id"', 2, "cut short"),
        ("g.graphml", "<graphml>\n<graph>\n<node", 3, "cut short"),
        ("g.graphml", "<graphml><graph>\n<hyperedge/></graph></graphml>", 2, "hyperedge"),
        ("g.graphml", LAUGHS, 1, "entities"),
        ("g.xml", '<?xml version="1.0"?><svg/>', 1, "neither GraphML nor GEXF"),
    ],
)
def test_one_line_with_file_line_and_cause(refusal, name, content, line, cause):
    message = refusal(content, name)
    assert message.startswith(f", line {line}: ") and cause in message


@pytest.mark.parametrize(
    "command",
    ["graph", "run luby --ids random", "audit luby", "sweep luby -j 1 --graph"],
)
def test_every_command_repeats_it(cli, save, command):
    doubtful, plain = save(DOUBTFUL, "a.csv"), save(PLAIN, "b.csv")
    done = cli(*command.split(), doubtful)
    assert done.err.startswith("warning: this may be the wrong graph.")
    assert "wrong graph?" in done.out and "use --header" in done.out
    (doubt,) = json.loads(cli(*command.split(), doubtful, "--json").out)["doubts"]
    assert "use --header" in doubt
    done = cli(*command.split(), plain, "--json")
    assert done.err.startswith("notice:") and "doubts" not in json.loads(done.out)


@pytest.mark.slow
def test_the_grader_repeats_it(cli, save, tmp_path):
    command = ["grade", "luby", "--problem", "mis", "--family", "cycles", "--seeds", "1"]
    command += ["--no-large", "--out", tmp_path, "--graph", save(DOUBTFUL, "a.csv")]
    assert "wrong graph?" in cli(*command).out.splitlines()[-1]
    assert "use --header" in json.loads(cli(*command, "--json").out)["doubts"][0]


def test_a_result_keeps_it(save):
    with pytest.warns(roundwise.Doubt):
        result = roundwise.run("luby", save(DOUBTFUL), ports="random", weights="random")
    assert result.status == "valid" and "use --header" in result.doubts[0]


@pytest.mark.parametrize(
    "text",
    [
        "Bg\nBw\n",
        ":Bd\n:BcN\n",
        "graph { 0 -- 1 -- 2 } graph { 0 -- 1 -- 2 -- 0 }",
        '[{"nodes": [], "links": [[0,1],[1,2]]}, {"nodes": [], "links": [[0,1],[1,2],[0,2]]}]',
    ],
)
def test_index_picks_one_of_several(load, refusal, text):
    first, second = load(text), load(text, index=1)
    assert (first.edges, second.edges, second.notices) == ("0-1 1-2", "0-1 0-2 1-2", "")
    assert "holds 2 graphs" in first.notices
    assert "from 0 to 1" in refusal(text, index=2)


@pytest.mark.parametrize(
    ("name", "text", "notice"),
    [
        ("g.col", "p edge 3 5\ne 1 2\n", "declares 5 edges but lists 1"),
        ("g.col", "p edge 3 2\ne 1 2\n", "counted twice"),
        ("g.mtx", MTX + "coordinate real general\n3 3 2\n1 2 1\n1 3 0\n", "1 stored zero"),
        ("g.mtx", "3 3 1\n1 2\n", ""),
        ("g.graph", "3 1\n2\n1\n", ""),
        ("g.graph", "3 1\n2\n\n\n", "from one end only"),
        ("g.gml", "1 2\n2 1\n", "holds a plain table"),
        ("g.gml", "graph [ node [ id 1 ] edge [ source 1 target 2 ] ]", "only edges name"),
        ("g.json", '{"nodes": [1, 2, 2], "links": [[1, 2]]}', "declared before"),
        ("g.net", "*Vertices 29\n*Edges\n1 2", "middle of line 3"),
        ("g.csv", "from,to,weight\n1,2,5\n2,1", "middle of line 3"),
        ("g.csv", "p edge 2 1\ne 1 2\n", ""),
    ],
)
def test_flawed_files_are_read_with_a_notice(load, name, text, notice):
    graph = load(text, name)
    assert graph.edges == "1-2"
    assert notice in graph.notices if notice else not graph.notices


@pytest.mark.parametrize(
    "text",
    [
        "# a comment of many words\n1 2",
        "A title of many words\n1 2\n2 3",
        "1 2 3\n2 3 4\n# end",
        "from,to\na,b\nc,",
        "*Vertices 3\n*Arcs\n1 2 1\n2 3 1",
        "p edge 2 1\ne 1 2",
        PATH_MATRIX.rstrip(),
    ],
)
def test_a_whole_file_needs_no_last_line_break(load, text):
    assert load(text) == load(text + "\n")


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (",a,b,c,d\na,0,1,0,0\nb,1,0,1,0\nc,0,1,0,1\n", {}),
        ("4\n" + WEIGHTED_MATRIX[:-8], {"format": "matrix"}),
        ("SECTION Graph\nNodes 3\nEdges 2\nE 1 2 3\n", {}),
        ("LEDA.GRAPH\nvoid\nvoid\n-1\n3\n|{}|\n", {}),
        ("?SNDlib\nNODES (\n a\n b\n)\nLINKS (\n L ( a b )\n", {}),
    ],
)
def test_a_file_that_is_cut_short(refusal, text, options):
    assert "cut short" in refusal(text, **options)
