import json
from types import SimpleNamespace


def test_the_command_prints_claim_bound_value_interval_and_trials(cli):
    call = ("lemmas", "5.2", "--graph", "complete:n=3", "--trials", 200)
    found = SimpleNamespace(**json.loads(cli(*call, "--json").out)["findings"][0])
    shown = cli(*call)
    assert shown.code == 0
    assert f"Lemma 5.2. {found.claim}" in shown.out
    row = "> 0.250 {:.3f} {:.3f} to {:.3f} {} holds"
    assert row.format(found.observed, *found.interval, found.trials) in " ".join(shown.out.split())


def test_the_command_exits_1_for_a_weakened_file_and_2_for_a_bad_call(cli, tmp_path):
    file = tmp_path / "weak.py"
    file.write_text("async def greedy(Ψ):\n    print('hi')\n    await Ψ.contend(Ψ.free[0])\n")
    call = ("lemmas", "5.2", "--graph", "complete:n=6", "--trials", 50, "--json")
    shown = cli(*call, "--replace", f"one_shot_coloring={file}:greedy")
    assert (shown.code, json.loads(shown.out)["ok"]) == (1, False)
    refused = cli(*call, "--replace", "one_shot_coloring")
    assert refused.code == 2
    assert "NAME=FILE.py:FUNCTION" in refused.err
