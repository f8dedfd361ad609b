import threading
from contextlib import suppress

import pytest

from roundwise.workers.watchdog import OutOfTime, within


def test_the_limit_holds_in_any_thread_and_spares_the_quick():
    def spin(_):
        while True:
            sum(range(100))

    def work():
        with pytest.raises(OutOfTime):
            within(0.01, spin)
        ended.append(within(5, lambda _: "in time"))

    ended = []
    (thread := threading.Thread(target=work, daemon=True)).start()
    thread.join(30)
    assert ended == ["in time"]
    with pytest.raises(ZeroDivisionError):
        within(5, lambda _: 1 / 0)


def test_an_interruption_that_is_swallowed_comes_again():
    def stubborn(_):
        with suppress(BaseException):
            while True:
                pass
        while True:
            pass

    with pytest.raises(OutOfTime):
        within(0.01, stubborn)
