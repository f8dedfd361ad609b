import csv
import json

import networkx as nx
import pytest

from algorithms.catalogue import catalogue
from algorithms.checkers import CHECKERS, Definition
from roundwise import (
    InputError,
    compare,
    load_graph,
    run,
)
from tests.roundwise.sweeps.support import ONCE, names

MINE = """
async def greedy(node):
    heard = await node.broadcast(node.id)
    higher = {port for port, id in heard.items() if id > node.id}
    while higher:
        heard = await node.listen()
        if True in heard.values():
            node.decide(False)
            await node.broadcast(False)
            return
        higher -= heard.keys()
    node.decide(True)
    await node.broadcast(True)

async def everyone(node):
    print("hello")
    return True

async def spin(node):
    while True:
        try:
            sum(range(1000))
        except Exception:
            pass
"""


@pytest.fixture
def mine(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.py").write_text(MINE)


def solvers(*problems):
    return {name for name, entry in catalogue().items() if entry.problem in problems}


@pytest.mark.filterwarnings("ignore::actors.errors.Notice")
def test_every_solver_is_measured_or_listed_and_its_figures_are_its_runs(mine):
    found = compare("mis", "cycle:n=6", with_=["mine.py:greedy", "luby"], seeds=3, jobs=2)
    assert found.ok and found.skipped.keys() == {"tree-mis", "girth-mis", "lenzen-wattenhofer"}
    assert "cycle of length 6" in found.skipped["tree-mis"]
    assert sorted([*names(found), *found.skipped]) == sorted({*solvers("mis"), "mine.py:greedy"})
    medians = [line["rounds_median"] for line in found.summary()]
    assert medians == sorted(medians)
    lines = {line["algorithm"]: line for line in found.summary()}
    alone = [run("luby", "cycle:n=6", seed=seed) for seed in range(3)]
    assert lines["luby"]["rounds_max"] == max(result.rounds for result in alone)
    assert lines["luby"]["bits_median"] == sorted(result.bits for result in alone)[1]
    stated = [lines[name]["deterministic"] for name in ("luby", "linear-mis", "mine.py:greedy")]
    assert stated == [False, True, None] and lines["luby"]["bound"] == "O(log n)"


def radius(graph, outputs):
    return max(
        nx.multi_source_dijkstra_path_length(graph, {v for v in graph if outputs[v]}).values()
    )


def ends(graph, outputs):
    return [graph.edges[v, u]["weight"] for v in graph for u in outputs[v]]


QUALITIES = {
    "matching": ("size", lambda _, out: len({frozenset(e) for e in out.items() if None not in e})),
    "dominating-set": ("size", lambda _, out: list(out.values()).count(True)),
    "proper-coloring": ("colours", lambda _, out: len(set(out.values()))),
    "edge-coloring": ("colours", lambda _, out: len(set().union(*out.values()))),
    "ruling-set": ("radius", radius),
    "weak-decomposition": ("colours", lambda _, out: len({color for _, color in out.values()})),
    "clustering": ("cut edges", lambda g, out: sum(out[u] != out[v] for u, v in g.edges)),
    "spanning-tree": ("weight", lambda g, out: sum(ends(g, out)) / 2),
    "spanner": ("edges", lambda g, out: len(ends(g, out)) / 2),
    "h-partition": ("layers", lambda _, out: len(set(out.values()))),
    "forests": ("forests", lambda _, out: max(map(len, out.values()))),
}


@pytest.mark.filterwarnings("ignore::actors.errors.Notice")
@pytest.mark.parametrize("problem", QUALITIES)
def test_quality_is_what_the_outputs_show(problem):
    graph, (title, measure) = load_graph("grid:rows=3,cols=7"), QUALITIES[problem]
    nx.set_edge_attributes(graph, {(u, v): 1 + (u * v) % 5 / 4 for u, v in graph.edges}, "weight")
    found = compare(problem, graph, **ONCE)
    assert found.ok and found.quality == title
    hops = nx.Graph(graph.edges) if problem == "ruling-set" else graph
    for row in found:
        assert row["quality"] == measure(hops, run(row["algorithm"], graph).outputs), row


@pytest.mark.filterwarnings("ignore::actors.errors.Notice")
def test_invented_weights_are_the_same_for_all():
    weight = {
        row["algorithm"]: row["quality"] for row in compare("spanning-tree", "karate", **ONCE)
    }
    assert weight["echo"] > weight["boruvka"] > 33


@pytest.mark.filterwarnings("ignore::actors.errors.Notice")
def test_a_stricter_problem_counts_and_limits_become_parameters():
    found = compare("coloring", "path:n=5", **ONCE)
    assert {*names(found), *found.skipped} == solvers("coloring", "list-coloring")
    assert all(Definition.of(name).includes in (None, *CHECKERS) for name in CHECKERS)
    rows = {row["algorithm"]: row for row in compare("ruling-set:beta=3", "path:n=40", **ONCE)}
    assert json.loads(rows["ruling-set"]["params"]) == {"beta": 3}
    assert rows["gfeller-vicari"]["status"] == "unfit"
    assert "promises less" in rows["gfeller-vicari"]["error"]


@pytest.mark.filterwarnings("ignore::actors.errors.Notice")
def test_ruling_sets_are_ranked_for_one_alpha(cli):
    found = compare("ruling-set", "path:n=6", **ONCE)
    assert "alpha=1, not 2" in found.skipped["gfeller-vicari"]
    assert {limits["alpha"] for limits in found.limits.values()} == {2}
    assert "gfeller-vicari" in names(compare("ruling-set:alpha=1", "path:n=6", **ONCE))
    done = cli(
        "compare", "ruling-set", "path:n=6", "-p", "alpha=3", "--seeds", 1, "-j", 1, "--json"
    )
    ranked = {line["algorithm"] for line in json.loads(done.out)["summary"]}
    assert ranked == {"ruling-set", "aglp-ruling-set"}


@pytest.mark.filterwarnings("ignore::actors.errors.Notice")
def test_uneven_promises_are_said_and_the_default_limit_evens_them(cli):
    uneven, even = (
        cli("compare", problem, "cycle:n=9", "--seeds", 1, "-j", 1)
        for problem in ("coloring", "coloring:palette=default")
    )
    assert "different limits (palette)" in uneven.out and "different limits" not in even.out
    assert even.code == 0 and "  linial: It promises less" in even.out


@pytest.mark.filterwarnings("ignore::actors.errors.Notice")
@pytest.mark.parametrize(
    ("problem", "other"), [("matching", "port-matching"), ("leader", "elected")]
)
def test_entries_with_outputs_of_another_form_are_listed(problem, other):
    found = compare(problem, "path:n=3", **ONCE)
    assert found.ok and found.skipped.keys() == solvers(other)
    assert all(why.endswith(f"as {other}.") for why in found.skipped.values())


@pytest.mark.filterwarnings("ignore::actors.errors.Notice")
def test_chains_are_not_passed_off_as_rounds(cli):
    words = ["compare", "bfs", "path:n=3", "-j", 1]
    assert "longest chain" in cli(*words, "--synchronizer", "alpha").out
    assert "longest chain" not in cli(*words).out


@pytest.mark.filterwarnings("ignore::actors.errors.Notice")
def test_a_broken_promise_is_a_failure_and_some_failures_leave_a_line():
    found = compare("independent-set", "karate", with_="luby", drop=0.02, seeds=8, jobs=1)
    (line,) = [line for line in found.summary() if line["algorithm"] == "luby"]
    assert 0 < line["failed"] < 8 and not found.ok
    assert {row["status"] for row in found.failures} == {"invalid"}


@pytest.mark.filterwarnings("ignore::actors.errors.Notice")
def test_settings_reach_the_runs_and_rule_entries_out():
    anonymous = compare("mis", "karate", ids="none", **ONCE)
    assert "luby" in names(anonymous) and "needs node.id" in anonymous.skipped["mis"]
    small = compare("weak-decomposition", "karate", model="congest", ids="random", **ONCE)
    assert small.ok and "bandwidth" in small.skipped["decomposition"]
    assert "linial-saks" in names(small)
    given = {"delay": "uniform:1,5", "drop": "0.1", "bounds": {"n": 99}, "ports": "random"}
    (row,) = compare("clustering", "karate", params={"beta": 1}, **given, **ONCE)
    alone = run("mpx-clustering", "karate", params={"beta": 1}, engine="delayed", **given)
    assert (row["bits"], row["virtual_time"]) == (alone.bits, alone.virtual_time)


@pytest.mark.filterwarnings("ignore::actors.errors.Notice")
def test_the_asynchronous_model_is_kept_apart():
    free = {name for name, entry in catalogue().items() if entry.model == "asynchronous"}
    problem = catalogue()[min(free)].problem
    usual, asked = (
        compare(problem, "cycle:n=7", model=m, **ONCE) for m in ("local", "asynchronous")
    )
    assert usual.ok and free & solvers(problem) <= usual.skipped.keys()
    assert asked.ok and set(names(asked)) <= free
    assert asked.skipped.keys() == set(names(usual))
    over = compare(problem, "cycle:n=7", synchronizer="alpha", **ONCE)
    assert over.ok and names(over) == names(usual) and over[0]["model"] == "asynchronous"


@pytest.mark.filterwarnings("ignore::actors.errors.Notice")
def test_a_run_under_trio_is_stopped_between_rounds_and_the_next_is_unharmed():
    async def chatter(node):
        while True:
            await node.broadcast(1)

    async def alone(node):
        return node.id

    given = {"with_": [chatter, alone], "delay": "fixed:1", "time_limit": 0.3}
    found = compare("clustering", "path:n=3", **given, **ONCE)
    assert [row["status"] for row in found] == ["valid", "timeout", "valid"]


@pytest.mark.filterwarnings("ignore::actors.errors.Notice")
def test_the_time_limit_and_resuming(mine, cli, tmp_path):
    words = ["compare", "clustering", "karate", "--with", "mine.py:spin", "-o", "rows.csv", "-j", 1]
    first = cli(*words, "--time-limit", 0.2)
    assert first.code == 0 and "mine.py:spin: Passed the time limit of 0.2 s" in first.out
    saved = (tmp_path / "rows.csv").read_text()
    rows = list(csv.DictReader(saved.splitlines()))
    assert [row["status"] for row in rows] == ["valid"] * 3 + ["timeout"] * 3
    assert "earlier seed" in rows[-1]["error"] and rows[0]["quality"].isdecimal()
    again = cli(*words, "--time-limit", 0.2)
    assert "already holds 6 of the 6" in again.err and again.out == first.out
    longer = cli(*words, "--time-limit", 0.3)
    assert "already holds 3 of the 6" in longer.err
    assert (tmp_path / "rows.csv").read_text() == saved.replace("of 0.2 s", "of 0.3 s")


@pytest.mark.filterwarnings("ignore::actors.errors.Notice")
@pytest.mark.slow
def test_on_dask(mine):
    distributed = pytest.importorskip("distributed")
    call = {"with_": "mine.py:spin", "time_limit": 1, "seeds": 2}
    cluster = {"n_workers": 1, "host": "127.0.0.1", "dashboard_address": None}
    with distributed.LocalCluster(**cluster) as local, distributed.Client(local) as client:
        there = compare("clustering", "karate", scheduler=client, **call)
    here = compare("clustering", "karate", jobs=1, **call)
    assert there.summary() == here.summary() and "time limit" in there.skipped["mine.py:spin"]


@pytest.mark.filterwarnings("ignore::actors.errors.Notice")
def test_a_wrong_answer_fails_the_command_and_stays_out_of_the_json(mine, cli):
    done = cli(
        "compare", "independent-set", "karate", "--with", "mine.py:everyone", "-j", 1, "--json"
    )
    printed = json.loads(done.out)
    assert done.code == 1 and "3 of 6 runs failed" in done.err
    assert [line["algorithm"] for line in printed["summary"]] == ["degree-reduction"]
    assert len(printed["rows"]) == 6 and "both joined" in printed["skipped"]["mine.py:everyone"]


@pytest.mark.filterwarnings("ignore::actors.errors.Notice")
def test_your_own_problem():
    def anything(graph, outputs):
        yield from ()

    found = compare(anything, "karate", with_=["luby", "bfs"], **ONCE)
    assert sorted(names(found)) == ["bfs", "luby"] and found.quality is None


@pytest.mark.filterwarnings("ignore::actors.errors.Notice")
@pytest.mark.parametrize(
    ("problem", "given", "said"),
    [
        ("miss", {}, "Did you mean 'mis'"),
        ("", {}, "Name the problem"),
        ("mis", {"time_limit": float("nan")}, "positive number"),
        ("mis", {"params": {"phase3": 1}}, "phase2"),
        ("mis", {"dorp": 0.1}, "setting of compare"),
        ("mis", {"bounds": {"n": 2}}, "^The bound n=2 is false"),
        ("mis", {"with_": "missing.py:f"}, "missing.py"),
        ("mis", {"plot": "a.gif"}, "Cannot draw"),
        ("consensus", {}, "needs a clique"),
        ("bfs", {"measure": "quality"}, "no measure of quality"),
        ("partial-matching", {}, "--with"),
    ],
)
def test_a_bad_call_is_refused_before_any_run(problem, given, said):
    with pytest.raises(InputError, match=said):
        compare(problem, "karate", progress=lambda *_: pytest.fail("ran"), **given)


def test_a_comparison_keeps_to_one_model():
    def rivals(**settings):
        return {
            row["algorithm"] for row in compare("mst", "cycle:n=4", seeds=1, jobs=1, **settings)
        }

    assert "ghs" not in rivals() == rivals(synchronizer="beta")
    assert rivals(model="asynchronous") == {"ghs"}
