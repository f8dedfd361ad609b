import pytest

from roundwise import Algorithm, InputError


async def needs_k(node, k):
    return k


async def takes_any(node, **options):
    return options


async def takes_no_node():
    pass


@pytest.mark.parametrize(
    ("behaviour", "facts", "said"),
    [
        (needs_k, {"needs": "id weight"}, "Did you mean 'weights'"),
        (len, {}, "mine is not a behaviour"),
        (takes_no_node, {}, "mine must take the node as its first argument"),
    ],
)
def test_a_bad_entry_is_refused(behaviour, facts, said):
    with pytest.raises(InputError, match=said):
        Algorithm("mine", behaviour, **facts)


def test_parameters_are_named_and_given():
    entry = Algorithm("mine", needs_k)
    assert entry.complete_params(entry.parse_params(["k = 3"])) == {"k": 3}
    with pytest.raises(InputError, match="KEY=VALUE, not as 'k'"):
        entry.parse_params(["k"])
    with pytest.raises(InputError, match="parameter of mine 'j'"):
        entry.parse_params(["j=3"])
    with pytest.raises(InputError, match="mine needs the parameter k"):
        entry.complete_params({})


def test_a_behaviour_with_keywords_takes_any_parameter():
    assert Algorithm("mine", takes_any).parse_params(["a-b=3"]) == {"a_b": 3}
