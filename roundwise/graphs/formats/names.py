"""One node under two spellings: merged where that is certain, and else reported."""

import re
import unicodedata
from array import array
from collections import Counter

from roundwise.graphs.draft import Draft, own_labels, plural
from roundwise.graphs.formats.table import NUMBER
from roundwise.graphs.source import shown

_WHOLE = re.compile(r"-?[0-9]+(\.0+)?")


def reconcile(draft: Draft, notices: list[str]) -> Draft:
    names = [label for label in draft.labels if isinstance(label, str)]
    if not names:
        return draft
    if all(map(_WHOLE.fullmatch, names)):
        # A table library turns a column with one gap into floats.
        forms = [name.partition(".")[0] for name in names]
    else:
        forms = [unicodedata.normalize("NFC", name) for name in names]
    if forms != names and len(set(forms)) < len(names):
        place = {form: v for v, form in enumerate(dict.fromkeys(forms))}
        twice = Counter(forms).most_common(1)[0][0]
        merged = plural(len(names) - len(place), "name")
        notices.append(f"merged {merged} written in two ways, such as {shown(twice)}.")
        ends = array("i", (place[forms[end]] for end in draft.ends))
        draft, names = Draft(own_labels(place), ends, both_ways=draft.both_ways), list(place)
    _report_doubts(names, notices)
    return draft


def _report_doubts(names: list[str], notices: list[str]) -> None:
    loose = [name.casefold().strip("\"'“”()[],;:\u200b ").lstrip("0") for name in names]
    if len(set(loose)) < len(loose):
        twice = Counter(loose).most_common(1)[0][0]
        a, b, *_ = (name for name, form in zip(names, loose, strict=True) if form == twice)
        notices.append(f"has names that look alike, such as {shown(a)} and {shown(b)}; kept apart.")
    words = [name for name in names if not NUMBER.fullmatch(name)]
    if 0 < len(words) <= min(5, len(names) // 3):
        notices.append(f"all nodes are numbers except {', '.join(map(shown, words))}.")
    for name in [word for word in words if "\n" in word][:1]:
        notices.append(f"the name {shown(name)} spans lines. Is a quote left open?")
