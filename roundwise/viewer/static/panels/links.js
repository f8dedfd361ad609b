// Links to a node and to a frame.

import { link } from "../../../web/static/dom.js";
import { clipped, commas } from "../../../web/static/format.js";
import { goTo } from "../player.js";
import { data, run, visit } from "../store.js";

/** @param {number} index */
export const frameName = (index) => `${data.unit} ${commas(run.frames[index].round)}`;

/** @param {number} index */
export const frameLink = (index) => link(frameName(index), () => goTo(index));

/** @param {number} v */
export const nodeLink = (v) => link(clipped(data.labels[v], 40), () => visit(v));
