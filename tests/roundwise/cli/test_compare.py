import re
import sys

import pytest

from roundwise.cli.compare import _short

pytestmark = pytest.mark.filterwarnings("ignore::actors.errors.Notice")


def test_the_table_fits_80_columns_with_every_bound(cli, monkeypatch):
    words = ["compare", "weak-decomposition", "path:n=150", "--seeds", 1, "-j", 1]
    wide = cli(*words).out
    header = " ".join(wide.split("\n")[0].split())
    assert header == "algorithm det rounds worst messages bits max bits colours stated bound"
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.setattr(type(sys.stdout), "isatty", lambda _: True, raising=False)
    narrow = re.sub(r"\x1b\[\d+m", "", cli(*words).out)
    assert max(map(len, narrow.splitlines())) <= 80 and "\n  O(log⁷ n)\n" in narrow
    figures = [99_999, 123_456, 999_600, 12_345_678, 10**5000]
    assert list(map(_short, figures)) == [99_999, "123k", "1.00M", "12.3M", "1e5000"]
