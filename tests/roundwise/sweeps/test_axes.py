from tests.roundwise.sweeps.support import serial


def test_a_name_that_both_take():
    assert serial("mis", "gnp:n=5", vary={"p": [1]})[0]["edges"] == 10
    (row,) = serial("mis", "gnp:n=5,p=0", vary={"graph.p": [1], "param.p": [3], "seed": [4]})
    assert (row["graph"], row["params"]) == ("gnp:n=5,p=1.0,seed=4", '{"p": 3}')
    assert (row["graph.seed"], row["seed"]) == (4, 0)
