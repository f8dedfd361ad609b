// Keeps the view and the browser's address in step.

import { addressOf, parseAddress } from "./logic/address.js";
import { show, view } from "./store.js";

let written = -Infinity;
let timer = 0;

export const readAddress = () => show(parseAddress(view, location.hash));

/** Browsers limit how often the address may change, so a burst is written at its ends only. */
export function writeAddress() {
  clearTimeout(timer);
  if (["about:", "blob:", "data:"].includes(location.protocol)) return; // Inline, there is none.
  if (performance.now() - written < 350) {
    timer = setTimeout(writeAddress, 100);
  } else if (location.hash !== addressOf(view)) {
    written = performance.now();
    history.replaceState(null, "", addressOf(view));
  }
}
