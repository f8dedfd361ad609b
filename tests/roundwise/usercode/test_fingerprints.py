import pytest

from roundwise import InputError, sweep


@pytest.mark.parametrize("edited", ["mine.py", "my_constants.py", "graph.txt"])
def test_an_edited_file_makes_a_different_sweep(tmp_path, edited):
    (tmp_path / "mine.py").write_text("async def f(node):\n    import my_constants\n    return 1\n")
    (tmp_path / "my_constants.py").write_text("K = 1\n")
    (tmp_path / "graph.txt").write_text("1 2\n2 3\n3 4\n")
    call = (f"{tmp_path}/mine.py", tmp_path / "graph.txt")
    sweep(*call, jobs=1, output=tmp_path / "runs.csv")
    (tmp_path / edited).write_text((tmp_path / edited).read_text().replace("1", "4"))
    with pytest.raises(InputError, match="different sweep"):
        sweep(*call, jobs=1, output=tmp_path / "runs.csv")
