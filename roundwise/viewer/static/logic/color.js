// Sums on colours of the form `#rrggbb`.

/** @param {string} color */
export const channels = (color) => [1, 3, 5].map((i) => Number.parseInt(color.slice(i, i + 2), 16));

/** @type {(color: string, ground: string, share: number) => string} */
export function mix(color, ground, share) {
  const other = channels(ground);
  const mixed = channels(color).map((part, i) => Math.round(part * share + other[i] * (1 - share)));
  return `#${mixed.map((part) => part.toString(16).padStart(2, "0")).join("")}`;
}

/**
 * A colour in which text can be read on this one.
 * @param {string} color
 */
export function inkOn(color) {
  const [red, green, blue] = channels(color);
  return 0.3 * red + 0.59 * green + 0.11 * blue < 130 ? "#ffffff" : "#11161d";
}
