import dataclasses
import gc
import random
import weakref
from functools import cached_property

import attrs
import networkx as nx
import pytest

from actors.synchronizer import Synchronizer
from roundwise import UNDECIDED, BehaviourError, InputError, run
from roundwise.runs.plan import make_plan


async def largest_nearby(node, radius=2):
    best = node.id
    for _ in range(radius):
        best = max([best, *(await node.broadcast(best)).values()])
    return best


def test_information_moves_one_hop_per_round():
    result = run(largest_nearby, nx.path_graph(9), params={"radius": 3}, model="congest")
    assert result.outputs == {v: min(v + 3, 8) for v in range(9)}
    assert (result.rounds, result.messages, result.bandwidth) == (3, 48, 64)


def test_a_message_is_read_when_its_round_ends_and_at_no_other_time():
    async def behaviour(node):
        channel = node.channels[0]
        channel.send(node.id + 10)
        seen = [channel.receive()]
        for _ in range(2):
            await node.next_round()
            seen.append(channel.receive())
        return seen

    assert run(behaviour, "path:n=2").outputs == {0: [None, 11, None], 1: [None, 10, None]}


def test_inboxes_are_in_port_order_however_they_were_sent():
    async def behaviour(node):
        return list(await node.exchange(dict.fromkeys(reversed(node.ports), True)))

    outputs = run(behaviour, "complete:n=6", shuffle=4).outputs
    assert list(outputs.values()) == [[0, 1, 2, 3, 4]] * 6


def test_last_words_arrive_and_mail_to_the_halted_is_counted():
    async def behaviour(node):
        if node.id == 0:
            node.channels[0].send("bye")
            return "gone"
        return [await node.broadcast("hello"), await node.broadcast("hello?")]

    result = run(behaviour, "path:n=2")
    assert result.outputs[1] == [{0: "bye"}, {}]
    assert result.messages == 3


@dataclasses.dataclass(frozen=True)
class Box:
    items: list


@pytest.mark.parametrize("wrap", [lambda items: items, lambda items: (items,), Box])
def test_mutating_a_message_changes_nothing_elsewhere(wrap):
    def inside(message):
        return (
            message.items
            if type(message) is Box
            else message[0]
            if type(message) is tuple
            else message
        )

    async def behaviour(node):
        if node.id == 0:
            mine = [1]
            await node.broadcast(wrap(mine))
            for channel in node.channels:
                channel.send(wrap(mine))
            mine.append("sender")
            await node.next_round()
            return mine
        first = inside((await node.listen())[0])
        first.append(node.id)
        return first, inside((await node.listen())[0])

    outputs = run(behaviour, "star:n=4").outputs
    assert outputs == {0: [1, "sender"], **{v: ([1, v], [1]) for v in (1, 2, 3)}}


def test_an_attribute_that_is_no_field_does_not_travel():
    async def behaviour(node):
        box = Box(())
        box.__dict__["secret"] = node.id
        return hasattr((await node.broadcast(box))[0], "secret")

    assert run(behaviour, "path:n=2").outputs == {0: False, 1: False}


def test_parameters_inputs_and_outputs_are_private():
    async def behaviour(node, seen):
        seen.append(node.id)
        node.input.append(node.id)
        node.decide(output := [seen, node.input])
        output.append("late")

    shared = []
    result = run(behaviour, "path:n=2", params={"seen": shared}, inputs={0: shared, 1: shared})
    assert result.outputs == {0: [[0], [0]], 1: [[1], [1]]}
    assert shared == []


def test_silence_is_counted_but_not_executed():
    async def behaviour(node):
        await node.listen(until=10**9)
        return node.round

    result = run(behaviour, "cycle:n=1000", max_rounds=1)
    assert (result.status, result.rounds) == ("unchecked", 10**9)
    assert set(result.outputs.values()) == {10**9}


def test_only_nodes_with_mail_or_a_deadline_are_woken():
    async def token(node):
        if node.id:
            await node.listen(until=10**6)
        await node.broadcast(True, to=node.ports[-1:] if node.id < node.n - 1 else ())

    synchronizer, steps = Synchronizer(make_plan(token, "path:n=300").job), 0
    for batch in synchronizer.batches():
        for actor in batch:
            actor.step()
        steps += len(batch)
    assert steps == 3 * 300 - 1
    assert synchronizer.finish().last_round == 300, "a deadline that mail overtook still rang"


def test_listening_until_the_past_takes_no_round():
    async def behaviour(node):
        await node.next_round()
        return await node.listen(until=1), await node.listen(until=0), node.round

    assert run(behaviour, "path:n=1").outputs == {0: ({}, {}, 1)}


def test_rounds_end_with_the_last_decision_not_the_last_relay():
    async def behaviour(node):
        await node.listen(until=node.id)
        node.decide(True)
        await node.listen(until=50)

    result = run(behaviour, "path:n=4")
    assert (result.rounds, result.last_round) == (3, 50)
    assert result.decided_at == {0: 0, 1: 1, 2: 2, 3: 3}


def test_phases_nest_and_book_each_message_once():
    async def behaviour(node):
        await node.broadcast(True)
        with node.phase("outer"):
            await node.broadcast(True)
            with node.phase("inner"):
                await node.broadcast(1)
                await node.listen(until=9)

    assert [tuple(dict(phase).values()) for phase in run(behaviour, "path:n=2").phases] == [
        ("main", 1, 1, 2, 6),
        ("outer", 2, 9, 2, 6),
        ("outer/inner", 3, 9, 2, 12),
    ]


