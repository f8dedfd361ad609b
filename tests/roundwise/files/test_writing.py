import os

import pytest

from roundwise import InputError
from roundwise.files import atomic_write, check_writable, keep_apart, spreadsheet_text
from tests.roundwise.runs.support import ROADS


def test_the_old_file_stays_until_the_new_one_is_whole(tmp_path):
    path = tmp_path / "out.txt"
    path.write_text("old")
    with pytest.raises(KeyboardInterrupt), atomic_write(path) as file:
        file.write("half")
        raise KeyboardInterrupt
    assert (path.read_text(), os.listdir(tmp_path)) == ("old", ["out.txt"])
    with atomic_write(path) as file:
        file.write("né\r\n")
        assert path.read_text() == "old"
    assert (path.read_bytes(), os.listdir(tmp_path)) == ("né\r\n".encode(), ["out.txt"])


def test_links_and_permissions_survive(tmp_path):
    real, link = tmp_path / "real", tmp_path / "link"
    real.touch(0o600)
    link.symlink_to(real)
    with atomic_write(link, "wb") as file:
        file.write(b"new")
    assert link.is_symlink() and real.read_bytes() == b"new"
    assert real.stat().st_mode & 0o777 == 0o600


def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
    with atomic_write(pipe) as file:
        file.write("through")
    assert os.read(reader, 99) == b"through" and pipe.is_fifo()
    os.close(reader)


def test_a_full_disk_is_an_input_error(tmp_path):
    with pytest.raises(InputError, match="No space left"), atomic_write(tmp_path / "out"):
        raise OSError(28, "No space left on device")
    assert not os.listdir(tmp_path)


@pytest.mark.parametrize(
    ("name", "cause"), [(".", "is a folder"), ("no/out", "no folder"), ("x" * 300, "too long")]
)
def test_a_bad_place_is_found_beforehand(tmp_path, name, cause):
    with pytest.raises(InputError, match=cause):
        check_writable(tmp_path / name)


def test_formulas_stay_text_and_numbers_stay_numbers():
    risky = ["=1+1", "+a", "-2+3", "@SUM(A1)", " =x", "\tx"]
    assert list(map(spreadsheet_text, risky)) == ["'" + cell for cell in risky]
    assert list(map(spreadsheet_text, [-3, "-1.5e3", "a=b", None])) == ["-3", "-1.5e3", "a=b", ""]


def test_outputs_are_kept_apart_from_each_other_and_from_sources(tmp_path):
    source, link, new = tmp_path / "in.csv", tmp_path / "link.csv", tmp_path / "new.csv"
    source.touch()
    link.symlink_to(source)
    keep_apart([new, None, None], {"the inputs": source, "the algorithm": None})
    with pytest.raises(InputError, match="it is the inputs"):
        keep_apart([new, link], {"the inputs": source})
    with pytest.raises(InputError, match="twice"):
        keep_apart([new, str(new)], {})


@pytest.mark.parametrize(
    "command", [("grade", "luby", "--problem", "mis", "--junit"), ("sweep", "luby", "-o")]
)
def test_a_report_never_replaces_a_graph(cli, tmp_path, command):
    graph = tmp_path / "g.csv"
    graph.write_text("1,2\n")
    done = cli(*command, graph, "--graph", graph)
    assert (done.code, graph.read_text()) == (2, "1,2\n")
    assert "it is one of the graphs" in done.err


@pytest.mark.filterwarnings("ignore::actors.errors.Notice")
@pytest.mark.parametrize("flag", ["--output", "--trace", "--html"])
def test_the_file_beneath_a_cover_is_not_written_over(flag, cli, tmp_path):
    (roads := tmp_path / "roads.csv").write_text(ROADS)
    assert "the graph" in cli("run", "luby", f"cover:k=2,of={roads}", flag, roads).err
    assert roads.read_text() == ROADS
