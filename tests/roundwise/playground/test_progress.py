import json


def test_printing_comes_to_an_end(ask):
    ask("run", "async def f(node):\n    for _ in range(5000):\n        print()\n    return 1\n")
    printed = [json.loads(each).get("printed", "") for each in ask.updates]
    assert len(printed) < 1000 and "".join(printed).count("not shown") == 1
