from roundwise.viewer.listing import coloured, figures

SOURCE = """\
async def figure(node):
    '''Figure(G).

    More.'''
    # 1. Begin,
    # and go on.
    for _ in range(2):
        # 2(a)ii. Loop.
        await node.next_round()
    x = "Δ"
    # 3, 4. End.
    return x
"""


def test_a_listing_keeps_the_text_and_finds_numbered_steps():
    lines = coloured(SOURCE)
    assert ["".join(parts[1::2]) for parts in lines] == SOURCE.splitlines()
    assert lines[0][:2] == ["keyword", "async"] and lines[9][-2:] == ["string", '"Δ"']
    [figure] = figures(SOURCE)
    assert [tuple(step.values()) for step in figure["steps"]] == [
        ("1", "Begin, and go on.", 5, 7),
        ("2(a)ii", "Loop.", 8, 9),
        ("3, 4", "End.", 11, 12),
    ]
    assert figure["about"] == "Figure(G)." and not list(figures("# 1. Not Python.\n)"))
