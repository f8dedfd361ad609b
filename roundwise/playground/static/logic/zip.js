// A zip archive of a few texts, uncompressed: a browser offers none of its own.

const TABLE = Array.from({ length: 256 }, (_, byte) => {
  let value = byte;
  for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
  return value;
});

/**
 * CRC-32.
 * @param {Uint8Array} bytes
 */
export const checksum = (bytes) =>
  ~bytes.reduce((sum, byte) => TABLE[(sum ^ byte) & 255] ^ (sum >>> 8), -1) >>> 0;

/** @param {number} value */
const short = (value) => [value & 255, (value >>> 8) & 255];
/** @param {number} value */
const long = (value) => [...short(value), ...short(value >>> 16)];
const [VERSION, UTF8, FIRST_DAY] = [20, 0x800, 0x21];

/** @param {Record<string, string>} files */
export function zipped(files) {
  const parts = [];
  const index = [];
  let offset = 0;
  for (const pair of Object.entries(files)) {
    const [name, content] = pair.map((text) => new TextEncoder().encode(text));
    const facts = [
      ...[VERSION, UTF8, 0, 0, FIRST_DAY].flatMap(short),
      ...[checksum(content), content.length, content.length].flatMap(long),
      ...[name.length, 0].flatMap(short),
    ];
    const head = [...long(0x04034b50), ...facts, ...name];
    index.push(...long(0x02014b50), ...short(VERSION), ...facts);
    index.push(...Array(10).fill(0), ...long(offset), ...name);
    parts.push(Uint8Array.from(head), content);
    offset += head.length + content.length;
  }
  const count = parts.length / 2;
  const end = [...long(0x06054b50), ...[0, 0, count, count].flatMap(short)];
  end.push(...long(index.length), ...long(offset), ...short(0));
  return new Blob([...parts, Uint8Array.from([...index, ...end])], { type: "application/zip" });
}
