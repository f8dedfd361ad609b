import json
import shutil
import subprocess

import pytest

from roundwise.web.linker import LinkError, link
from tests.extras import lacking

MODULES = {
    "app/main.js": """// The entry.

import { Counter, log as say } from "../lib/shared.js";
/** @import { Nothing } from "./types.js" */
import {
  twice,
} from "./twice.js";

const secret = "main";
say([twice(new Counter().next()), secret, this === undefined]);
try {
  undeclared = 1;
} catch (error) {
  say(error.name);
}
console.log(JSON.stringify(say()));
""",
    "app/twice.js": """import { log } from "../lib/shared.js";
const secret = 2;
log("twice");
export function twice(x) {
  return secret * x;
}
export async function later() { await 1; } // The file ends in a comment.""",
    "lib/shared.js": """const lines = ["shared"];
export const log = (line) => (line ? lines.push(line) : lines);
export class Counter {
  next = () => 21;
}
""",
}


@pytest.mark.slow
def test_the_script_does_what_the_modules_do(tmp_path):
    node = shutil.which("node") or lacking("node", "install Node.js")
    files = {"package.json": '{"type": "module"}', "linked.cjs": link("app/main.js", MODULES.get)}
    for name, text in (MODULES | files).items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    for name in "app/main.js", "linked.cjs":
        said = subprocess.run([node, tmp_path / name], capture_output=True, check=True).stdout
        assert json.loads(said) == ["shared", "twice", [42, "main", True], "ReferenceError"]


def test_each_module_comes_once_and_after_its_imports():
    script = link("app/main.js", MODULES.get)
    starts = [line for line in script.splitlines() if line.startswith("modules[")]
    assert [line.split('"')[1] for line in starts] == [
        "lib/shared.js",
        "app/twice.js",
        "app/main.js",
    ]
    assert 'const { Counter, log: say } = modules["lib/shared.js"];' in script
    assert "return { twice, later };" in script


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ('import { b } from "./other.js";', "imports b, which other.js does not export"),
        ('import { a } from "./back.js";', "cycle: main.js -> back.js -> main.js"),
        ('import a from "./other.js";', "this form"),
        ('import * as all from "./other.js";', "this form"),
        ('import "./other.js";', "this form"),
        ('import { a } from "library";', "this form"),
        ('const b = 1;\nimport { a } from "./other.js";', "this form"),
        ("export let b = 1;", "this form"),
        ("export default 1;", "this form"),
        ("export const [b, c] = [1, 2];", "this form"),
        ("const b = 1; export { b };", "this form"),
        ('export { a } from "./other.js";', "this form"),
        ('const load = () => import("./other.js");', "can load nothing"),
        ("const here = import.meta.url;", "has no address"),
        ("export const b = await 1;", "cannot await"),
        ("const text = `\nexport const b = 1;\n`;", "template literal"),
        ('const text = "</SCRIPT>";', "would end the script"),
        ('const text = "<!--";', "would end the script"),
    ],
)
def test_what_would_change_its_meaning_is_refused(source, words):
    others = {"other.js": "export const a = 1;", "back.js": 'import { b } from "./main.js";'}
    with pytest.raises(LinkError, match=words):
        link("main.js", (others | {"main.js": source}).get)
