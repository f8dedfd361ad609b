import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateSync, inflateSync } from "node:zlib";
import {
  decodeWork,
  encodeWork,
  holdsWork,
  toBase64,
} from "../../../../../roundwise/playground/static/logic/links.js";
import { asJson, workOf } from "./support.js";

const linkTo = (text) => `#work=${deflateSync(text).toString("base64url")}`;
const work = workOf({ code: Array.from({ length: 500 }, (_, i) => `Δ🎲${i ** 3}`).join() });

test("a link is deflated JSON in URL-safe Base64, and reads back", async () => {
  const link = await encodeWork(work);
  assert.match(link, /^#work=[\w-]+$/);
  assert.deepEqual(JSON.parse(inflateSync(Buffer.from(link.slice(6), "base64url"))), asJson(work));
  assert.deepEqual(await decodeWork(link), asJson(work));
  assert.deepEqual([link, "#round=1", ""].map(holdsWork), [true, false, false]);
});

test("a link that is cut short, garbled or too large is refused", async () => {
  await assert.rejects(decodeWork((await encodeWork(work)).slice(0, -20)));
  await assert.rejects(decodeWork("#work=!"));
  await assert.rejects(decodeWork(linkTo("{")));
  await assert.rejects(decodeWork(linkTo(JSON.stringify("x".repeat(5_000_000)))), /too large/);
});

test("a large file becomes Base64 whole", async () => {
  const bytes = Buffer.from(Array.from({ length: 300_001 }, (_, i) => i % 251));
  assert.equal(await toBase64(new Blob([bytes])), bytes.toString("base64"));
});
