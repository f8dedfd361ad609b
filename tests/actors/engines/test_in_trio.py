import asyncio

import pytest

from actors.errors import InputError
from roundwise import run, run_async


@pytest.mark.parametrize("engine", ["actors", "direct"])
def test_run_async_in_a_notebook_points_to_run(engine):
    async def cell():
        with pytest.raises(InputError, match=r"notebook.*roundwise\.run\("):
            await run_async("luby", "path:n=3", engine=engine)
        return run("luby", "path:n=3", engine=engine)

    assert asyncio.run(cell()).ok
