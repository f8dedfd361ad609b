// Finding and making elements. Whatever a user or a run wrote enters the page as a text node.

/**
 * @typedef {Node | string | number | false | null | undefined | Child[]} Child
 *   Lists are flattened, and what is empty, false or missing is left out.
 * @typedef {string | number | boolean | null | undefined} AttributeValue
 * @typedef {Record<string, AttributeValue | ((event: Event) => unknown)>} Attributes
 *   A function listens for the event that is named after `on`.
 */

/**
 * @template {Element} [T=HTMLElement]
 * @param {string} id
 * @param {new () => T} [type]
 */
export function byId(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof (type ?? Element)))
    throw new Error(`#${id} is missing or of another type.`);
  return /** @type {T} */ (/** @type {Element} */ (found));
}

/** @type {(parent: Element, child: Child) => void} */
function append(parent, child) {
  if (Array.isArray(child)) for (const each of child) append(parent, each);
  else if (typeof child === "number") parent.append(String(child));
  else if (child) parent.append(child);
}

/** @type {<T extends Element>(element: T, attributes: Attributes, children: Child) => T} */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    // ARIA spells "false" out. Any other attribute is switched off by its absence.
    const absent =
      value === undefined || value === null || (value === false && !/^aria-/.test(name));
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else if (!absent) element.setAttribute(name, String(value));
  }
  append(element, children);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} [attributes]
 * @param {Child[]} children
 */
export const html = (tag, attributes = {}, ...children) =>
  fill(document.createElement(tag), attributes, children);

/** Taken from the page, so that the page's text holds no web address. */
const SVG_NAMESPACE = document.querySelector("svg")?.namespaceURI ?? null;

/** @type {(tag: string, attributes?: Attributes, ...children: Child[]) => Element} */
export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS(SVG_NAMESPACE, tag), attributes, children);

/** @type {(parent: Element, ...children: Child[]) => void} */
export function replace(parent, ...children) {
  parent.replaceChildren();
  append(parent, children);
}

/**
 * Focus goes to the button that takes the focused one's place.
 * @type {typeof replace}
 */
export function replaceKeepingFocus(parent, ...children) {
  const buttons = () => [...parent.querySelectorAll("button")];
  const focused = document.activeElement;
  const inside = focused instanceof HTMLButtonElement && parent.contains(focused);
  const place = inside ? buttons().indexOf(focused) : -1;
  replace(parent, children);
  if (place >= 0) (buttons()[place] ?? buttons()[0])?.focus({ preventScroll: true });
}

/** @type {(text: Child, onclick: (event: Event) => unknown, more?: Attributes) => HTMLButtonElement} */
export const button = (text, onclick, more) =>
  html("button", { type: "button", onclick, ...more }, text);

/**
 * A button that looks like a link.
 * @type {typeof button}
 */
export const link = (text, onclick, more) => button(text, onclick, { class: "link", ...more });

/** @type {(value: string | number, text?: string) => HTMLOptionElement} */
export const option = (value, text = String(value)) => html("option", { value }, text);

/** @type {(id: string, pressed: boolean) => void} */
export const setPressed = (id, pressed) => byId(id).setAttribute("aria-pressed", String(pressed));

/** @type {(name: string, content: Blob) => void} */
export function download(name, content) {
  const href = URL.createObjectURL(content);
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
