import pytest

from roundwise import InputError
from roundwise.playground.folder import write_site
from tests.roundwise.playground.support import write


def test_a_strangers_folder_is_left_alone(cli, tmp_path):
    write(tmp_path, {"index.html": "mine"})
    for target, words in (tmp_path, "holds other files"), (tmp_path / "index.html", "is a file"):
        done = cli("playground", target)
        assert done.code == 2 and words in done.err
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_a_second_build_replaces_only_its_own_files(tmp_path):
    site = tmp_path / "site"
    write_site(site, {"a": b"1", "sub/old": b"1"})
    write(tmp_path, {"site/CNAME": "mine", "outside/b": "mine"})
    with (site / ".roundwise-playground").open("a") as record:
        record.write(f"\n../outside/b\n{tmp_path / 'outside' / 'b'}")
    write_site(site, {"a": b"2"})
    assert (site / "a").read_text() == "2" and not (site / "sub" / "old").exists()
    (site / "link").symlink_to(tmp_path / "outside")
    for name in "CNAME", "link/new":
        with pytest.raises(InputError, match="not the playground's own"):
            write_site(site, {"a": b"3", name: b"ours"})
    assert (site / "a").read_text() == "2"
    assert (site / "CNAME").read_text() == (tmp_path / "outside" / "b").read_text() == "mine"
