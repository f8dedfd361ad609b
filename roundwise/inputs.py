"""Per-node inputs from a JSON or CSV file."""

import json
import os
from collections.abc import Hashable
from pathlib import Path
from typing import Any

from actors.topology import Topology


def read_inputs(path: str | os.PathLike[str], topology: Topology) -> dict[Hashable, Any]:
    labels = {str(label): label for label in topology.labels}
    return {labels[key]: value for key, value in json.loads(Path(path).read_bytes()).items()}
