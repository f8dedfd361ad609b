"""A first actor: flood a word through a grid, and read the message log."""

from roundwise import Node, read_trace, run, view


async def flood(node: Node) -> int:
    """Every node runs this. Each outputs the round in which the word reached it."""
    # The source has the word as its input. The others sleep until some port brings mail.
    heard = {} if node.input else await node.listen()
    word = node.input or next(iter(heard.values()))
    node.decide(arrived := node.round)
    await node.broadcast(word, to=[port for port in node.ports if port not in heard])
    return arrived


def main() -> None:
    result = run(
        flood, "grid:rows=4,cols=6", inputs={0: "hello"}, problem="bfs", trace="01_flooding.jsonl"
    )
    print(result)

    print("\nThe first two rounds of the log:")
    trace = read_trace("01_flooding.jsonl")
    for sent in trace.events(kind="send", round=(1, 2)):
        print("  round {round}: {src} -> {dst}  {payload!r}, {bits} bits".format(**sent))

    print("\nThe round in which the word arrived:")
    for row in range(4):
        print(" ", *(result.outputs[6 * row + col] for col in range(6)))

    print(
        "\nNotice that a message moves one hop in a round, so each output is a distance, and the"
        f"\nflood takes {result.rounds} rounds to reach the far corner."
        f" It sent {result.messages} messages on {result.graph.edges} edges."
    )
    view(trace, title="Flooding").save("01_flooding.html")
    print("\nSaved 01_flooding.html, which plays the run, and its log 01_flooding.jsonl")


if __name__ == "__main__":
    main()
