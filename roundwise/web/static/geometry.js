// Points in the plane, and what lies nearest to the pointer.

/** @typedef {{x: number, y: number}} Point */

/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

/** @type {(a: Point, b: Point) => number} */
export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** @type {(a: Point, b: Point, share: number) => Point} */
export const between = (a, b, share) => ({
  x: a.x + (b.x - a.x) * share,
  y: a.y + (b.y - a.y) * share,
});

/** @type {(point: Point, a: Point, b: Point) => number} */
export function distanceToSegment(point, a, b) {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const share = ((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy || 1);
  return distance(point, between(a, b, clamp(share, 0, 1)));
}

/**
 * The least and the greatest, or zeros if there are none.
 * @type {(values: number[]) => [number, number]}
 */
export function extent(values) {
  let [low, high] = [values[0] ?? 0, values[0] ?? 0];
  for (const value of values) [low, high] = [Math.min(low, value), Math.max(high, value)];
  return [low, high];
}

/**
 * The first of the nearest things, if it is nearer than `reach`.
 * @type {<T>(things: Iterable<T>, distanceOf: (thing: T) => number, reach: number) => T | null}
 */
export function nearest(things, distanceOf, reach) {
  let best = null;
  let least = reach;
  for (const thing of things) {
    const far = distanceOf(thing);
    if (far < least) [best, least] = [thing, far];
  }
  return best;
}
