import json
import os
import pty
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from roundwise.runs.settings import Settings
from tests.extras import ROOT
from tests.roundwise.runs.support import GIVEN, ROADS

COMMAND = [sys.executable, "-m", "roundwise"]


def test_the_table_shows_verdict_costs_and_phases(cli):
    done = cli("run", "matching", "karate", "--model", "congest")
    assert (done.code, done.err) == (0, "")
    for part in (
        "valid matching",
        "34 nodes",
        "bandwidth 64",
        "phase1/all-to-all",
        "phase1_steps=1",
    ):
        assert part in done.out
    forced = cli("run", "matching", "karate", "-p", "phase1_steps=1").out
    assert "survivors" in forced
    assert "left nothing" not in forced


def test_json_holds_enough_to_repeat_the_run(cli):
    first = json.loads(cli("run", "mis", "karate", "--seed", 3, "-p", "c=0.5", "--json").out)
    settings = [
        f"-p{key}={json.dumps(value).strip(chr(34))}" for key, value in first["params"].items()
    ]
    again = cli("run", first["algorithm"], "karate", "--seed", first["seed"], *settings, "--json")
    assert json.loads(again.out) == first
    assert first["graph"].items() <= json.loads(cli("graph", "karate", "--json").out).items()
    assert first["shattering"].keys() == {"survivors", "components", "largest", "fallbacks"}


@pytest.fixture
def mine(tmp_path):
    def write(source):
        (tmp_path / "mine.py").write_text(source)
        return tmp_path / "mine.py"

    return write


def test_a_behaviour_from_a_file_with_parameters_and_prints(cli, mine):
    file = mine(
        "async def f(node, k: int, words=None, name='x'):\n print('hi')\n return k, words, name"
    )
    done = cli("run", f"{file}:f", "path:n=1", "-pk=3", "-pwords=[1]", "-pname=a=b", "--json")
    assert json.loads(done.out)["outputs"] == {"0": [3, [1], "a=b"]}
    assert (done.code, done.err) == (0, "hi\n")


@pytest.mark.parametrize(
    ("source", "flags", "code", "said"),
    [
        ("async def f(node): return True", ["--problem", "mis"], 1, "0 and 1 both joined"),
        (
            "async def f(node):\n while True: await node.next_round()",
            ["--max-rounds", 9],
            1,
            "incomplete",
        ),
        ("async def f(node):\n raise ValueError('\\x1b[2J')", [], 1, "mine.py:2"),
        ("async def f(node): pass", ["-p", "x"], 2, "KEY=VALUE"),
        ("async def g(node): pass", [], 2, "Choose from: g"),
        ("def f(node): pass", [], 2, "async def"),
        ("async def f(): pass", [], 2, "first argument"),
        ("\nasync def f(node) pass", [], 2, "mine.py:2 failed to load: SyntaxError"),
        ("import nothing_of_the_kind", [], 2, "mine.py:1 failed to load"),
    ],
)
def test_exit_codes_and_messages(cli, mine, source, flags, code, said):
    done = cli("run", f"{mine(source)}:f", "path:n=2", *flags)
    assert done.code == code
    assert said in done.out + done.err
    assert "Traceback" not in done.err
    assert "\x1b" not in done.out + done.err


@pytest.mark.parametrize("engine", ["actors", "direct", "delayed"])
@pytest.mark.parametrize("loop", ["pass", "await node.broadcast(1)"])
def test_ctrl_c_ends_a_run_cleanly(mine, engine, loop):
    file = mine(f"async def f(node):\n print('in', flush=True)\n while True: {loop}")
    command = [
        *COMMAND,
        "run",
        f"{file}:f",
        "cycle:n=50",
        "--engine",
        engine,
        "--max-rounds",
        "999999999",
    ]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        try:
            process.stdout.readline()
            process.send_signal(signal.SIGINT)
            _, err = process.communicate(timeout=60)
        finally:
            process.kill()
    assert (process.returncode, err.strip()) == (130, b"")


def test_a_long_run_shows_progress_on_a_terminal(mine):
    file = mine("import time\nasync def f(node):\n time.sleep(1.1)\n await node.listen(until=1234)")
    ours, theirs = pty.openpty()
    command = [*COMMAND, "run", f"{file}:f", "path:n=1", "--json"]
    out = subprocess.check_output(command, stderr=theirs, env={**os.environ, "TERM": "xterm"})
    os.close(theirs)
    assert b"round 1,234: 0 of 1 decided" in os.read(ours, 9999)
    os.close(ours)
    assert json.loads(out)["rounds"] == 1234


@pytest.mark.slow
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_the_main_job_runs_when_installed_elsewhere(source, shared, tmp_path):
    def call(*command):
        return subprocess.check_output(list(map(str, command)), cwd=tmp_path)

    if source == "wheel":
        call(sys.executable, "-m", "build", "--wheel", "--outdir", tmp_path, ROOT)
    elif not (ROOT / ".git").exists():
        pytest.skip("this is no git clone")
    package = next(tmp_path.glob("*.whl")) if source == "wheel" else f"git+{ROOT.as_uri()}"
    call(sys.executable, "-m", "venv", "env")
    call("env/bin/python", "-m", "pip", "install", "--quiet", "--no-compile", package)
    job = ["env/bin/roundwise", "run", "matching", shared / "graphs" / "CA-GrQc.txt", "--json"]
    for flags in ([], ["-p", "phase1_steps=1"]):
        result = json.loads(call(*job, "--model", "congest", *flags))
        assert (result["status"], result["graph"]["nodes"], result["graph"]["edges"]) == (
            "valid",
            5242,
            14484,
        )
    assert any(
        phase["messages"] for phase in result["phases"] if phase["name"].startswith("phase2")
    )
    call("env/bin/roundwise", "run", "mis", "karate", "--html", "run.html")
    assert (tmp_path / "run.html").stat().st_size > 10_000


@pytest.mark.parametrize(
    "flags",
    [("-o", "lists.json"), ("--trace", "lists.json"), ("--trace", "x.json", "-o", "x.json")],
)
def test_no_output_replaces_an_input_or_another_output(cli, flags, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("lists.json").write_text(text := '{"0": [5]}')
    assert cli("run", "coloring", "path:n=1", "--inputs", "lists.json", *flags).code == 2
    assert [path.read_text() for path in tmp_path.iterdir()] == [text]


@pytest.mark.filterwarnings("ignore::actors.errors.Notice")
def test_the_flags_reach_the_nodes(cli, tmp_path):
    (tmp_path / "roads.csv").write_text(ROADS)
    (tmp_path / "ids.txt").write_text("a 30\nb 20\nc 10\n")
    (tmp_path / "ports.txt").write_text("a c b\n")
    words = ["run", "tests/roundwise/runs/support.py:edges", tmp_path / "roads.csv", "--oriented"]
    words += ["--ids", tmp_path / "ids.txt", "--ports", tmp_path / "ports.txt", "--json"]
    for column in "km", 3:
        outputs = json.loads(cli(*words, "--weights", column).out)["outputs"]
        assert outputs["a"] == [[10, 1, False, True], [20, 2.5, False, True]]
    assert "the IDs" in cli(*words, "--trace", tmp_path / "ids.txt").err
    assert "n=unknown" in cli("run", "luby", "karate", "--bound", "n=unknown").err
    assert "Write a bound as" in cli("run", "luby", "karate", "--bound", "n").err
    flags = Settings.of({**GIVEN, "ids": "none", "bounds": {"max_degree": None, "n": 50}}).flags()
    assert cli("run", "luby", "karate", *flags).code == 0
