from contextlib import suppress

import pytest

from roundwise import (
    ModelError,
    TraceOptions,
    read_trace,
    run,
)
from tests.roundwise.traces.support import RELAY


@pytest.fixture
def record_deliveries(tmp_path):
    def traced(algorithm, graph, **settings):
        path = tmp_path / "run.jsonl"
        with suppress(ModelError):
            run(
                algorithm,
                graph,
                model="asynchronous",
                trace=TraceOptions(path, steps=True),
                **settings,
            )
        return read_trace(path)

    return traced


@pytest.fixture
def record(tmp_path):
    def record(algorithm="luby", graph="karate", **settings):
        path = tmp_path / f"{len(list(tmp_path.iterdir()))}.jsonl"
        run(algorithm, graph, trace=path, **settings)
        return read_trace(path)

    return record


@pytest.fixture
def stepped(tmp_path):
    def stepped(algorithm, graph="path:n=2", narrow=None, **settings):
        with suppress(ModelError):
            options = TraceOptions(tmp_path / "run", steps=True, **narrow or {})
            run(algorithm, graph, trace=options, **settings)
        return read_trace(tmp_path / "run")

    return stepped


@pytest.fixture
def relay(tmp_path):
    (tmp_path / "relay.py").write_text(RELAY)
    return f"{tmp_path / 'relay.py'}:mis"
