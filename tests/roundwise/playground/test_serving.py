import threading
import urllib.request

import pytest

from roundwise import InputError
from roundwise.playground.serving import server_for
from tests.roundwise.playground.support import write


def test_the_server_is_for_this_machine(tmp_path):
    write(tmp_path, {"main.js": "ok"})
    with server_for(tmp_path, 0) as server:
        assert server.server_address[0] == "127.0.0.1"
        with pytest.raises(InputError, match="--port"):
            server_for(tmp_path, server.server_port)
        threading.Thread(target=server.handle_request).start()
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(f"http://127.0.0.1:{server.server_port}/main.js") as reply:
            assert (reply.read(), reply.headers["Content-Type"]) == (b"ok", "text/javascript")
