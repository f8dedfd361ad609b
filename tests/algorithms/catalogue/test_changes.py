from algorithms.catalogue import catalogue
from algorithms.catalogue.changes import corrections_after
from roundwise import read_trace, run


def test_an_old_trace_replays_without_them(tmp_path):
    path = tmp_path / "run.jsonl"
    result = run("tree-mis", "path:n=9", params={"shortcuts": False}, trace=path)
    path.write_text(path.read_text().replace(',"shortcuts":false', ""))
    assert read_trace(path).replay() is None
    assert read_trace(path).replay(params={}) is not None
    assert result.shattering.survivors


def test_a_correction_is_named_only_to_those_who_predate_it():
    entry = catalogue()["girth-mis"]
    (correction,) = corrections_after(entry, "0.1.0")
    assert str(correction).startswith(
        'the correction "girth-mis interleaving" of Roundwise 0.2.0: '
    )
    assert corrections_after(entry, "0.2.0") == []
