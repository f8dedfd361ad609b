"""What one student is sent: a page, or Gradescope's ``results.json``."""

import base64
import html
import os
import re
from contextlib import suppress
from importlib.resources import files
from pathlib import Path
from string import Template
from typing import Any

import attrs

from roundwise.grading.reports.grades import Failure
from roundwise.grading.reports.marks import GroupMark, Mark, total
from roundwise.grading.suites.assignment import Assignment
from roundwise.text import printable, printable_lines
from roundwise.text.shell import command_line
from roundwise.usercode.functions import split_file

_QUOTED = 2000
"""Up to this many characters, a file is spelled out where it cannot be attached."""


@attrs.frozen
class _StudentsCopy:
    """A failure for the student's own machine, which has none of the teacher's folders."""

    text: str
    files: dict[str, str] = attrs.Factory(dict)
    """Those that its command reads, by name."""
    viewer: str = ""


def _for_student(failure: Failure, mark: Mark, assignment: Assignment) -> _StudentsCopy:
    source = split_file(mark.source or "")
    folders = [assignment.path.parent, *([source[0].parent] if source else [])]
    prefixes = {f"{each}{os.sep}" for folder in folders for each in (folder, folder.resolve())}
    either = "|".join(map(re.escape, sorted(prefixes, key=len, reverse=True)))
    message = re.sub(rf"(?<!\S)(?:{either})(?=\S*\.py\b)", "", failure.message)
    if (example := failure.counterexample) is None:
        return _StudentsCopy(message)
    attached, words, viewer = {}, [], ""
    with suppress(OSError):
        for word in example.words:
            if (path := Path(word)).parent == Path(example.file or "").parent:
                attached[word := path.name] = path.read_text(encoding="utf-8")
            words.append(re.sub(rf"^(?:\.{re.escape(os.sep)})?(?:{either})", "", word))
        viewer = Path(example.page).read_text(encoding="utf-8") if example.page else ""
    command = command_line(words) if len(words) == len(example.words) else None
    example = attrs.evolve(example, command=command, page=None, unsaved=None)
    return _StudentsCopy(f"{message}\n{example}", attached, viewer)


def gradescope(mark: Mark, assignment: Assignment) -> dict[str, Any]:
    """All of it is plain text, where Gradescope would by default read the summary as HTML."""

    def output(failure: Failure | None) -> str:
        shown = _for_student(failure, mark, assignment) if failure else _StudentsCopy("")
        quoted = [
            f"{name}: {text.strip()}" for name, text in shown.files.items() if len(text) < _QUOTED
        ]
        return printable_lines("\n".join([shown.text, *quoted]))

    return {
        "score": total([group.score or 0 for group in mark.groups]),
        "output": "\n".join([*map(printable, mark.remarks), output(mark.failure)]).strip(),
        "output_format": "text",
        "visibility": "visible",
        "stdout_visibility": "hidden",
        "tests": [
            {
                "name": printable(group.name),
                "name_format": "text",
                "number": str(number),
                "score": group.score or 0,
                "max_score": group.max_score,
                "status": "passed" if group.passed else "failed",
                "output": output(group.failure),
                "output_format": "text",
                "visibility": "visible",
            }
            for number, group in enumerate(mark.groups, 1)
        ],
    }


def page(mark: Mark, assignment: Assignment) -> str:
    """One file, which holds the counterexamples' graphs and their viewers."""
    sections = [f"<p>{_text(remark)}</p>" for remark in mark.remarks]
    if mark.failure:
        sections.append(
            _section("No case could be run", _for_student(mark.failure, mark, assignment))
        )
    sections.append(f"<table>{''.join(map(_row, mark.groups))}</table>")
    for group in mark.groups:
        if group.failure and not mark.failure and not group.hidden:
            sections.append(_section(group.name, _for_student(group.failure, mark, assignment)))
    template = files(__package__).joinpath("feedback.html").read_text(encoding="utf-8")
    return Template(template).substitute(
        title=_text(assignment.title),
        name=_text(mark.submission),
        score="Not judged yet"
        if mark.score is None
        else f"{mark.score} of {mark.max_score} points",
        sections="\n".join(sections),
    )


def _text(text: object) -> str:
    return html.escape(printable_lines(text))


def _row(group: GroupMark) -> str:
    name = _text(group.name) + " <small>hidden</small>" * group.hidden
    score = "–" if group.score is None else group.score
    return (
        f'<tr><th scope="row">{name}</th><td class="{group.verdict}">{group.verdict}</td>'
        f"<td>{score} / {group.max_score}</td></tr>"
    )


def _section(heading: str, shown: _StudentsCopy) -> str:
    parts = [f"<h2>{_text(heading)}</h2><pre>{_text(shown.text)}</pre>"]
    links = [
        f'<a download="{_text(name)}" href="data:application/json;base64,'
        f'{base64.b64encode(text.encode()).decode()}">{_text(name)}</a>'
        for name, text in shown.files.items()
    ]
    if links:
        parts.append(f"<p>To repeat it, save {' and '.join(links)} beside your file.</p>")
    if shown.viewer:
        parts.append(
            '<iframe title="The failing run" sandbox="allow-scripts allow-downloads" '
            f'allow="fullscreen *" srcdoc="{html.escape(shown.viewer)}"></iframe>'
        )
    return f"<section>{''.join(parts)}</section>"
