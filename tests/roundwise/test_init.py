import logging
import subprocess
import sys

import roundwise
from roundwise import run


def test_all_public_names_exist():
    assert all(getattr(roundwise, name) is not None for name in roundwise.__all__)
    assert issubclass(roundwise.BandwidthExceeded, roundwise.RoundwiseError)


def test_importing_and_tracing_configure_no_logging(tmp_path):
    import structlog

    handlers = list(logging.root.handlers)
    run("luby", "karate", trace=tmp_path / "run.jsonl")
    assert not structlog.is_configured()
    assert logging.root.handlers == handlers


def test_help_imports_nothing_heavy():
    script = "import sys, roundwise.cli.app; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"trio", "networkx", "numpy", "structlog", "matplotlib"} & set(loaded)
