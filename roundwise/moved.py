"""The released paths of modules that have moved, which `actors.moved` forwards."""

MOVED = {
    "roundwise.behaviours": "roundwise.usercode.behaviours",
    "roundwise.inputs": "roundwise.files.inputs",
    "roundwise.network": "roundwise.runs.network",
    "roundwise.outputs": "roundwise.files.outputs",
    "roundwise.plain": "roundwise.text.plain",
    "roundwise.plan": "roundwise.runs.plan",
    "roundwise.result": "roundwise.runs.result",
}
