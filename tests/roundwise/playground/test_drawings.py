def test_a_file_brings_the_weights_and_directions_that_it_states(ask):
    for name, text, weighted, directed in [
        ("plain.txt", "0 1\n1 2\n", False, False),
        ("arcs.dot", "digraph { a -> b [weight=2] }", True, True),
        ("gaps.csv", "from,to,weight\na,b,1\nb,c,\n", False, False),
    ]:
        reply = ask("draw", graph=name, files={name: text})
        assert (reply["graph"]["weighted"], reply["graph"]["directed"]) == (weighted, directed)
    assert "weights are left out" in reply["notices"][-1]
