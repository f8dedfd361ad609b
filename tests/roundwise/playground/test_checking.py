from tests.extras import ROOT
from tests.roundwise.playground.support import tutorial


def test_code_that_is_no_exercise_meets_the_graders_graphs(ask):
    reply = ask("check", tutorial("first.py"), settings={"problem": "mis", "crash": ["0@1"]})
    assert "maximality" in reply["failure"]["text"] and len(reply["graph"]["nodes"]) == 3
    assert "crash" not in reply["settings"]


def test_an_exercise_forbids_the_bundled_solution(ask):
    toml = (ROOT / "demos" / "exercises" / "ex4_mis.toml").read_text(encoding="utf-8")
    files = {"my.py": "from algorithms.mis.luby import luby as mis\n", "hw.toml": toml}
    error = ask("check", files=files, exercise="hw.toml")["error"]
    assert "does not allow" in error["text"] and error["line"] == 1
    assert ask("run", files=files, algorithm="my.py:mis")["result"]["rounds"]
