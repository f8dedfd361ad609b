// Puts the parts together. What is in logic/ needs no browser.

import { prefersDark, setDark } from "../../web/static/theme.js";
import { readTheme } from "./canvas.js";
import { drawControls, redrawAll, setUpControls } from "./controls.js";
import { readAddress, writeAddress } from "./history.js";
import { drawCode, setUpCode } from "./panels/code.js";
import { drawInspector } from "./panels/inspector.js";
import { drawCaption, drawHeading, drawLegend } from "./panels/legend.js";
import { drawSpacetime } from "./panels/spacetime.js";
import { drawTimeline, moveCursor, setUpTimeline } from "./panels/timeline.js";
import { drawPicture, setUpPicture } from "./picture/picture.js";
import { subscribers } from "./store.js";

subscribers.push(
  drawControls,
  drawCaption,
  drawLegend,
  moveCursor,
  drawInspector,
  drawCode,
  drawSpacetime,
  drawPicture,
  writeAddress,
);
setDark(prefersDark());
readTheme();
drawHeading();
setUpControls();
setUpCode();
setUpPicture();
setUpTimeline();
readAddress();
drawTimeline();
window.addEventListener("hashchange", readAddress);
new ResizeObserver(redrawAll).observe(document.body);
