// Puts the parts together. What is in logic/ needs no browser.

import { byId, html, link, replace } from "../../web/static/dom.js";
import { isDark, prefersDark, setDark } from "../../web/static/theme.js";
import { stop } from "./python.js";
import { menu, saved, siteAddress, work, workspace } from "./store.js";
import { setUpCodeEditor } from "./ui/code-editor.js";
import { setUpDetails } from "./ui/details.js";
import { setUpGestures } from "./ui/gestures.js";
import { setUpGraphSources } from "./ui/graph-sources.js";
import { forgetPrinted, report } from "./ui/report.js";
import { check, explore, run } from "./ui/running.js";
import { setUpSettings } from "./ui/settings.js";
import { setUpSharing } from "./ui/sharing.js";
import { loadRun, passTheme, setUpViewer, show } from "./ui/viewer.js";

/** @import { Child } from "../../web/static/dom.js" */

function setUpTheme() {
  setDark(Boolean(saved.read("roundwise", "dark") ?? prefersDark()));
  byId("theme").onclick = () => {
    setDark(!isDark());
    passTheme();
    saved.write("roundwise", "dark", isDark());
  };
}

function setUpDialogs() {
  for (const dialog of document.querySelectorAll("dialog")) {
    byId(`show-${dialog.id}`).onclick = () => dialog.showModal();
    dialog.querySelector("[data-close]")?.addEventListener("click", () => dialog.close());
  }
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const isRun = event.key === "Enter" && (event.ctrlKey || event.metaKey);
  if (!isRun && !(event.code === "KeyE" && event.altKey && byId("edit").hidden)) return;
  event.preventDefault();
  if (event.target instanceof HTMLInputElement) event.target.blur(); // What was typed there counts.
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
  if (isRun) run();
  else show("edit");
}

/** @param {Child[]} parts */
function announce(...parts) {
  replace(byId("banner"), parts);
  byId("banner").hidden = false;
}

function announceLink() {
  const { origin } = workspace;
  if (origin === "own") return;
  const texts = {
    link: "Someone shared this with you. Its code runs only when you press Run.",
    "edited link": "This is a shared link, with the changes that you made to it.",
    "damaged link": "This link is damaged, perhaps cut short. Here is your own work instead.",
  };
  const dropChanges = () => {
    workspace.forgetEdits();
    location.reload();
  };
  announce(
    html("span", {}, texts[origin]),
    origin === "edited link" && link("Drop my changes", dropChanges),
    html("a", { href: siteAddress }, "Back to my own work"),
  );
}

function greet() {
  loadRun("");
  show("edit");
  forgetPrinted();
  const advice = workspace.starter.exercise ? " When it looks right, press Check my solution." : "";
  const example = link("Use its example graph", () => {
    workspace.setGraph(workspace.fresh(work.starter).graph);
    example.remove();
  });
  const words = `Press Run, or Ctrl-Enter, to watch this code on this graph.${advice} `;
  report("plain", [words, work.graph.own && example]);
}

saved.onFailure = () =>
  announce("This browser is not saving your work. Use Share or Download to keep it.");
setUpTheme();
setUpDialogs();
setUpCodeEditor();
setUpDetails();
setUpGestures();
setUpGraphSources();
setUpSettings();
setUpViewer(run);
setUpSharing();
workspace.subscribe((parts) => parts.starter && greet());
byId("run").onclick = run;
byId("stop").onclick = stop;
byId("check").onclick = check;
byId("explore").onclick = explore;
byId("version").textContent = `Roundwise ${menu.version}`;
addEventListener("keydown", onKey, { capture: true });
// Another link gets a Python of its own, in which nothing is left of this one.
addEventListener("hashchange", () => location.reload());
byId("unloaded").remove();
workspace.publish(work);
announceLink();