def test_randomness_depends_on_seed_and_id_alone():
    async def draw(node):
        assert isinstance(node.rng, random.Random)
        return node.rng.random()

    on_path = run(draw, "path:n=5", seed=1).outputs
    assert len(set(on_path.values())) == 5
    assert on_path.items() <= run(draw, "star:n=9", seed=1).outputs.items()
    for seed in (0, -1, 2):
        assert set(on_path.values()).isdisjoint(run(draw, "path:n=5", seed=seed).outputs.values())


async def own_id(node):
    return node.id


def test_ids_are_ranks_or_drawn():
    graph = nx.Graph([("b", 10), ("a", 9), ("2", (0, 1))])
    assert run(own_id, graph).outputs == {"2": 0, 9: 1, 10: 2, "a": 3, "b": 4, (0, 1): 5}
    drawn = set(run(own_id, "path:n=30", ids="random").outputs.values())
    assert len(drawn) == 30
    assert 30 < max(drawn) < 30**3


def test_the_order_of_edges_changes_nothing():
    edges = list(nx.karate_club_graph().edges)
    backwards = nx.Graph([(v, u) for u, v in reversed(edges)])
    assert run("matching", nx.Graph(edges)).to_json() == run("matching", backwards).to_json()


@pytest.mark.parametrize("algorithm", ["luby", "israeli-itai", "johansson", "mis", "matching"])
def test_a_decision_in_round_r_ignores_the_graph_beyond_distance_r(algorithm):
    ladder = nx.convert_node_labels_to_integers(nx.grid_2d_graph(150, 2))
    for seed in range(4):
        before = run(algorithm, ladder, seed=seed)
        near = nx.single_source_shortest_path_length(ladder, 0, before.decided_at[0])
        changed = ladder.copy()
        changed.remove_edges_from([e for e in ladder.edges if near.keys().isdisjoint(e)][:-20])
        after = run(algorithm, changed, seed=seed)
        assert after.graph.edges < before.graph.edges
        assert (after.outputs[0], after.decided_at[0]) == (before.outputs[0], before.decided_at[0])


def test_max_rounds_is_never_a_success():
    async def never_stops(node):
        node.decide(True)
        while True:
            await node.broadcast(True)

    result = run(never_stops, "path:n=1", max_rounds=5, problem="mis")
    assert (result.status, result.last_round) == ("incomplete", 5)
    assert run(never_stops, "path:n=2", max_rounds=5).messages == 10
    assert run(largest_nearby, "path:n=3", max_rounds=2).status == "unchecked"
    assert run(largest_nearby, "path:n=3", max_rounds=1).undecided == [0, 1, 2]


def test_a_node_may_halt_without_an_output():
    async def behaviour(node):
        return UNDECIDED if node.id else True

    result = run(behaviour, "path:n=2", problem="mis")
    assert (result.status, result.outputs, result.undecided) == ("incomplete", {0: True}, [1])


def test_the_collector_is_left_as_it_was():
    async def threshold(node):
        return gc.get_threshold()

    before = gc.get_threshold()
    assert run(threshold, "path:n=1").outputs[0] == before
    assert gc.get_threshold() == before


@pytest.mark.parametrize(
    "first_use",
    [
        lambda rng: None,
        lambda rng: (rng.random(), rng.getrandbits(70), rng.getrandbits(0), rng.choice("abc")),
        lambda rng: rng.gauss(),
        lambda rng: rng.seed(5),
        lambda rng: rng.setstate(random.Random(6).getstate()),
        lambda rng: rng.randbytes(9999),
    ],
)
@pytest.mark.parametrize("holds_on", [False, True])
def test_putting_the_dice_away_changes_no_draw(first_use, holds_on, monkeypatch):
    async def behaviour(node):
        first_use(node.rng)
        held = node.rng if holds_on else None
        await node.next_round()
        return (held or node.rng).gauss(), node.rng.random()

    expected = run(behaviour, "path:n=2").outputs
    monkeypatch.setattr("actors.runtime.random_streams.SUSPEND_FROM", 1)
    assert run(behaviour, "path:n=2").outputs == expected


def test_on_a_large_graph_the_dice_are_put_away(monkeypatch):
    async def behaviour(node):
        dice = weakref.ref(node.rng)
        await node.next_round()
        return dice() is None

    assert run(behaviour, "path:n=1").outputs == {0: False}
    monkeypatch.setattr("actors.runtime.random_streams.SUSPEND_FROM", 1)
    assert run(behaviour, "path:n=1").outputs == {0: True}


def test_dice_that_are_used_again_and_again_are_kept(monkeypatch):
    async def behaviour(node):
        uses = []
        for _ in range(4):
            dice, drawn = weakref.ref(node.rng), node.rng.random()
            await node.next_round()
            uses.append((drawn, dice() is not None))
        return uses

    draws = [drawn for drawn, _ in run(behaviour, "path:n=1").outputs[0]]
    monkeypatch.setattr("actors.runtime.random_streams.SUSPEND_FROM", 1)
    kept = [False, False, True, True]
    assert run(behaviour, "path:n=1").outputs[0] == list(zip(draws, kept, strict=True))


def test_a_cached_property_is_no_side_door():
    @attrs.frozen
    class Memo:
        @cached_property
        def pad(self):
            return []

    async def behaviour(node):
        (memo := Memo()).pad.append("secret")
        return (await node.broadcast(memo))[0].pad

    assert run(behaviour, "path:n=2").outputs == {0: [], 1: []}


def test_what_cannot_be_copied_is_not_shared():
    with pytest.raises(InputError, match="The parameter radius, a generator"):
        run(largest_nearby, "path:n=2", params={"radius": (i for i in range(2))})
    with pytest.raises(InputError, match="An input, a generator"):
        run(largest_nearby, "path:n=2", inputs={0: (i for i in range(2))})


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
