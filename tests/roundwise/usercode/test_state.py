import pytest

from roundwise import audit
from tests.roundwise.usercode.support import write

pytestmark = pytest.mark.usefixtures("in_empty_folder")


def test_the_audit_sees_a_graph_in_a_helper_imported_late():
    main = "import held as _\nasync def f(node):\n    import held\n    return held.G.size()\n"
    write({"held.py": "import networkx\nG = networkx.path_graph(9)\n", "f.py": main})
    assert audit("f.py", "path:n=9", nodes=1, orders=1).status == "failed"
