"""One node under two spellings: merged where that is certain, and else reported."""

import re
import unicodedata
from array import array
from collections import Counter
from fractions import Fraction

import attrs

from roundwise.graphs.formats.tabular.table import NUMBER
from roundwise.graphs.raw import RawGraph, plural, typed_labels
from roundwise.graphs.textfile import TextFile, excerpt

# 1.000 may be a thousand, and 007 need not be 7.
_WHOLE = re.compile(r"-?(0|[1-9][0-9]{0,30})(\.(0|00|0{4,30})|(\.[0-9]{1,30})?[eE]\+[0-9]{1,2})?")
_INVISIBLE = str.maketrans({"\xa0": " ", "\u202f": " ", "\u200b": None})


def normalized(name: str) -> str:
    return name if name.isascii() else unicodedata.normalize("NFC", name.translate(_INVISIBLE))


def merge_spellings(raw: RawGraph, source: TextFile) -> RawGraph:
    names = [label for label in raw.labels if isinstance(label, str)]
    if not names:
        return raw
    whole = all(_WHOLE.fullmatch(name) and Fraction(name).denominator == 1 for name in names)
    # A table library turns a column with one gap into floats, and R writes 1e+05.
    forms = [str(Fraction(name)) for name in names] if whole else list(map(normalized, names))
    if forms != names and len(set(forms)) < len(names):
        place = {form: v for v, form in enumerate(dict.fromkeys(forms))}
        twice = Counter(forms).most_common(1)[0][0]
        merged = plural(len(names) - len(place), "name")
        source.notices.append(f"merged {merged} written in two ways, such as {excerpt(twice)}.")
        ends = array("i", (place[forms[end]] for end in raw.ends))
        raw, names = attrs.evolve(raw, labels=typed_labels(place), ends=ends), list(place)
    elif whole and forms != names:
        # As text, 1.0e+01 would rank before 2.0e+00, and the nodes would get other IDs.
        name, form = next(pair for pair in zip(names, forms, strict=True) if pair[0] != pair[1])
        source.notices.append(
            f"read its names as whole numbers, such as {excerpt(name)} as {form}."
        )
        raw, names = attrs.evolve(raw, labels=typed_labels(forms)), forms
    _report_doubts(names, source)
    return raw


def _loosely(name: str) -> str:
    if name.isascii() and name.isalnum():
        return name.lower().lstrip("0")
    words = unicodedata.normalize("NFKC", name).casefold().removesuffix(".0").split()
    return " ".join(words).strip("\"'“”()[],;:.").lstrip("0")


def _report_doubts(names: list[str], source: TextFile) -> None:
    loose = list(map(_loosely, names))
    if len(set(loose)) < len(loose):
        twice = Counter(loose).most_common(1)[0][0]
        a, b, *_ = (name for name, form in zip(names, loose, strict=True) if form == twice)
        source.doubt(
            f"has names that look alike, such as {excerpt(a)} and {excerpt(b)}; kept apart."
        )
    words = [name for name in names if not NUMBER.fullmatch(name)]
    if 0 < len(words) <= min(5, len(names) // 3):
        source.doubt(f"all nodes are numbers except {', '.join(map(excerpt, words))}.")
    for name in [word for word in words if "\n" in word][:1]:
        source.doubt(f"the name {excerpt(name)} spans lines. Is a quote left open?")
