from tests.roundwise.traces.support import edited


def test_diff_finds_the_first_event_that_differs(record):
    trace = record()
    assert trace.diff(record(engine="delayed", delay="uniform:1,9")) is None
    found = trace.diff(edited(trace, 40, payload=0))
    assert (found.position, found.left, found.right["payload"]) == (39, list(trace)[39], 0)
    assert trace.diff(record(graph="path:n=3")).left["event"] == "header"
    assert trace.diff(edited(trace, -1, status="invalid")).left["event"] == "result"
    joined = next(i for i, event in enumerate(trace) if event.get("value") is True)
    assert trace.diff(edited(trace, joined + 1, value=1)).position == joined
