"""Finding an entry by its name, which the package itself does."""

import pytest

import algorithms.catalogue as shelf
from algorithms.catalogue import BEFORE_LOOKUP, catalogue, find
from roundwise import InputError, Notice, run


def test_other_packages_add_algorithms_by_entry_point(tmp_path, monkeypatch):
    (tmp_path / "course_pack.py").write_text(
        "from roundwise import Algorithm\n"
        "async def everyone(node): return True\n"
        "ENTRY = Algorithm('', everyone, problem='mis')\n"
    )
    (info := tmp_path / "course_pack-1.dist-info").mkdir()
    (info / "METADATA").write_text("Name: course-pack\nVersion: 1\n")
    (info / "entry_points.txt").write_text(
        "[roundwise.algorithms]\nall-in = course_pack:ENTRY\nbare = course_pack:everyone\n"
        "luby = course_pack:everyone\nbroken = course_pack:missing\n"
    )
    monkeypatch.syspath_prepend(tmp_path)
    shelf.catalogue.cache_clear()
    try:
        with pytest.warns(Notice) as caught:
            assert run("all-in", "path:n=2").status == "invalid"
        assert len(caught) == 2
        assert run("bare", "path:n=2").status == "unchecked"
        assert run("luby", "path:n=2").status == "valid"
    finally:
        shelf.catalogue.cache_clear()


def test_a_misspelt_name_gets_a_suggestion():
    with pytest.raises(InputError, match="Did you mean 'luby'"):
        find("lubi")


@pytest.mark.parametrize("look_up", [catalogue, lambda: find("luby")], ids=["all", "one"])
def test_a_guard_may_refuse_any_lookup(look_up):
    def refuse():
        raise PermissionError

    BEFORE_LOOKUP.append(refuse)
    try:
        with pytest.raises(PermissionError):
            look_up()
    finally:
        BEFORE_LOOKUP.remove(refuse)
    assert look_up()
