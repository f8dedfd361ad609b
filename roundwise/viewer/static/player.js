// Playing and stepping.

import { byId, setPressed } from "../../web/static/dom.js";
import { clamp } from "../../web/static/geometry.js";
import { run, show, view } from "./store.js";

const ROUND_MILLISECONDS = 1300;
const STEP_MILLISECONDS = 550;
/** @type {number | undefined} */
let timer;

export function pause() {
  clearTimeout(timer);
  timer = undefined;
  setPressed("play", false);
}

function tick() {
  const length = ROUND_MILLISECONDS / Number(byId("speed", HTMLSelectElement).value);
  show({ frame: view.frame + 1 }, 0.6 * length);
  if (view.frame === run.lastFrame) pause();
  else timer = setTimeout(tick, length);
}

function play() {
  setPressed("play", true);
  if (view.frame < run.lastFrame) return tick();
  show({ frame: 0 });
  timer = setTimeout(tick, STEP_MILLISECONDS);
}

export const togglePlay = () => (timer === undefined ? play() : pause());

/** @param {number} frame */
export function goTo(frame, duration = 0) {
  pause();
  if (clamp(frame, 0, run.lastFrame) !== view.frame) show({ frame }, duration);
}

/** @param {number} frames */
export const stepBy = (frames) => goTo(view.frame + frames, frames === 1 ? STEP_MILLISECONDS : 0);

const phaseStarts = () => run.phaseSpans(2).map((span) => span.first);
export const nextPhase = () => goTo(phaseStarts().find((f) => f > view.frame) ?? run.lastFrame);
export const previousPhase = () => goTo(phaseStarts().findLast((f) => f < view.frame) ?? 0);
