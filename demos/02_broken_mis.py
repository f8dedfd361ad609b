"""A broken MIS, caught by the checker and mended."""

from pathlib import Path
from tempfile import TemporaryDirectory

from roundwise import Node, run, view

GRAPH, SEEDS = "grid:rows=3,cols=4", range(100)


async def dice_mis(node: Node, mended: bool = False) -> bool:
    """Everyone rolls a die. The highest roll of a neighbourhood joins, and the others leave."""
    while True:
        roll = node.rng.randint(1, 6)
        node.note(roll=roll)
        best = max((await node.broadcast(roll)).values(), default=0)
        if roll > best if mended else roll >= best:  # The bug: two equal rolls both win.
            node.decide(True)
            await node.broadcast("joined")
            return True
        if await node.next_round():
            return False


def failing_seeds(mended: bool) -> list[int]:
    return [
        seed
        for seed in SEEDS
        if not run(dice_mis, GRAPH, problem="mis", seed=seed, params={"mended": mended}).ok
    ]


def main() -> None:
    failing = failing_seeds(mended=False)
    print(f"With >=, {len(failing)} of {len(SEEDS)} seeds fail. The first is seed {failing[0]}:")

    with TemporaryDirectory() as folder:
        trace = Path(folder, "run.jsonl")
        result = run(dice_mis, GRAPH, problem="mis", seed=failing[0], trace=trace)
        view(trace, title="A broken MIS").save("02_broken_mis.html")
    for violation in result.violations:
        print(f"  {violation.rule}: {violation.message}")

    print(f"With >, {len(failing_seeds(mended=True))} of {len(SEEDS)} seeds fail.")
    print(
        f"\nNotice that the broken version passed {len(SEEDS) - len(failing)} times: one good run"
        " shows little."
        "\nIn the page, click the nodes that the checker names, and compare their rolls."
    )
    print("\nSaved 02_broken_mis.html")


if __name__ == "__main__":
    main()
