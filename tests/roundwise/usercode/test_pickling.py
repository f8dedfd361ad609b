import pytest

from roundwise import sweep
from roundwise.workers import process
from roundwise.workers.limits import ResourceLimits
from tests.roundwise.usercode.support import TOKENS, output, two_students, write

pytestmark = pytest.mark.usefixtures("in_empty_folder")


@pytest.mark.slow
def test_files_and_closures_reach_spawned_processes(monkeypatch):
    from roundwise.usercode.behaviours import resolve

    monkeypatch.setattr(process, "START_METHOD", "spawn")
    a, b = two_students("in the function")
    write(TOKENS)
    loaded = resolve("s/my.f.py").behaviour

    async def closure(node):
        return await loaded(node)

    rows = sweep([a, resolve(b), closure], "path:n=1", problem="mis", jobs=2)
    assert [row["status"] for row in rows] == ["valid", "invalid", "valid"]
    assert process.call(ResourceLimits(), lambda: output(closure)) is True
