"""Every released name, argument and flag is still there. More may be added."""

import pytest

import roundwise
from roundwise.plan import make_plan
from tests.released import surface
from tests.released.releases import V0_1, V0_2
from tests.released.support import assert_holds, every, every_release


@every(lambda release: dict.fromkeys(path.partition(":")[0] for path in release.saved("names")))
def test_names_and_arguments(release, name):
    then = release.saved("names")
    paths = [path for path in then if path.startswith(f"{name}:")]
    lost = [text for p in paths for text in surface.losses(then[p], surface.find(p), p)]
    assert paths and not lost, "\n".join(lost)


@every(lambda release: release.saved("exports"))
def test_a_star_import_brings_the_same_names(release, name):
    assert set(release.saved("exports")[name]) <= set(surface.find(f"{name}:__all__"))


@pytest.mark.parametrize(
    "path",
    [
        "algorithms.mis.standing:Standing",  # Imported by an example.
        "roundwise.ranks:together",  # Named with dots.
        "roundwise.graphs.generators:is_spec",  # In a table, beside its module.
        "roundwise.files:atomic_write",  # In an `__all__`.
    ],
)
def test_each_way_to_show_a_name_has_pinned_it(path):
    module, _, name = path.partition(":")
    assert path in V0_2.saved("names") and name in V0_2.saved("modules")[module]


@every_release
def test_commands_and_flags(release):
    then, now = release.saved("commands"), dict(surface.commands())
    assert set(then) <= set(now)
    for command, flags in then.items():
        assert list(surface.lost_flags(flags, now[command])) == [], command


@every_release
def test_the_catalogue_and_its_parameters(release):
    for name, then in release.saved("catalogue").items():
        now = surface.parameters(roundwise.catalogue()[name])
        for key, parameter in then.items():
            assert now[key]["default"] == parameter["default"], (name, key)
            assert set(now[key]["choices"]) >= set(parameter["choices"]), (name, key)


@every_release
def test_problems_and_their_limits(release):
    for name, limits in release.saved("problems").items():
        for text in (name, *(f"{name}:{limit}=2" for limit in limits)):
            assert make_plan("luby", "path:n=2", problem=text).problem.name == name


@every_release
def test_generators_and_their_arguments(release):
    for name, then in release.saved("generators").items():
        assert_holds(surface.generator_arguments(name), then, name)


class TestTheGuard:
    @staticmethod
    def losses(now):
        def run(algorithm, graph, *, seed=0):
            pass

        now.__name__ = "run"
        return " ".join(surface.losses(surface.describe(run), now, "run"))

    def test_additions_and_keywords_that_work_pass(self):
        assert not self.losses(lambda algorithm, graph, more=1, *, seed=0, new=2: None)
        assert not self.losses(lambda algorithm, graph, **settings: settings["seed"])

    @pytest.mark.parametrize(
        ("now", "loss"),
        [
            (lambda algorithm, graph: None, "lost the argument seed"),
            (lambda algorithm, graph, *, seed=1: None, "seed=1"),
            (lambda graph, algorithm, *, seed=0: None, "no longer starts"),
            (lambda algorithm, graph, /, *, seed=0: None, "by keyword"),
            (lambda algorithm, graph, *, new, seed=0: None, "requires new"),
            (lambda algorithm, graph, **settings: int(**settings), "refuses"),
        ],
    )
    def test_a_broken_signature(self, now, loss):
        assert loss in self.losses(now)

    def test_a_lost_member(self):
        lost = surface.losses(
            V0_1.saved("names")["roundwise:Result"], roundwise.Algorithm, "Result"
        )
        assert {"Result.rounds is gone", "Result.to_json is gone"} <= set(lost)

    def test_a_lost_flag(self):
        then = V0_1.saved("commands")["roundwise run"]
        now = then | {"--seed": then["--json"], "--new": then["argument 1"]}
        del now["-p"]
        lost = set(surface.lost_flags(then, now))
        assert lost == {"-p is gone", "--seed takes other values", "--new is now required"}
