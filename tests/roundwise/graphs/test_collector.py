import gc

from roundwise.graphs import load_graph


def test_loading_keeps_the_collector_quiet_and_leaves_it_as_it_was(tmp_path):
    (tmp_path / "path.txt").write_text("".join(f"{v} {v + 1}\n" for v in range(20_000)))
    load_graph(tmp_path / "path.txt")  # Imports are done with after this.
    before, sweeps = gc.get_threshold(), gc.get_stats()[0]["collections"]
    load_graph(tmp_path / "path.txt")
    assert gc.get_stats()[0]["collections"] - sweeps < 10
    assert gc.isenabled() and gc.get_threshold() == before
