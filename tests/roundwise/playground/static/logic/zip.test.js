import assert from "node:assert/strict";
import { test } from "node:test";
import { checksum, zipped } from "../../../../../roundwise/playground/static/logic/zip.js";

test("the checksum is CRC-32", () => {
  assert.deepEqual(
    ["", "123456789"].map((text) => checksum(Buffer.from(text))),
    [0, 0xcbf43926],
  );
});

test("the archive's directory leads to each file", async () => {
  const files = { "größe.py": "Δ = 1\n", "sub/empty": "", "last.txt": "x".repeat(70_000) };
  const zip = Buffer.from(await zipped(files).arrayBuffer());
  const end = zip.length - 22;
  const found = {};
  let entry = zip.readUInt32LE(end + 16);
  assert.deepEqual([zip.readUInt32LE(end), zip.readUInt16LE(end + 10)], [0x06054b50, 3]);
  assert.equal(entry + zip.readUInt32LE(end + 12), end);
  while (entry < end) {
    const [size, nameLength, header] = [
      zip.readUInt32LE(entry + 24),
      zip.readUInt16LE(entry + 28),
      zip.readUInt32LE(entry + 42),
    ];
    const content = zip.subarray(header + 30 + nameLength).subarray(0, size);
    assert.deepEqual([zip.readUInt32LE(entry), zip.readUInt32LE(header)], [0x02014b50, 0x04034b50]);
    assert.equal(zip.readUInt32LE(entry + 16), checksum(content));
    found[zip.toString("utf8", entry + 46, entry + 46 + nameLength)] = content.toString();
    entry += 46 + nameLength;
  }
  assert.deepEqual(found, files);
});
