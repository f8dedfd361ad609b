// Taking the work elsewhere: as a link, or as files.

import { button, byId, download, replace } from "../../../web/static/dom.js";
import { commandOf, jobOf } from "../logic/job.js";
import { encodeWork } from "../logic/links.js";
import { zipped } from "../logic/zip.js";
import { menu, siteAddress, work, workspace } from "../store.js";
import { currentTrace } from "./running.js";

const LONG_LINK = 8000;

async function prepareLink() {
  const link = byId("link", HTMLTextAreaElement);
  link.value = "";
  link.value = siteAddress + (await encodeWork(work));
  const remarks = [
    ["127.0.0.1", "localhost"].includes(location.hostname) &&
      "It opens on this machine only. For others, put the site's folder on a web server.",
    link.value.length > LONG_LINK && "It is long, and some mail and chat programs may cut it.",
  ];
  byId("link-remark").textContent = remarks.filter(Boolean).join(" ");
}

function prepareDownloads() {
  const [job, trace] = [jobOf(menu, work), currentTrace()];
  const files = trace ? { ...job.files, "trace.jsonl": trace } : job.files;
  const command = commandOf(menu, job);
  const buttons = Object.entries(files).map(([name, text]) =>
    button(name, () => download(name, new Blob([text], { type: "application/octet-stream" }))),
  );
  replace(byId("files"), buttons);
  byId("command", HTMLTextAreaElement).value = command;
  byId("trace-remark").textContent = trace ? "" : "Run first, to have the trace too.";
  byId("download-remark").textContent =
    workspace.origin === "own"
      ? ""
      : "This came from a link. Read it first: there it runs with your rights.";
  byId("save-all").onclick = () =>
    download("roundwise.zip", zipped({ ...files, "command.txt": `${command}\n` }));
}

export function setUpSharing() {
  byId("show-share").addEventListener("click", prepareLink);
  byId("show-download").addEventListener("click", prepareDownloads);
  for (const copy of document.querySelectorAll("[data-copy]")) {
    const source = byId(copy.getAttribute("data-copy") ?? "", HTMLTextAreaElement);
    copy.addEventListener("click", () => {
      source.select();
      // The newer clipboard API is missing on plain http.
      copy.classList.toggle("done", document.execCommand("copy"));
      setTimeout(() => copy.classList.remove("done"), 2000);
    });
  }
}
