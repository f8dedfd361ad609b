"""Packing, limits, and files that hold no graph."""

import bz2
import gzip
import io
import lzma
import tarfile
import zipfile

import pytest

from actors.errors import InputError
from roundwise.graphs import load_topology

PATH = b"1 2\n2 3\n"
LAUGHS = '<!DOCTYPE graphml [<!ENTITY a "ha"><!ENTITY b "&a;&a;">]>\n<graphml>&b;</graphml>'


def zipped(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def tarred(files):
    data = io.BytesIO()
    with tarfile.open(fileobj=data, mode="w:bz2") as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return data.getvalue()


PACKERS = {
    "gzip": gzip.compress,
    "bzip2": bz2.compress,
    "xz": lambda data: lzma.compress(data, preset=0),
    "zip": lambda data: zipped({"g.txt": data, "README": "x", "__MACOSX/._g.txt": "x"}),
    "tar": lambda data: tarred({"./g/out.g": data, "./g/meta.g": b"x", "./g/README.g": b"x"}),
}


@pytest.mark.parametrize("kind", PACKERS)
def test_packing_is_told_by_content(load, refusal, kind):
    packed = PACKERS[kind](PATH)
    assert load(packed, "g").edges == "1-2 2-3"
    assert "damaged or cut short" in refusal(packed[:-12], "g")


def test_the_extension_beneath_the_packing_counts(load):
    text = b"1 2 3\n2 4\n"
    assert load(gzip.compress(text), "g.ADJLIST.gz").edges == "1-2 1-3 2-4"
    assert load(zipped({"g.adjlist": text, "g.txt": "About g"}), "x.zip").edges == "1-2 1-3 2-4"


@pytest.mark.parametrize("kind", ["gzip", "xz", "zip"])
def test_a_bomb_is_refused(refusal, kind):
    assert "--max-expansion" in refusal(PACKERS[kind](b"1 2\n" * 9_000_000))


def test_the_limit_on_expansion_can_be_raised(load, refusal, monkeypatch):
    monkeypatch.setattr("roundwise.graphs.formats.binary.archives.FREE_EXPANSION", 1000)
    packed = bz2.compress(PATH * 10_000)
    assert "--max-expansion" in refusal(packed)
    assert load(packed, max_expansion=10**5).edges == "1-2 2-3"


@pytest.mark.parametrize(
    ("text", "limit", "needed"),
    [
        (PATH, "max_nodes", 3),
        (PATH, "max_edges", 2),
        (PATH, "max_bytes", 8),
        (gzip.compress(PATH * 100), "max_bytes", 800),
        ("graph { {a b c} -- {d e f} }", "max_edges", 9),
        ("graph { {{a}} }", "max_depth", 3),
        ("graph [ node [ id 1 x [ ] ] ]", "max_depth", 3),
        ('{"links": [["[[[", 2]]}', "max_depth", 3),
        ('<gexf><graph><node id="a"/></graph></gexf>', "max_depth", 3),
    ],
)
def test_each_limit_is_exact_and_names_its_flag(load, refusal, text, limit, needed):
    assert load(text, **{limit: needed}).nodes
    assert "--" + limit.replace("_", "-") in refusal(text, **{limit: needed - 1})


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("g.col", "p edge 1000000000000 1\ne 1 2\n"),
        ("g.graph", "1000000000000 1\n2\n1\n"),
        ("g.graph", "1000000000000 1\n"),
        ("g.mtx", "%%MatrixMarket matrix coordinate\n1000000000000 1000000000000 1\n1 2\n"),
        ("g.net", "*Vertices 1000000000000\n"),
        ("g.s6", ":~~~~~~~~\n"),
        ("g.txt", "# Nodes: 1000000000000 Edges: 1\n1 2\n"),
    ],
)
def test_a_header_that_claims_too_much(refusal, name, text):
    assert "--max-nodes" in refusal(text, name)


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
    ("content", "cause"),
    [
        (zipped({"a.csv": PATH, "b.txt": PATH}), "several files ('a.csv', 'b.txt')"),
        (zipped({"README.md": "x"}), "no graph file"),
        (gzip.compress(gzip.compress(gzip.compress(gzip.compress(PATH)))), "three times"),
    ],
    ids=["two", "none", "nested"],
)
def test_archives_without_one_graph(refusal, content, cause):
    assert cause in refusal(content)


@pytest.mark.parametrize("text", ["[" * 50_000, "graph " + "{" * 50_000], ids=["json", "dot"])
def test_nesting_past_pythons_own_limit(refusal, text):
    assert "--max-depth" in refusal(text)
    assert "nested too deeply" in refusal(text, max_depth=10**6)


def test_missing_files(save, tmp_path):
    save(PATH, "roads.txt")
    with pytest.raises(InputError, match=r"no such file. Did you mean .*roads.txt"):
        load_topology(tmp_path / "road.txt")
    with pytest.raises(InputError, match="Did you mean 'karate'"):
        load_topology("karatte")
    with pytest.raises(InputError, match="folder"):
        load_topology(tmp_path)
