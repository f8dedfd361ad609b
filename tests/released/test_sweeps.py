"""The sweep files that each release wrote."""

import csv

import attrs
import pytest

from roundwise import InputError, __version__
from tests.released import calls
from tests.released.releases import V0_2
from tests.released.support import assert_holds, every

STAMP = "987654321"

every_sweep = every(lambda release: release.sweeps)


def rows(path):
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def stamped(release, name, folder, count=None):
    """Copy the first rows with a false count of bits, which a row that is run again would lose."""
    copied = [row | {"bits": STAMP} for row in rows(release.folder / name)[:count]]
    with (folder / name).open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, copied[0])
        writer.writeheader()
        writer.writerows(copied)
    return copied


def assert_not_run_again(release, name, folder):
    then = stamped(release, name, folder)
    found = calls.sweep(release, name, folder)
    assert [(row["run"], row["version"], row["bits"]) for row in found] == [
        (row["run"], release.version, int(STAMP)) for row in then
    ]
    assert_holds(rows(folder / name), then)


@every_sweep
def test_a_finished_sweep_is_not_run_again(release, name, tmp_path):
    assert_not_run_again(release, name, tmp_path)


@every_sweep
def test_an_unfinished_sweep_runs_only_what_it_lacks(release, name, tmp_path):
    kept, last = stamped(release, name, tmp_path, -1), rows(release.folder / name)[-1]
    calls.sweep(release, name, tmp_path)
    assert_holds(rows(tmp_path / name), [*kept, last | {"version": __version__}])


def test_runs_with_other_keys_are_noticed(tmp_path):
    other = {"plain.csv": V0_2.sweeps["plain.csv"] | {"seed": 1}}
    with pytest.raises(InputError, match="from a different sweep"):
        assert_not_run_again(attrs.evolve(V0_2, sweeps=other), "plain.csv", tmp_path)
