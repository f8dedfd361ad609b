import base64
import hashlib
import io
import sys
import tarfile

import attrs
import pytest

from roundwise import InputError
from roundwise.playground import runtime
from tests.roundwise.playground.support import write


def test_a_wrong_runtime_folder_says_how_to_make_one(installed, tmp_path):
    assert len(runtime.runtime_files(installed / "node_modules")) == 10
    write(installed, {"node_modules/pyodide/package.json": '{"version": "0.1"}'})
    write(tmp_path, {f"forged/{runtime.PYODIDE.archive}": "other bytes"})
    for folder, words in [
        (installed, "has version 0.1"),
        (tmp_path / "forged", "checksum differs"),
        (tmp_path, "does not hold pyodide"),
        (tmp_path / "none", "no folder"),
    ]:
        with pytest.raises(InputError, match=f"{words}.*npm pack pyodide@"):
            runtime.runtime_files(folder)


@pytest.mark.skipif(sys.platform == "win32", reason="the stand-in for npm is a shell script")
def test_npm_is_asked_once_and_its_archive_is_checked(tmp_path, monkeypatch):
    with tarfile.open(archive := tmp_path / "tiny-1.0.tgz", "w:gz") as tar:
        member = tarfile.TarInfo("package/lib/tiny.js")
        member.size = 2
        tar.addfile(member, io.BytesIO(b"ok"))
    digest = base64.b64encode(hashlib.sha512(archive.read_bytes()).digest()).decode()
    tiny = runtime.Package("tiny", "1.0", digest, ("lib/tiny.js",))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.setenv("PATH", str(tmp_path))

    def fetch(package, script=None):
        (tmp_path / "npm").unlink(missing_ok=True)
        if script:
            write(tmp_path, {"npm": f"#!/bin/sh\n{script}\n"})
            (tmp_path / "npm").chmod(0o755)
        monkeypatch.setattr(runtime, "PACKAGES", [package])
        return runtime.runtime_files()

    copying = f'[ "$3" = tiny@1.0 ] && /bin/cp "{archive}" .'
    for package, script, words in [
        (tiny, None, r"Install Node\.js.*--runtime"),
        (tiny, "echo offline >&2; exit 1", r"offline\n.*--runtime"),
        (attrs.evolve(tiny, sha512="AAAA"), copying, "checksum differs"),
    ]:
        with pytest.raises(InputError, match=words):
            fetch(package, script)
    assert fetch(tiny, copying) == fetch(tiny) == {"runtime/tiny/tiny.js": b"ok"}
