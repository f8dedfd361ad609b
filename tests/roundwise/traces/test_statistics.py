def test_stats_split_the_cost_three_ways(record):
    trace = record("mis", params={"phase1_steps": 1})
    stats = trace.stats()
    for split in stats.rounds, stats.phases, stats.edges:
        assert sum(cost.bits for cost in split.values()) == trace.result["bits"]
        assert sum(cost.messages for cost in split.values()) == trace.result["messages"]
    assert stats.max_message_bits == trace.result["max_message_bits"]
    weights = [cost.bits for cost in stats.edges.values()]
    assert weights == sorted(weights, reverse=True) and len(weights) <= 78
