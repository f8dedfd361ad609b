// The code editor, and the menu of what to start from.

import { byId, html, option, replace } from "../../../web/static/dom.js";
import { behaviours, chosenBehaviour } from "../logic/job.js";
import { menu, work, workspace } from "../store.js";

const starterMenu = byId("starter", HTMLSelectElement);
const functionMenu = byId("function", HTMLSelectElement);
const editor = ace.edit("code", {
  mode: "ace/mode/python",
  // The colours are in editors.css.
  theme: { cssClass: "ace-roundwise", cssText: "" },
  fontSize: "1rem",
  fontFamily: "var(--mono)",
  showPrintMargin: false,
  showFoldWidgets: false,
  highlightActiveLine: false,
  enableKeyboardAccessibility: true,
  textInputAriaLabel: "The code",
  newLineMode: "unix",
  useWorker: false,
  wrap: true,
});
editor.renderer.setScrollMargin(8, 8);
let marker = -1;

/**
 * Marks an error. Anything but a line's number takes the mark away.
 * @param {unknown} line
 */
export function markLine(line, text = "") {
  const { session } = editor;
  session.removeMarker(marker);
  session.clearAnnotations();
  if (typeof line !== "number" || !Number.isInteger(line) || line < 1) return;
  const row = Math.min(line, session.getLength()) - 1;
  marker = session.addMarker(new ace.Range(row, 0, row, Infinity), "faulty", "fullLine");
  session.setAnnotations([{ row, type: "error", text }]);
  editor.resize(true);
  editor.scrollToLine(row, true);
}

function showCode() {
  starterMenu.value = work.starter;
  byId("file").textContent = workspace.starter.file;
  editor.session.setValue(work.code); // This also forgets what Ctrl-Z would undo.
  // A module of the catalogue may hold much else.
  const row = work.code
    .split("\n")
    .findIndex((line) => line.startsWith(`async def ${work.function}(`));
  editor.resize(true);
  editor.scrollToLine(workspace.starter.entry ? Math.max(row, 0) : 0);
}

function showChoice() {
  const options = behaviours(work).map((name) => option(name));
  replace(functionMenu, options);
  functionMenu.value = chosenBehaviour(work);
  byId("choice").hidden = options.length < 2;
  byId("restore", HTMLButtonElement).disabled = workspace.isCodeUnchanged;
  byId("check").hidden = workspace.isCodeUnchanged && Boolean(workspace.starter.entry);
}

export function setUpCodeEditor() {
  for (const label of new Set(menu.starters.map(({ group }) => group))) {
    const starters = menu.starters.filter(({ group }) => group === label);
    const options = starters.map(({ name, title }) => option(name, title));
    starterMenu.append(html("optgroup", { label }, options));
  }
  starterMenu.onchange = () => workspace.startFrom(starterMenu.value);
  functionMenu.onchange = () => workspace.change({ function: functionMenu.value });
  byId("restore").onclick = () => {
    editor.setValue(workspace.starter.code, -1);
    editor.focus();
  };
  let isLoading = false;
  editor.on("change", () => {
    markLine(null);
    if (!isLoading) workspace.change({ code: editor.getValue() });
  });
  workspace.subscribe((parts) => {
    isLoading = true;
    if (parts.starter) showCode();
    isLoading = false;
    if ("code" in parts) showChoice();
  });
  new ResizeObserver(() => editor.resize()).observe(byId("code"));
}
