// Numbers and texts, as the pages write them.

const plain = new Intl.NumberFormat("en-US");
const compact = new Intl.NumberFormat("en-US", { notation: "compact", maximumFractionDigits: 1 });

/** @param {number | bigint} number */
export const commas = (number) => plain.format(number);

/**
 * In at most seven characters or so.
 * @param {number | bigint} number
 */
export function brief(number) {
  if (number < 1e5) return commas(number);
  return number < 1e15 ? compact.format(number) : Number(number).toExponential(1);
}

/** @type {(number: number | bigint, noun: string) => string} */
export const counted = (number, noun) =>
  `${commas(number)} ${noun}${Number(number) === 1 ? "" : "s"}`;

/** @type {(text: string, length: number) => string} */
export const clipped = (text, length) =>
  text.length > length ? `${text.slice(0, length - 1)}…` : text;

/** @param {string} text */
export const capitalized = (text) => text.charAt(0).toUpperCase() + text.slice(1);
