"""What a student should do about the usual slips."""

from roundwise.grading.reports.grades import Failure
from roundwise.usercode.folders import Forbidden

TOP_LEVEL = (
    "\nThe grader imports the file, which runs all code outside its functions. Put your own tests "
    'under `if __name__ == "__main__":`.'
)
_BY_TYPE = {
    "BdbQuit": "\nNobody is there to work a debugger. Remove breakpoint() and any use of pdb.",
    "EOFError": "\nNobody is there to type. Remove input(): a node's input is node.input.",
    "ModuleNotFoundError": "\nHand in that module too if it is yours, or do without it.",
}


def advice(error: BaseException | None) -> str:
    return _BY_TYPE.get(type(error).__name__, "")


def load_failure(error: Exception) -> Failure:
    cause = error.__cause__
    if isinstance(cause, Forbidden):
        return Failure("forbidden", "", str(error))
    if isinstance(cause, SyntaxError | ValueError) and _is_encoding(str(cause)):
        return Failure("load", "", f"{error}\nSave the file as UTF-8.")
    ran = cause is not None and not isinstance(cause, SyntaxError | ImportError)
    return Failure("load", "", f"{error}{advice(cause) or TOP_LEVEL * ran}")


def _is_encoding(text: str) -> bool:
    return "null bytes" in text or "can't decode" in text
