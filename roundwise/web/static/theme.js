// Light or dark. The colours are in theme.css, and both pages have a button `#theme`.

import { byId } from "./dom.js";

export const prefersDark = () => matchMedia("(prefers-color-scheme: dark)").matches;

export const isDark = () => document.documentElement.dataset.theme === "dark";

/** @param {boolean} dark */
export function setDark(dark) {
  document.documentElement.dataset.theme = dark ? "dark" : "light";
  byId("theme").textContent = dark ? "Light" : "Dark";
}
