import statistics

from roundwise.sweeps.plot import make_figure
from tests.roundwise.sweeps.support import fragile, gamble, serial, wait


def test_summary_and_plot(tmp_path):
    rows = serial([gamble, wait], "path", vary={"n": [100, 1]}, seeds=5)
    first, rounds = rows.summary()[0], sorted(row["rounds"] for row in rows[:5])
    assert [first[f"rounds_{name}"] for name in ("min", "q1", "median", "q3", "max")] == rounds
    (axes,) = make_figure(rows.summary(), ["path"] * 4, ["n"], "rounds").axes
    small = statistics.median(row["rounds"] for row in rows[10:15])
    assert axes.lines[0].get_xydata().tolist() == [[1, small], [100, rounds[2]]]
    assert axes.get_xscale() == "log"
    serial(wait, "path:n=1", vary={"label": ["$\\bad{$", "_"]}, plot=tmp_path / "a.png")
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")
    serial(fragile, "path:n=1", plot=tmp_path / "none.svg")
    assert "No run gave rounds" in (tmp_path / "none.svg").read_text()
