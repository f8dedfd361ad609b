"""What several of these tests share."""

import subprocess
import sys
from pathlib import Path

from tests.extras import environment


def script(text):
    Path("script.py").write_text(text)
    command = [sys.executable, "script.py"]
    done = subprocess.run(command, env=environment(), capture_output=True, text=True, timeout=40)
    assert done.returncode == 0, done.stderr
    return done.stdout
