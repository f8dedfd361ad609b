from tests.roundwise.traces.support import RELAY


def test_a_failure_keeps_its_stack_and_names_no_path(stepped, relay, tmp_path):
    (tmp_path / "relay.py").write_text(RELAY.replace("list(inbox.values())", "[1 // value]"))
    trace = stepped(relay)
    assert (trace.result["file"], trace.result["line"]) == ("relay.py", 11)
    assert (
        "at relay.py:11" in trace.result["reason"] and str(tmp_path) not in trace.path.read_text()
    )
    state = trace.state(0)
    assert state.status == "failed" and [call["line"] for call in state.stack] == [3, 11]


def test_files_of_one_name_stay_apart(stepped, tmp_path):
    (tmp_path / "lib").mkdir()
    texts = {
        "a.py": "async def f(node):\n    await g(node)\n",
        "lib/a.py": "async def g(node):\n    await node.next_round()\n",
    }
    scope = {}
    for name, text in texts.items():
        (tmp_path / name).write_text(text)
        exec(compile(text, tmp_path / name, "exec"), scope)
    assert stepped(scope["f"]).sources() == {"a.py": texts["a.py"], "a.py (2)": texts["lib/a.py"]}


def test_a_checkers_file_is_named_without_its_path_too(cli, relay, tmp_path):
    for body in "1 / 0", "yield 'no'":
        (tmp_path / "check.py").write_text(f"def check(graph, outputs):\n    {body}\n")
        flags = "--problem", f"{tmp_path / 'check.py'}:check", "--trace", tmp_path / "run"
        assert cli("run", relay, "path:n=2", "--steps", *flags).code
        text = (tmp_path / "run").read_text()
        assert "check.py" in text and str(tmp_path) not in text
