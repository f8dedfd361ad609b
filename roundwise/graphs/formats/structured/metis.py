"""METIS: line v lists the neighbours of node v, so a blank line is an isolated node."""

import re
from array import array
from itertools import islice

import attrs

from actors.errors import InputError
from roundwise.graphs.raw import RawGraph, is_symmetric
from roundwise.graphs.textfile import ParseError, TextFile, excerpt, node_index, whole_number
from roundwise.graphs.weights import EdgeDataList

_HEADER = re.compile(r"([0-9]{1,30}) [0-9]{1,30}( [01]{1,3}( [0-9]{1,9})?)?")


def fits(source: TextFile, named: bool) -> bool:
    """Whether the text is METIS to the letter, with every edge listed from both ends."""
    first = [words for _, words in islice(source.records("%"), 200)]
    header = _HEADER.fullmatch(" ".join(first[0])) if first else None
    if not header or not int(header[1]) or not (named or first[1:]):
        return False
    uniform = len({len(words) for words in first}) == 1
    if named and not uniform:
        return True
    if not named and int(header[1]) > source.text.count("\n") + 1000:
        return False
    trial = attrs.evolve(source, notices=[])
    try:
        ends = read(trial).ends
    except InputError:
        return False
    if trial.notices or any(u == v for u, v in zip(ends[0::2], ends[1::2], strict=True)):
        return False
    if uniform and not named:
        source.doubt("was read as METIS. If it lists edges, use --format edgelist.")
    return True


def read(source: TextFile) -> RawGraph:
    lines = (
        (line, text.split())
        for line, text in enumerate(source.lines(), 1)
        if not text.lstrip().startswith("%")
    )
    line, words = next((record for record in lines if record[1]), (1, []))
    if not _HEADER.fullmatch(" ".join(words)):
        raise ParseError(
            line,
            "Expected the METIS header 'NODES EDGES [FMT [NCON]]', "
            f"not {excerpt(' '.join(words))}. If this is another format, name it with --format.",
        )
    n, m = int(words[0]), int(words[1])
    source.check_size(line, n, m)
    sized, node_weights, edge_weights = map(int, (words[2] if words[2:] else "").zfill(3))
    skipped = sized + node_weights * (max(whole_number(words[3], line), 1) if words[3:] else 1)
    ends, rows, edge_data = array("i"), 0, EdgeDataList(source)
    for line, words in lines:
        if rows == n:
            if words:
                raise ParseError(line, f"The header declares {n:,} nodes, but more lines follow.")
            continue
        if words and (len(words) < skipped or (edge_weights and (len(words) - skipped) % 2)):
            raise ParseError(line, "A weight that the header announces is missing from this line.")
        for word in words[skipped :: 1 + edge_weights]:
            ends.extend((rows, node_index(word, n, line)))
        if edge_weights and edge_data.wanted:
            for word in words[skipped + 1 :: 2]:
                edge_data.add(line, {"weight": word})
        rows += 1
    listed = len(ends) // 2
    # An editor may have trimmed the blank lines of isolated nodes from the end.
    if rows < n and listed != 2 * m:
        raise source.cut_short(f"It ends after {rows:,} of {n:,} nodes.")
    if listed != 2 * m:
        source.check_count("edge ends", 2 * m, listed)
    if not is_symmetric(ends):
        source.doubt("lists some edges from one end only. Is a blank line lost or added?")
    return RawGraph(range(1, n + 1), ends, both_ways=True, one_way=False, edge_data=edge_data)
