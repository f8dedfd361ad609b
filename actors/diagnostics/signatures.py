"""The signatures of users' functions."""

import importlib
import inspect
from collections.abc import Callable
from typing import Any


def signature_of(function: Callable[..., Any]) -> inspect.Signature:
    """`inspect.signature`, even if an annotation names what only a type checker imports."""
    try:
        return inspect.signature(function)
    except (NameError, AttributeError, TypeError):  # From Python 3.14, it evaluates annotations.
        if "annotation_format" not in inspect.signature(inspect.signature).parameters:
            raise
    lenient: Any = {"annotation_format": importlib.import_module("annotationlib").Format.FORWARDREF}
    return inspect.signature(function, **lenient)
