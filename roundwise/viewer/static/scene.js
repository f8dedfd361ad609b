// Draws the graph on one canvas, and the round's messages on another above it.

const camera = { x: 0, y: 0, scale: 1, width: 0, height: 0 };
const screenX = (v) => (data.x[v] - camera.x) * camera.scale + camera.width / 2;
const screenY = (v) => (data.y[v] - camera.y) * camera.scale + camera.height / 2;
const nodeRadius = () => clamp(0.29 * camera.scale, 2, 1.5 * theme.rem);
const inSight = (x, y) => x > -40 && y > -40 && x < camera.width + 40 && y < camera.height + 40;
const longestLabel = labels.reduce((most, label) => Math.max(most, label.length), 0);
const FADED = 0.2;
/** Where a message rests, as a share of its way; and where a lost one ends. */
const [REST, LOST_AT] = [0.74, 0.5];

/** The nodes that stay bright, or null for all. */
function brightNodes() {
  if (view.node === null || view.reach === "all") return null;
  if (view.reach === "past") return pastOf(view.node, view.frame);
  return ballOf(view.node, Number(frames[view.frame].round));
}

function strokePairs(context, pairs, color, width) {
  context.strokeStyle = color;
  context.lineWidth = width;
  context.lineCap = width > 3 ? "round" : "butt";
  for (let i = 0; i < pairs.length; i += 2) {
    const [u, v] = [pairs[i], pairs[i + 1]];
    context.beginPath(); // One long path is much slower to rasterize than many short ones.
    context.moveTo(screenX(u), screenY(u));
    context.lineTo(screenX(v) + (u === v ? 0.01 : 0), screenY(v));
    context.stroke();
  }
}

function edgesWhere(wanted) {
  const pairs = [];
  for (let i = 0; i < data.edges.length; i += 2) {
    if (wanted(data.edges[i], data.edges[i + 1])) pairs.push(data.edges[i], data.edges[i + 1]);
  }
  return pairs;
}

function drawClusters(context, radius) {
  const cluster = state[CLUSTER];
  const pairs = edgesWhere((u, v) => cluster[u] >= 0 && cluster[u] === cluster[v]);
  cluster.forEach((number, v) => number >= 0 && pairs.push(v, v));
  const byColor = data.palette.map(() => []);
  for (let i = 0; i < pairs.length; i += 2) {
    byColor[data.tints[cluster[pairs[i]]]].push(pairs[i], pairs[i + 1]);
  }
  byColor.forEach((own, i) => strokePairs(context, own, tint(data.palette[i], 0.27), 3 * radius));
}

/** Edges change only with the camera, so they are drawn once and copied for each frame. */
const edgeLayer = { canvas: document.createElement("canvas"), key: "" };
function drawEdges(context, radius, bright) {
  const width = clamp(radius / 7, data.edges.length > 40000 ? 0.3 : 0.8, 2.2);
  const key = JSON.stringify([camera, theme.edge, window.devicePixelRatio]);
  if (edgeLayer.key !== key) {
    edgeLayer.key = key;
    const layer = freshContext(edgeLayer.canvas, camera.width, camera.height);
    strokePairs(layer, data.edges, theme.edge, width);
  }
  const partly = bright && bright.size < nodeCount;
  context.globalAlpha = partly ? 0.35 : 1;
  context.drawImage(edgeLayer.canvas, 0, 0, camera.width, camera.height);
  context.globalAlpha = 1;
  if (partly)
    strokePairs(
      context,
      edgesWhere((u, v) => bright.has(u) && bright.has(v)),
      theme.edge,
      width,
    );
}

function drawMatching(context, radius, bright) {
  const partner = state[PARTNER];
  const [strong, faint] = [[], []];
  partner.forEach((u, v) => {
    if (u < 0 || (partner[u] === v && u < v)) return;
    (partner[u] === v && (!bright || bright.has(u) || bright.has(v)) ? strong : faint).push(u, v);
  });
  strokePairs(context, faint, tint(theme.accent, 0.3), 0.85 * radius);
  strokePairs(context, strong, theme.accent, 0.85 * radius);
}

function drawNodes(context, radius, bright) {
  const stamps = new Map();
  const named = [];
  for (let v = 0; v < nodeCount; v++) {
    const [x, y] = [screenX(v), screenY(v)];
    if (!inSight(x, y)) continue;
    const look = lookOf(v, view.lens);
    context.globalAlpha = !bright || bright.has(v) ? 1 : FADED;
    if (radius > 7) {
      if (context.globalAlpha < 1) {
        context.globalAlpha = 1; // Edges must not shine through a faded node.
        paintLook(context, { ...look, color: "paper", hollow: false }, x, y, radius);
        context.globalAlpha = FADED;
      }
      paintLook(context, look, x, y, radius);
      named.push(v);
      continue;
    }
    const key = `${look.color}${look.shape}${look.size}${look.hollow}`;
    if (!stamps.has(key))
      stamps.set(
        key,
        stampOf(radius, (c, at) => paintLook(c, look, at, at, radius)),
      );
    stamps.get(key)(context, x, y);
  }
  for (const v of named) {
    context.globalAlpha = !bright || bright.has(v) ? 1 : 1.5 * FADED;
    drawName(context, v, radius, named.length);
  }
  context.globalAlpha = 1;
}

