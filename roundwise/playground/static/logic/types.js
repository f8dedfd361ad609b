// The user's work, as links and the browser's storage hold it; and the menu, as menu.py writes it.
// Names, IDs, inputs and weights are texts, since JavaScript's numbers end at 2⁵³.

/**
 * @typedef {object} Work
 * @property {string} starter The name of the code that it started from.
 * @property {string} code
 * @property {string} function The one to run.
 * @property {Graph} graph
 * @property {Settings} settings
 */

/**
 * @typedef {object} Graph
 * @property {GraphNode[]} nodes
 * @property {GraphEdge[]} edges
 * @property {boolean} weighted
 * @property {boolean} directed
 * @property {string} [spec] The generator's call that makes it.
 * @property {boolean} own Whether the user made it. It then stays when another starter is chosen.
 * @property {symbol} identity Shared with its edits, between which the camera keeps still.
 *
 * @typedef {{name: string, x: number, y: number, id?: string, input?: string, ports?: string[]}} GraphNode
 * @typedef {{from: string, to: string, weight?: string, both?: boolean}} GraphEdge
 */

/**
 * By name, what one would type after each flag.
 * @typedef {Record<string, string | string[] | true>} Settings
 */

/**
 * @typedef {object} Menu
 * @property {string} placeholder Where a run's data goes in the viewer's page.
 * @property {string} version
 * @property {Limits} limits
 * @property {Starter[]} starters
 * @property {Record<string, unknown>} graphs Those that starters name by their generator's call.
 * @property {Model[]} models The default comes first.
 * @property {string[]} problems
 * @property {Record<string, Field>} settings
 * @property {Record<string, {help: string, given: Record<string, string>}>} generators
 */

/**
 * @typedef {{nodes: number, edges: number, bytes: number}} Limits
 *
 * @typedef {object} Model
 * @property {string} name
 * @property {string[]} costs The totals of a result that sum it up.
 * @property {Record<string, string>} limit The setting that ends an endless run.
 * @property {boolean} explorable Whether there are orders of delivery to search.
 * @property {string[]} impliedBy The settings that only it has.
 *
 * @typedef {object} Field A setting of a run.
 * @property {string} flag
 * @property {"switch" | "list" | "text"} kind
 * @property {string | null} form
 * @property {string} help
 * @property {string | null} panel
 */

/**
 * @typedef {object} Starter Code to start from.
 * @property {string} name
 * @property {string} title
 * @property {string} group
 * @property {string} file
 * @property {string} code
 * @property {Record<string, unknown>} settings
 * @property {unknown} graph A graph, or its key in the menu's.
 * @property {string | null} [function]
 * @property {string} [entry] Its name in the catalogue.
 * @property {{name: string, help: string}[]} [parameters]
 * @property {string} [exercise] The name of its assignment file.
 * @property {Record<string, string>} [files] Other Python that it needs.
 * @property {Record<string, string>} [uploads] Other files that it needs, in Base64.
 */

export {};
