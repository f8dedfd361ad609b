"""The worker's Python, on CPython."""

from roundwise.playground.drawings import LIMITS


def test_bad_requests_are_explained(ask, tmp_path):
    code = "async def f(node):\n    raise SystemExit\n"
    assert "whole number" in ask("run", code, settings={"seed": "1.5"})["error"]["text"]
    large = ask("draw", graph=f"path:n={LIMITS.max_nodes + 1}")["error"]["text"]
    assert "The command line takes larger" in large and "--max" not in large
    error = ask("run", code)["error"]
    assert error["line"] == 2 and str(tmp_path) not in error["text"]
