import json

import pytest

from roundwise import (
    InputError,
    read_trace,
    run,
)
from tests.actors.support import first_heard
from tests.roundwise.traces.support import edited


@pytest.mark.parametrize("number", ["9" * 400, "1e999"], ids=["digits", "exponent"])
@pytest.mark.parametrize("field", ["time", "virtual_time"])
def test_a_time_beyond_all_floats_is_damage(cli, tmp_path, field, number):
    path = tmp_path / "run.jsonl"
    run("luby", "path:n=2", engine="delayed", trace=path)
    entries = map(json.loads, path.read_text().splitlines())
    lines = [json.dumps(entry | {field: "@"} if field in entry else entry) for entry in entries]
    path.write_text("\n".join(lines).replace('"@"', number))
    done = cli("trace", "show", path)
    assert done.code == 2 and "damaged" in done.err


def test_a_delivery_without_its_time_is_damage(record_deliveries):
    trace = record_deliveries(first_heard, "path:n=2")
    trace.path.write_text(trace.path.read_text().replace('"sent_at"', '"other"'))
    with pytest.raises(InputError, match="damaged"):
        list(trace)


def test_a_newer_format_is_refused_by_name(record):
    with pytest.raises(InputError, match=r"format 3, written by Roundwise 9\.0"):
        read_trace(edited(record(), 0, format=3, version="9.0", graph=None))


def test_unknown_events_and_fields_are_passed_over(record):
    trace = record()
    assert list(read_trace(edited(trace, 1, event="novelty"))) == list(trace)[1:]
    assert read_trace(edited(trace, 1, novelty=1)).stats() == trace.stats()


def test_a_trace_saved_by_a_windows_editor_opens(record, tmp_path):
    trace = record()
    text = trace.path.read_bytes().replace(b"\n", b"\r\n")
    (tmp_path / "saved").write_bytes(b"\xef\xbb\xbf" + text + b"\r\n")
    assert trace.diff(tmp_path / "saved") is None


@pytest.mark.parametrize(
    "content",
    [
        b"",
        b"1 2\n2 3\n",
        b"\xff\xfe\x00",
        b"[" * 9999,
        b'{"event":"header","for',
        b"\x1f\x8bxxxxxxxxxxx",
    ],
)
def test_what_is_no_trace_is_refused(tmp_path, content):
    (tmp_path / "file").write_bytes(content)
    with pytest.raises(InputError, match="file"):
        read_trace(tmp_path / "file")


@pytest.mark.parametrize(
    ("number", "fields", "where"),
    [
        (0, {"graph": {"labels": [1]}}, "header"),
        (0, {"inputs": [1]}, "header"),
        (5, {"src": 99}, "line 6"),
        (5, {"bits": "many"}, "line 6"),
        (5, {"round": 0}, "line 6"),
        (5, {"event": None}, "line 6"),
        (-1, {"violations": [1]}, "last line"),
    ],
)
def test_damage_is_named_by_its_place(record, number, fields, where):
    with pytest.raises(InputError, match=where):
        list(read_trace(edited(record(), number, **fields)))
