import bz2
import gzip
import io
import lzma
import tarfile

import numpy as np
import pytest

from tests.roundwise.graphs.support import EDGE_LIST, EDGES, changed, npz, workbook, zipped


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
    packed = PACKERS[kind](EDGE_LIST)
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
    packed = bz2.compress(EDGE_LIST * 10_000)
    assert "--max-expansion" in refusal(packed)
    assert load(packed, max_expansion=10**5).edges == "1-2 2-3"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (zipped({"a.csv": EDGE_LIST, "b.txt": EDGE_LIST}), "several files ('a.csv', 'b.txt')"),
        (zipped({"README.md": "x"}), "no graph file"),
        (gzip.compress(gzip.compress(gzip.compress(gzip.compress(EDGE_LIST)))), "three times"),
    ],
    ids=["two", "none", "nested"],
)
def test_archives_without_one_graph(refusal, content, cause):
    assert cause in refusal(content)


def test_a_packed_part_that_swells(refusal):
    swollen = changed(workbook(A=EDGES), "xl/workbook.xml", b"<sheets>", b" " * 33_000_000)
    assert "--max-expansion" in refusal(swollen)
    assert "--max-bytes" in refusal(npz(np.savez_compressed, a=np.zeros(9999)), max_bytes=9999)
