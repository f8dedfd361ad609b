// What this site offers, and the page's one `Workspace`.

import { SavedValues, Workspace } from "./logic/workspace.js";
import { fetched, start } from "./python.js";

/** @import { Graph, Menu } from "./logic/types.js" */

start(); // It takes longest, so it begins first.

/** @type {Menu} */
export const menu = await (await fetched("menu.json")).json();
export const saved = new SavedValues(() => localStorage);
export const workspace = await Workspace.open(menu, saved, location);
export const work = workspace.work;
export const siteAddress = location.href.split("#")[0];

/**
 * Applies one of the edits of logic/graph.js.
 * @type {<A extends unknown[]>(edit: (graph: Graph, ...args: A) => Graph, ...args: A) => void}
 */
export const editGraph = (edit, ...args) => workspace.setGraph(edit(work.graph, ...args));
