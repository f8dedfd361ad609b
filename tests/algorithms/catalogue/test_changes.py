from roundwise import read_trace, run


def test_an_old_trace_replays_without_them(tmp_path):
    path = tmp_path / "run.jsonl"
    result = run("tree-mis", "path:n=9", params={"shortcuts": False}, trace=path)
    path.write_text(path.read_text().replace(',"shortcuts":false', ""))
    assert read_trace(path).replay() is None
    assert read_trace(path).replay(params={}) is not None
    assert result.shattering.survivors
