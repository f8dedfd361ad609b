import contextvars
import decimal
import gc

import pytest

from roundwise import UNDECIDED, BehaviourError, run

COURSE = contextvars.ContextVar("course")


def test_listening_until_the_past_takes_no_round():
    async def behaviour(node):
        await node.next_round()
        return await node.listen(until=1), await node.listen(until=0), node.round

    assert run(behaviour, "path:n=1").outputs == {0: ({}, {}, 1)}


def test_a_node_may_halt_without_an_output():
    async def behaviour(node):
        return UNDECIDED if node.id else True

    result = run(behaviour, "path:n=2", problem="mis")
    assert (result.status, result.outputs, result.undecided) == ("incomplete", {0: True}, [1])


@pytest.mark.parametrize("fact", ["id", "degree", "round"])
def test_a_node_cannot_rewrite_its_facts(fact):
    async def behaviour(node):
        setattr(node, fact, 0)

    with pytest.raises(BehaviourError, match=fact):
        run(behaviour, "path:n=2")


def test_returning_the_decided_object_is_no_second_decision():
    async def behaviour(node):
        node.decide(output := object() if node.id else [1])
        return output if node.id else [1]

    assert run(behaviour, "path:n=2").status == "unchecked"


@pytest.mark.parametrize(
    "settings",
    [
        *({"engine": engine} for engine in ("actors", "direct", "delayed", "reference")),
        *({"synchronizer": name} for name in ("alpha", "beta")),
    ],
    ids=str,
)
def test_each_node_has_context_variables_of_its_own(settings):
    async def third(node):
        with decimal.localcontext() as context:
            context.prec = 3 + node.id
            await node.next_round()
            node.decide((str(decimal.Decimal(1) / 3), COURSE.get()))
            COURSE.set("changed")
            await node.listen()  # So that the end of the run leaves the block.

    def call():
        COURSE.set("the caller's")
        own = decimal.getcontext()
        outputs = run(third, "path:n=3", **settings).outputs
        assert decimal.getcontext() is own and own.prec == 28 and COURSE.get() == "the caller's"
        return outputs

    thirds = ["0.333", "0.3333", "0.33333"]
    assert contextvars.Context().run(call) == {v: (thirds[v], "the caller's") for v in range(3)}


def test_a_finished_run_leaves_no_cycle_for_each_node():
    run("luby", "cycle:n=400", engine="direct")
    gc.collect()
    gc.disable()
    try:
        run("luby", "cycle:n=400", engine="direct")
        assert gc.collect() < 400
    finally:
        gc.enable()
