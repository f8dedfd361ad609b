"""Whatever a folder holds, the file is found or the remark says what is missing."""

import io
import zipfile
from pathlib import Path

import pytest

from roundwise.grading.marking import discovery
from tests.roundwise.grading.marking.support import CODE, notebook


def zipped(files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(data := io.BytesIO(), "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


@pytest.fixture
def find(tmp_path):
    def find(files, handed=""):
        (tmp_path / "ann").mkdir()
        for name, content in files.items():
            (path := tmp_path / "ann" / name).parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return discovery.find(tmp_path / "ann" / handed, Path("mis.py"), "mis", tmp_path / "a/work")

    return find


FOUND = {
    "Graded MIS.py as": {"MIS.py": CODE},
    "Graded Mis.PY as": {"Mis.PY": CODE},
    "Graded hw/src/mis.py as": {"hw/src/mis.py": CODE, "hw/.ipynb_checkpoints/mis.py": ""},
    "Not graded: old/mis.py": {"mis.py": CODE, "old/mis.py": ""},
    "Not graded: hw/old/mis.py": {"hw/mis.py": CODE, "hw/old/mis.py": ""},
    "Not graded: b/mis.py": {"a/mis.py": CODE, "b/mis.py": CODE},
    "Not graded: mis.ipynb": {"mis.py": CODE, "mis.ipynb": notebook(CODE + " ")},
    "Graded hw.ZIP/hw/mis.py": {
        "hw.ZIP": zipped({"hw/": "", "hw/mis.py": CODE, "__MACOSX/mis.py": "", "._mis.py": ""})
    },
    "Graded a.zip/b.zip/mis.py": {"a.zip": zipped({"b.zip": zipped({"mis.py": CODE})})},
    "Graded a.zip/hw/mis.py": {"a.zip": zipped({"hw\\mis.py": CODE})},
    "Graded Untitled.ipynb": {"Untitled.ipynb": notebook(CODE), "plots.ipynb": notebook("1")},
    "Graded a.zip/mis.ipynb": {"a.zip": zipped({"mis.ipynb": b"\xef\xbb\xbf" + notebook(CODE)})},
}
MISSING = {
    "nothing was handed in": {".DS_Store": "", "__MACOSX/mis.py": CODE},
    "Handed in: mis.pdf, mis.py.txt": {"mis.pdf": "", "mis.py.txt": CODE},
    "Several files could be mis.py: a/mis.py, b/MIS.py": {"a/mis.py": CODE, "b/MIS.py": ""},
    "a.zip is damaged": {"a.zip": zipped({"mis.py": CODE})[:-30]},
    "other than deflate": {"a.zip": zipped({"mis.py": CODE}, zipfile.ZIP_BZIP2)},
    "unpacks to more than": {"a.zip": zipped({"mis.py": CODE, "data": "0" * 2000})},
    "a.ipynb is damaged": {"a.ipynb": '{"cells": 1}'},
    "a.ipynb does not define mis": {"a.ipynb": notebook("x = 1")},
}


@pytest.mark.parametrize("said", FOUND)
def test_it_is_found_and_that_is_said(find, said):
    handed = find(FOUND[said])
    assert handed.file.suffix == ".py" and handed.file.read_text().endswith(CODE)
    assert said in " ".join(handed.remarks)


@pytest.mark.parametrize("said", MISSING)
def test_what_is_missing_is_said(find, said, monkeypatch):
    monkeypatch.setattr(discovery, "MOST_BYTES", 1000)
    handed = find(MISSING[said])
    assert handed.file is None and said in " ".join(handed.remarks)


def test_the_right_name_needs_no_remark(find):
    assert find({"mis.py": CODE, "old.zip": b"junk"}).remarks == []


def test_a_zip_will_do_for_a_folder_and_stays_where_it_is_unpacked(find, tmp_path):
    handed = find({"a.zip": zipped({"../../mis.py": CODE, "/helper.py": ""})}, "a.zip")
    assert sorted(tmp_path.rglob("*.py")) == [handed.file.with_name("helper.py"), handed.file]
    assert handed.file.is_relative_to(tmp_path / "a/work")


def test_a_notebook_keeps_the_modules_beside_it(find):
    handed = find({"a.ipynb": notebook("import helper\nmis = helper.mis"), "helper.py": CODE})
    assert handed.file.with_name("helper.py").read_text() == CODE
