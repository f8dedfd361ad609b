"""Run all benchmarks, or those named: ``python -m tests.benchmarks peers scale``."""

import subprocess
import sys
from pathlib import Path

known = sorted(
    path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*.py")
)
if strangers := set(sys.argv[1:]) - set(known):
    sys.exit(f"There is no benchmark {strangers.pop()}. Choose from: {', '.join(known)}.")
for name in sys.argv[1:] or known:
    print(f"\n== {name}", flush=True)
    subprocess.run([sys.executable, "-m", f"tests.benchmarks.bench_{name}"], check=True)
