// Runs after the viewer's script, in its frame: the page sets the theme, and keeps its two keys.
document.getElementById("theme")?.toggleAttribute("hidden", true);
addEventListener("message", ({ source, data: name }) => {
  if (source !== parent || name === document.documentElement.dataset.theme) return;
  document.getElementById("theme")?.click();
});
addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) parent.postMessage("run", "*");
  if (event.code !== "KeyE" || !event.altKey) return;
  event.preventDefault();
  parent.postMessage("edit", "*");
});
