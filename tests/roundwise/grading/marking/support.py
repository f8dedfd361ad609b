"""What several of these tests share."""

import json

CODE = "async def mis(node):\n    return True\n"


def notebook(*cells):
    listed = [{"cell_type": "code", "source": cell.splitlines(True)} for cell in cells]
    return json.dumps({"cells": [{"cell_type": "markdown", "source": "# Hi"}, *listed]}).encode()
