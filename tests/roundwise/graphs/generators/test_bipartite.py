from roundwise import read_trace, run


def test_sides_are_inputs_for_those_who_can_use_them(tmp_path):
    async def side(node):
        return node.input

    spec = "bipartite:left=2,right=3,p=0.5"
    outputs = run(side, spec, ports="random", weights="random", trace=tmp_path / "t").outputs
    assert list(outputs.values()) == ["left"] * 2 + ["right"] * 3
    assert read_trace(tmp_path / "t").replay(side) is None
    assert run(side, spec, inputs={0: 7}).outputs[4] is None
    assert run("hkp", spec).params["bipartite"] is True
    assert [run(name, spec).status for name in ("bfs", "johansson", "luby")] == ["valid"] * 3
