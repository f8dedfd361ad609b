import csv
import inspect
import json
import math
import shlex

import networkx as nx
import pytest

from roundwise import InputError, audit, explore, grade, run, sweep
from roundwise.runs.settings import DECLARED, DEFAULTS, Settings, Texts
from tests.roundwise.runs.support import neighbours

FAULTS = {"drop": "0.3@1:2", "crash": ["1@2"], "crash_fraction": "0.2", "cut": ["2,3@1:4"]}


@pytest.mark.parametrize(
    ("settings", "text"),
    [
        ({"ids": {0: 1, 1: 1, 2: 2}}, "Nodes 0 and 1 both"),
        ({"ids": {0: 1, 1: 2}}, "no ID for node 2"),
        ({"ids": {0: -1, 1: 1, 2: 2}}, "cannot have the ID -1"),
        ({"ids": {0: True, 1: 3, 2: 2}}, "cannot have the ID True"),
        ({"ids": {7: 1}}, "no node 7"),
        ({"ids": "label"}, "Did you mean 'labels'"),
        ({"ids": [2, 1, 0]}, "a dict by label"),
        ({"ports": {1: [0]}}, "leave out 2"),
        ({"ports": {1: [0, 0]}}, "name 0 more than once"),
        ({"ports": {0: [2]}}, "no neighbour"),
        ({"ports": {0: 1}}, "as a list"),
        ({"ports": "missing.json"}, "missing.json"),
        ({"weights": {(0, 1): 1}}, r"leaves out 1 of 2 edges, such as \(1, 2\)"),
        ({"weights": {(0, 2): 1}}, "no edge"),
        ({"weights": {(0, 1): math.nan}}, "finite"),
        ({"weights": {(0, 1): "heavy"}}, "finite"),
        ({"weights": {0: 1}}, "pair of nodes"),
        ({"weights": "length"}, "no attribute 'length'"),
        ({"weights": True}, "weights must be"),
        ({"oriented": "yes"}, "True or False"),
        ({"bounds": {"n": 2}}, "n=2 is false"),
        ({"bounds": {"max_degree": 1}}, "degree 2"),
        ({"bounds": {"id_bound": 5}, "ids": {0: 5, 1: 1, 2: 2}}, "at least 6"),
        ({"bounds": {"id_bound": 2}, "ids": "random"}, "at least 3"),
        ({"bounds": {"id_bound": 9}, "ids": "none"}, "Anonymous"),
        ({"bounds": {"degree": 9}}, "max_degree"),
        ({"bounds": {"n": 3.5}}, "integer"),
    ],
)
def test_bad_settings_are_refused(settings, text):
    with pytest.raises(InputError, match=text):
        run(neighbours, nx.path_graph(3), **settings)


def test_run_spells_out_every_setting_for_editors():
    spelt = {name: p.default for name, p in inspect.signature(run).parameters.items()}
    assert {name: spelt.get(name, "missing") for name in DECLARED} == DEFAULTS
    assert set(spelt) - set(DECLARED) == {"algorithm", "graph", "trace", "engine"}
    assert [name for name in DECLARED if f"\n        {name}: " not in run.__doc__] == []


@pytest.mark.parametrize("command", ["run", "sweep", "compare", "audit", "grade", "explore"])
def test_every_command_has_every_flag(command):
    import typer

    from roundwise.cli.app import app

    hidden = {p.name: p.hidden for p in typer.main.get_command(app).commands[command].params}
    for name, setting in DECLARED.items():
        assert not setting.flag or hidden[name] == (command in setting.refused)


@pytest.mark.parametrize(
    ("command", "name"), [(command, name) for name, s in DECLARED.items() for command in s.refused]
)
def test_a_refusal_names_the_setting(command, name):
    call = {"audit": audit, "grade": grade, "explore": explore}[command]
    second = "mis" if command == "grade" else "cycle:n=5"
    with pytest.raises(InputError, match=f"{command} does not take {name}: "):
        call("luby", second, **{name: 1})


def test_a_flag_is_refused_by_name_and_a_slip_gets_a_guess(cli):
    assert "audit does not take drop" in cli("audit", "luby", "karate", "--drop", "0.1").err
    with pytest.raises(InputError, match="Did you mean 'drop'"):
        sweep("luby", "karate", dorp=0.1)


def test_flags_give_the_same_run(cli):
    given = {"params": {"rounds": 9}, "model": "congest", "bandwidth": 99, "seed": 4, **FAULTS}
    flags = Settings.of(given).flags()
    printed = cli("run", "self-stabilizing-mis", "cycle:n=9", *flags, "--json").out
    assert json.loads(printed) == run("self-stabilizing-mis", "cycle:n=9", **given).to_json()
    assert Settings.of({"params": Texts(["c=2"])}).flags() == ["-p", "c=2"]


def test_the_json_form_gives_the_same_settings():
    settings = Settings.of({"params": {"c": 2}, "ids": "random", "delay": "fixed:2", **FAULTS})
    assert Settings.of(Settings.from_json(json.loads(json.dumps(settings.to_json())))) == settings
    assert "network" not in Settings().to_json()


def test_a_sweep_takes_faults_and_delays_and_resumes(cli, tmp_path):
    given = {**FAULTS, "delay": "uniform:1,10"}
    words = ["sweep", "self-stabilizing-mis", "--graph", "cycle:n=9", "-p", "rounds=9", "-j", 1]
    words += [*Settings.of(given).flags(), "-o", tmp_path / "a.csv", "--measure", "virtual_time"]
    first = cli(*words, "--json")
    (row,) = csv.DictReader((tmp_path / "a.csv").read_text().splitlines())
    alone = run(
        "self-stabilizing-mis", "cycle:n=9", params={"rounds": 9}, engine="delayed", **given
    )
    assert alone.dropped and alone.crashed
    assert (int(row["bits"]), float(row["virtual_time"])) == (alone.bits, alone.virtual_time)
    again = cli(*words, "--json")
    assert "already holds 1 of the 1" in again.err and again.out == first.out
    with pytest.raises(InputError, match="Add --delay"):
        sweep("luby", "karate", measure="virtual_time")


def test_a_sweep_takes_inputs_and_notices_when_they_change(cli, tmp_path):
    lists = tmp_path / "lists.json"
    words = ["sweep", "johansson", "--graph", "path:n=2", "--inputs", lists, "-j", 1]
    lists.write_text('{"0": [7, 8], "1": [7, 8]}')
    assert cli(*words, "-o", tmp_path / "a.csv").code == 0
    lists.write_text('{"0": [7], "1": [7, 8]}')
    assert "different sweep" in cli(*words, "-o", tmp_path / "a.csv").err
    assert cli(*words).code == 1


def test_the_grader_takes_faults_and_its_command_repeats_them(cli, tmp_path):
    (failed,) = grade("luby", "mis", drop=0.5, seeds=1, out=tmp_path)
    words = shlex.split(failed.failure.counterexample.command)[1:]
    assert "--drop" in words and cli(*words).code == 1
