from roundwise import explore, run
from tests.actors.support import first_heard


def test_a_random_failure_is_shortened_and_repeats():
    given = {"problem": "bfs", "seed": 3}
    found = explore(first_heard, "grid:rows=6,cols=6", limit=0, **given)
    assert found.random_schedules and not found.exhaustive and len(found.failure.schedule) < 12
    schedule = found.failure.schedule
    again = run(first_heard, "grid:rows=6,cols=6", model="asynchronous", schedule=schedule, **given)
    assert again.violations[0].message in found.failure.message
