from pathlib import Path

import pytest

from roundwise import InputError, Notice
from roundwise.grading.suites.assignment import read_assignment
from tests.roundwise.grading.support import GROUP, LONE, PATHS, RIGHT, TOP, hand_in, mark, write

pytestmark = pytest.mark.usefixtures("in_empty_folder")


@pytest.mark.parametrize(
    ("key", "toml"),
    [
        ("problem", TOP.replace('"mis"', '"miss"') + LONE),
        ("problem", TOP.replace('problem = "mis"', "") + LONE),
        ("problem", TOP + LONE + 'problem = "absent.py:check"'),
        ("problem", TOP + LONE + "problem = 3"),
        ("submission", TOP.replace("mis.py:mis", "mis") + LONE),
        ("submission", TOP + LONE + 'submission = "a.py:b"'),
        ("group", TOP),
        ("group", TOP + '[group]\nname = "a"'),
        ("groups", TOP + LONE.replace("group", "groups")),
        ("name", TOP + LONE + LONE),
        ("name", TOP + LONE.replace("lone", "score")),
        ("points", TOP + LONE.replace("2", '"2"')),
        ("points", TOP + LONE.replace("2", "-2")),
        ("point", TOP + LONE.replace("points", "point")),
        ("graphs", TOP + LONE.replace('["path:n=1"]', "[]")),
        ("graphs", TOP + LONE.replace("path:n=1", "absent.txt")),
        ("graphs", TOP + LONE.replace('"path:n=1"', "7")),
        ("forbid", TOP + 'forbid = ["a b"]\n' + LONE),
        ("allow", TOP + 'allow = ["luby"]\n' + LONE),
        ("model", TOP + 'model = "congst"\n' + LONE),
        *(
            (line.split()[0], TOP + LONE + line)
            for line in [
                *['family = "planar"', 'hidden = "yes"', "bandwidth = 9", "seeds = 0"],
                *['round_budget = "1/(n-1)"', 'message_budget = "k"', "bit_budget = true"],
                *["seed = 1.5", 'time_limit = "1"', "memory_limit = 0", "max_rounds = 0"],
                *["bounds = { n = 0 }", "bounds = 3", 'loose = ["m"]', "loose = true", "drop = 7"],
                *['crash = ["9@1"]', 'cut = ["0,1@1"]', 'delay = "fixed:1"', 'ids = "shufled"'],
                *['inputs = "absent.py:f"', "inputs = { 9 = 1 }", "params = 3", "oriented = 1"],
                *['ports = "rand"', "ports = { 0 = [1] }", "weights = []", "large = 1"],
            ]
        ),
    ],
    ids=lambda value: value.strip().rpartition("\n")[2],
)
def test_a_mistake_is_refused_by_its_key_before_anything_is_graded(key, toml):
    with pytest.raises(InputError, match=f"hw.toml, key `{key}`"):
        mark(toml, RIGHT, csv="marks.csv")
    assert not Path("feedback").exists() and not Path("marks.csv").exists()


def test_a_flag_replaces_a_key_at_the_top_but_not_a_groups_own():
    write({"hw.toml": TOP + "seed = 1\n" + LONE + PATHS + "seed = 7\n"})
    groups = read_assignment("hw.toml", seed=5).groups
    assert [group.suite.cases[0].seed for group in groups] == [5, 7]


def test_reading_an_open_group_gives_its_graphs_notices():
    hand_in(TOP + GROUP + 'graphs = ["g.txt"]')
    Path("g.txt").write_text("1 2\n2 2\n")
    with pytest.warns(Notice, match="loop"):
        read_assignment("hw.toml")
