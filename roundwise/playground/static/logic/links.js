// The work as a link. It stands after the `#`, which a browser sends to no server.

/** @import { Work } from "./types.js" */

const PREFIX = "#work=";
const MAX_BYTES = 5_000_000;

/** @param {string} hash */
export const holdsWork = (hash) => hash.startsWith(PREFIX);

/** @param {Blob} blob */
export async function toBase64(blob) {
  const bytes = new Uint8Array(await blob.arrayBuffer());
  let letters = "";
  for (let i = 0; i < bytes.length; i += 8192)
    letters += String.fromCharCode(...bytes.subarray(i, i + 8192));
  return btoa(letters);
}

/** @param {Work} work */
export async function encodeWork(work) {
  const stream = new Blob([JSON.stringify(work)]).stream();
  const packed = await new Response(stream.pipeThrough(new CompressionStream("deflate"))).blob();
  const text = await toBase64(packed);
  return PREFIX + text.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/**
 * Throws if the link is damaged, or unpacks to more than any work could be.
 * @param {string} hash
 * @returns {Promise<unknown>}
 */
export async function decodeWork(hash) {
  const text = hash.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
  const packed = new Blob([Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0))]);
  let size = 0;
  /** @type {TransformStream<Uint8Array, Uint8Array>} */
  const limit = new TransformStream({
    transform(chunk, next) {
      size += chunk.length;
      if (size > MAX_BYTES) throw new Error("too large");
      next.enqueue(chunk);
    },
  });
  const unpacked = packed.stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(unpacked.pipeThrough(limit)).json();
}
