"""Counts as text. In LOCAL, a count of bits can have thousands of digits."""

from decimal import Decimal


def figure(number: int, grouping: str = ",") -> str:
    """``1,234``; or ``1.235e+5000``, where Python refuses to write out all the digits."""
    try:
        return format(number, grouping)
    except ValueError:
        return f"{Decimal(number):.3e}"


def storable(number: int) -> int | str:
    """For a file, which must hold it exactly: the number, or else its hexadecimal text."""
    try:
        str(number)
    except ValueError:
        return hex(number)
    return number
