// Draws a database in rows, by distance from the root.

import { svg } from "./dom.js";

const RADIUS = 17;
const COLUMN = 150;
const ROW = 88;

function rowsOf({ root, nodes, edges }) {
  const depth = new Map();
  for (const start of [root, ...nodes]) {
    if (depth.has(start)) continue;
    depth.set(start, 0);
    const queue = [start];
    for (const node of queue) {
      for (const [from, , to] of edges) {
        if (from !== node || depth.has(to)) continue;
        depth.set(to, depth.get(node) + 1);
        queue.push(to);
      }
    }
  }
  const rows = [];
  for (const [node, row] of depth) (rows[row] ??= []).push(node);
  return rows;
}

/** The point on the rim of the node at `center` that faces `other`. */
function rim(center, other) {
  const scale = (RADIUS + 1) / Math.hypot(other.x - center.x, other.y - center.y);
  return `${center.x + (other.x - center.x) * scale} ${center.y + (other.y - center.y) * scale}`;
}

function drawEdge(from, to, label) {
  let path, middle;
  if (from === to) {
    const [up, down] = [-32, 32].map((dy) => ({ x: from.x - 62, y: from.y + dy }));
    path = `M${rim(from, up)} C${up.x} ${up.y} ${down.x} ${down.y} ${rim(from, down)}`;
    middle = { x: from.x - 54, y: from.y };
  } else {
    // Only an edge to the next row is straight, so that no two lie on each other.
    const bend = to.y - from.y === ROW ? 0 : 0.38;
    const at = (share) => ({
      x: (from.x + to.x) / 2 + (to.y - from.y) * bend * share,
      y: (from.y + to.y) / 2 - (to.x - from.x) * bend * share,
    });
    path = `M${rim(from, at(1))} Q${at(1).x} ${at(1).y} ${rim(to, at(1))}`;
    middle = at(0.5);
    // An edge straight back up would have its label on that of the edge down.
    if (from.y - to.y === ROW) middle = { x: middle.x, y: middle.y - 16 };
  }
  return svg("g", { class: "edge" }, svg("path", { d: path, "marker-end": "url(#arrow)" }), svg("text", middle, label));
}

function notesOf(database, node) {
  const isElement = database.xml && !database.edges.some(([, label, to]) => to === node && /^[@#]/.test(label));
  return [
    ...(node in database.values && !isElement ? [JSON.stringify(database.values[node])] : []),
    ...(database.classes[node] ?? []),
    ...Object.entries(database.individuals ?? {}).filter(([, named]) => named === node).map(([name]) => `$${name}`),
  ];
}

export function drawDatabase(database) {
  const rows = rowsOf(database);
  const width = COLUMN * (Math.max(...rows.map((row) => row.length)) + 1);
  const height = ROW * rows.length;
  const places = new Map();
  rows.forEach((row, y) =>
    row.forEach((node, x) => places.set(node, { x: (width * (x + 1)) / (row.length + 1), y: ROW * (y + 0.5) })));

  const labels = new Map();
  for (const [from, label, to] of database.edges) {
    labels.set(`${from} ${to}`, [...(labels.get(`${from} ${to}`) ?? []), label]);
  }
  const edges = [...labels].map(([ends, names]) =>
    drawEdge(...ends.split(" ").map((node) => places.get(node)), names.join(", ")));
  const nodes = [...places].map(([node, { x, y }]) =>
    svg("g", { class: database.answer?.includes(node) ? "node answer" : "node", transform: `translate(${x} ${y})` },
      svg("circle", { r: RADIUS }),
      svg("text", {}, node === database.root ? "root" : node),
      svg("text", { class: "note", x: RADIUS + 6 }, notesOf(database, node).join(" "))));
  const arrow = svg("marker", { id: "arrow", viewBox: "0 0 8 8", refX: 8, refY: 4, markerWidth: 7, markerHeight: 7, orient: "auto" },
    svg("path", { d: "M0 0 8 4 0 8z" }));
  return svg("svg", { width, viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": "The database as a graph" },
    arrow, edges, nodes);
}
