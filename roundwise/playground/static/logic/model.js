// Which model a run has. All that the page knows of it comes with the menu.

/** @import { Menu, Model, Settings } from "./types.js" */

/**
 * The one that a setting implies, as a synchronizer does; or else the chosen one, or the default.
 * @type {(menu: Menu, settings: Settings) => Model}
 */
export const modelOf = ({ models }, settings) =>
  models.find(({ impliedBy }) => impliedBy.some((name) => name in settings)) ??
  models.find(({ name }) => name === settings.model) ??
  models[0];
