"""The traces that each release wrote."""

import gzip
import json

import pytest

from roundwise import __version__, read_trace, view
from tests.released import calls
from tests.released.releases import HERE, V0_1, V0_2
from tests.released.support import assert_holds, every, every_release

HOLDS_OUR_SOURCE = "bundled-steps.jsonl.gz"
"""Its bytes change with any edit to the behaviour's file."""

every_trace = every(lambda release: release.traces)


def lines(path):
    data = path.read_bytes()
    return (gzip.decompress(data) if path.suffix == ".gz" else data).splitlines(keepends=True)


def as_released(release, line):
    line = line.replace(*(f'"version":"{v}"'.encode() for v in (__version__, release.version)))
    for name, value in release.added_params.items():
        line = line.replace(f',"{name}":{json.dumps(value)}'.encode(), b"")
    return line


@every_trace
def test_a_trace_opens_and_answers(release, name):
    path = release.folder / name
    assert read_trace(path).header["version"] == release.version
    assert_holds(calls.questions(path), release.saved("answers")[name])
    assert release.traces[name]["algorithm"] in view(path).html


@every_trace
def test_a_trace_replays(release, name, monkeypatch):
    monkeypatch.chdir(HERE)
    algorithm = release.traces[name]["algorithm"]
    assert read_trace(release.folder / name).replay(algorithm if ":" in algorithm else None) is None


def test_a_trace_of_another_run_does_not_replay(tmp_path):
    text = (V0_2.folder / "schedule.jsonl").read_text()
    (tmp_path / "run.jsonl").write_text(text.replace('"schedule":[[0,1],', '"schedule":[[0,2],'))
    assert read_trace(tmp_path / "run.jsonl").replay()


@every(lambda release: [name for name in release.traces if name != HOLDS_OUR_SOURCE])
def test_the_same_run_writes_the_same_bytes(release, name, tmp_path):
    now = [as_released(release, line) for line in lines(calls.record(release, name, tmp_path))]
    assert now == lines(release.folder / name)


@every_release
def test_the_traces_hold_every_kind_of_event(release):
    events = [event for name in release.traces for event in read_trace(release.folder / name)]
    assert {event["event"] for event in events} == release.events
    assert any(event.get("phase", "").startswith("phase2") for event in events)
    assert all(answers["events"] for answers in release.saved("answers").values())


def test_the_traces_of_format_two_hold_all_that_nodes_may_be_given():
    headers = [read_trace(V0_2.folder / name).header for name in V0_2.traces]
    given = {key for header in headers if header["format"] == 2 for key in header.get("given", ())}
    assert given == {"weights", "oriented", "ports", "bounds"}


@pytest.mark.parametrize(
    "path",
    [
        V0_1.folder / "faults.jsonl.gz",
        V0_2.folder / "asynchronous.jsonl.gz",
        V0_2.folder / HOLDS_OUR_SOURCE,
    ],
    ids=lambda path: path.name,
)
def test_the_command_line_reads_a_trace(cli, path, tmp_path):
    for command in (["show"], ["stats"], ["why", 0], ["replay"], ["diff", path]):
        done = cli("trace", command[0], path, *command[1:])
        assert done.code == 0 and done.out, done.err
    assert cli("view", path, "-o", tmp_path / "run.html").code == 0
