"""Runs that a correction changed: replay parts from the release's trace, and says why."""

import pytest

from roundwise import Notice, read_trace
from tests.released.support import every


@every(lambda release: release.corrected)
def test_replay_names_the_correction(release, name):
    with pytest.warns(Notice) as caught:
        assert read_trace(release.before(name)).replay()
    assert any(f'"{name}"' in str(notice.message) for notice in caught)