function drawName(context, v, radius, crowd) {
  const [label, look] = [labels[v], lookOf(v, view.lens)];
  const size = radius * Math.min(1, look.size + 0.1) * Math.min(1, 2.3 / label.length);
  const inside = longestLabel <= 4;
  if (inside && look !== data.crashed) {
    if (radius * Math.min(1, 2.3 / longestLabel) < 8.5) return;
    context.font = theme.font(size, 600);
    context.fillStyle = look.hollow ? theme.ink : inkOn(theme.color(look.color));
    context.fillText(label, screenX(v), screenY(v) + 0.07 * size);
  } else if (crowd <= 130 && radius >= 8) {
    context.font = theme.font(clamp(0.8 * radius, 11, 0.9 * theme.rem));
    haloText(context, clipped(label, 16), screenX(v), screenY(v) + 1.15 * radius + 8);
  }
}

function haloText(context, text, x, y) {
  context.strokeStyle = theme.paper;
  context.lineWidth = 4;
  context.strokeText(text, x, y);
  context.fillStyle = theme.ink;
  context.fillText(text, x, y);
}

function ring(context, v, radius, color, width) {
  context.beginPath();
  context.arc(screenX(v), screenY(v), radius, 0, 2 * Math.PI);
  context.strokeStyle = color;
  context.lineWidth = width;
  context.stroke();
}

/** The graph in the state at the end of a frame. */
function drawGraph(index, bright) {
  const context = freshContext(byId("graph"));
  if (!camera.width || !camera.height) return;
  const radius = nodeRadius();
  const broken = violationsAt(index).map((violation) => violation.nodes);
  if (index === lastFrame) broken.push(data.failedAt);
  const brokenEdges = broken
    .filter(([u, v]) => neighbours[u]?.includes(v))
    .flatMap((nodes) => nodes.slice(0, 2));
  seek(index);
  drawClusters(context, radius);
  drawEdges(context, radius, bright);
  drawMatching(context, radius, bright);
  strokePairs(context, brokenEdges, theme.alarm, Math.max(3, radius / 2.5));
  if (view.edge) strokePairs(context, view.edge, theme.ink, Math.max(3, radius / 4));
  drawNodes(context, radius, bright);
  state[CLUSTER].forEach((centre, v) => {
    const joined = centre === v && neighbours[v].some((u) => state[CLUSTER][u] === v);
    if (joined && radius > 4) ring(context, v, 1.4 * radius, theme.soft, radius / 10);
  });
  seek(view.frame);
  for (const v of new Set(broken.flat()))
    ring(context, v, 1.3 * radius + 4, theme.alarm, Math.max(2.5, radius / 5));
  if (view.node !== null) ring(context, view.node, 1.25 * radius + 4, theme.ink, 3);
}

/** The round's messages, `progress` of the way from their senders to where they rest. */
function drawMail(progress, bright) {
  const context = freshContext(byId("mail"));
  const { sends } = frames[view.frame];
  const radius = nodeRadius();
  const count = sends.length / SEND_WIDTH;
  const size = clamp(
    (count > 200 ? 0.33 : 0.45) * radius,
    count > 3000 ? 2.4 : 3.4,
    0.6 * theme.rem,
  );
  const captions = [];
  for (let i = 0; i < sends.length; i += SEND_WIDTH) {
    const [u, v, lost] = [sends[i], sends[i + 1], sends[i + 5]];
    const [wide, high] = [screenX(v) - screenX(u), screenY(v) - screenY(u)];
    const length = Math.hypot(wide, high) || 1;
    const [dx, dy] = [wide / length, high / length];
    const clear = Math.min(radius + size, length / 3);
    const along =
      clear + (length - 2 * clear) * (lost ? Math.min(REST * progress, LOST_AT) : REST * progress);
    // Each direction keeps to its right, so that two messages on an edge pass each other.
    const x = screenX(u) + dx * along - dy * 0.6 * size;
    const y = screenY(u) + dy * along + dx * 0.6 * size;
    if (!inSight(x, y)) continue;
    const lit = !bright || (bright.has(u) && bright.has(v));
    context.globalAlpha = lit ? 1 : FADED;
    context.fillStyle = kindColor(sends[i + 4]);
    if (lost && REST * progress >= LOST_AT) paintLook(context, LOST, x, y, size);
    else if (size < 3) context.fillRect(x - 1.25, y - 1.25, 2.5, 2.5);
    else {
      context.beginPath();
      for (const corner of dart(x, y, dx, dy, size)) context.lineTo(...corner);
      context.fill();
    }
    if (lit && radius > 11 && (view.node === null || v === view.node))
      captions.push([sends[i + 3], x, y, dx < 0 ? -1 : 1]);
  }
  context.globalAlpha = 1;
  if (progress === 1 && captions.length <= 16) drawCaptions(context, captions, size);
}

/** A few messages say what they carry, where there is room between the nodes. */
function drawCaptions(context, captions, size) {
  const height = 0.8 * theme.rem;
  const radius = nodeRadius();
  const taken = labels.map((_, v) => [screenX(v), screenY(v), radius, radius]);
  context.font = theme.font(height, 600);
  for (const [text, x, y, side] of captions) {
    const said = clipped(texts[text], 22);
    const half = context.measureText(said).width / 2 + 2;
    const [up, aside] = [size + height * 0.7, half + size];
    const free = ([cx, cy]) =>
      taken.every(
        ([tx, ty, w, h]) => Math.abs(tx - cx) > w + half || Math.abs(ty - cy) > h + height / 2,
      );
    const far = 1.2 * radius + height / 2;
    const place = [
      [x, y + side * up],
      [x + aside, y],
      [x - aside, y],
      [x, y + side * far],
      [x, y - side * up],
    ].find(free);
    if (place) {
      taken.push([...place, half, height / 2]);
      haloText(context, said, ...place);
    }
  }
}
