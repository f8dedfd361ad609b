import pytest

from tests.released.releases import RELEASES

every_release = pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.version)


def every(names_of):
    """Run a test on each ``release``, with each ``name`` that this function gives for it."""
    pairs = [pytest.param(r, n, id=f"{r.version}-{n}") for r in RELEASES for n in names_of(r)]
    return pytest.mark.parametrize(("release", "name"), pairs)


def assert_holds(now, then, where="it"):
    """All that was there is the same. Records may have gained keys, but outputs may not."""
    if isinstance(then, dict) and isinstance(now, dict):
        assert len(now) == len(then) or not where.endswith("outputs"), where
        for key, value in then.items():
            assert key in now, f"{where} has lost {key}"
            assert_holds(now[key], value, f"{where}.{key}")
    elif isinstance(then, list) and isinstance(now, list) and len(then) == len(now):
        for i, value in enumerate(then):
            assert_holds(now[i], value, f"{where}[{i}]")
    else:
        assert (now, type(now)) == (then, type(then)), where
