import functools

from tests.roundwise.sweeps.support import fragile, serial


def test_failures_are_rows(tmp_path):
    path = tmp_path / "runs.csv"
    call = functools.partial(
        serial, fragile, "regular:d=3", vary={"n": [4, 5], "limit": [0, 9]}, output=path
    )
    rows = call()
    assert [row["status"] for row in rows] == ["error", "unchecked", "error", "error"]
    assert "node 0 raised ValueError: =no luck \\x1b" in rows[0]["error"]
    assert "no such graph" in rows[2]["error"]
    assert len(path.read_text().splitlines()) == 5
    assert call() == rows and not rows.ok
    assert serial(fragile, "path:n=2", params={"limit": 9}, problem="mis")[0]["status"] == "invalid"
    assert "round limit" in serial("luby", "path:n=9", max_rounds=0)[0]["error"]
