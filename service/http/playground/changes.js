// The commands on changes to data and to schemas: what each asks for, and what only their replies have.

import { html } from "./dom.js";
import { drawDatabase } from "./graph.js";

const heading = (text) => html("h2", {}, text);
const MOST_LISTED = 50;

/** For each command: the names of its two text boxes, and its request. */
export const changeCommands = {
  satisfiable: { labels: [], body: () => ({ explain: true }) },
  preserves: { labels: ["Update"], body: (update) => ({ update, precondition: true }) },
  apply: { labels: ["Update", "A database as JSON, with each parameter among its individuals"], body: (update, data) => ({ update, data }) },
  "at-risk": { labels: ["Update", "Saved replies of rewrite"], body: (update, plans) => ({ update, plans }) },
  subsumed: { labels: ["New catalog, DTD or XSD"], body: (text, _, old) => ({ old, new: text }) },
  "still-valid": { labels: ["Saved replies of rewrite"], body: (plans) => ({ plans }) },
};

function schemaView(title, schema) {
  if (!schema) return [];
  const id = (name) => `t${schema.nodes.indexOf(name)}`;
  const drawing = drawDatabase({
    root: id(schema.root),
    nodes: schema.nodes.map(id),
    edges: schema.edges.map(([from, label, to]) => [id(from), label, id(to)]),
    values: {},
    classes: Object.fromEntries(schema.nodes.map((name) => [id(name), [name]])),
  });
  drawing.setAttribute("aria-label", `${title} as a graph`);
  const requirements = Object.entries(schema.requirements).flatMap(([name, texts]) =>
    texts.map((text) => html("li", {}, `${name} requires `, html("code", {}, text))));
  return [heading(title), html("div", { class: "schema" }, drawing, html("ul", {}, requirements))];
}

function listView(title, id, entries = [], item = (entry) => [entry]) {
  if (entries.length === 0) return [];
  const more = entries.length > MOST_LISTED && html("li", { class: "faint" }, `and ${entries.length - MOST_LISTED} more`);
  return [heading(title), html("ul", { id }, entries.slice(0, MOST_LISTED).map((entry) => html("li", {}, item(entry))), more)];
}

/** `apply` gives no verdict, so this words its reply as one. */
export function appliedAsVerdict({ database, broken }) {
  const shows = broken.length ? `the result breaks ${broken.join(", ")}` : "the result fits the catalog";
  return { verdict: broken.length ? "refuted" : "proved", shows, after: database };
}

export function changeViews(reply) {
  const faint = (text) => html("span", { class: "faint" }, ` ${text}`);
  const code = (text) => html("code", {}, text);
  return [
    ...(reply.model ? [heading("A database that fits"), drawDatabase(reply.model)] : []),
    ...(reply.after ? [heading("After the update"), drawDatabase(reply.after)] : []),
    ...listView("Broken", "broken", reply.broken && [reply.broken], (fact) => [code(fact.text), faint(fact.name)]),
    ...listView("Labels", "labels", Object.entries(reply.labels ?? {}), ([label, classes]) => [code(label), ` is in ${classes.join(", ") || "no class"}`]),
    ...(reply.precondition && reply.verdict !== "proved" ? [heading("Safe just where"), html("pre", { id: "precondition" }, reply.precondition)] : []),
    ...listView("Incompatibilities", "incompatibilities", reply.incompatibilities, (one) => [code(one.element), `: ${one.message}`, html("pre", {}, one.xml)]),
    ...listView("Not compared", "not-compared", reply.not_compared),
    ...listView("Plans", "plans", reply.plans, (plan) => [`${plan.status}: `, code(plan.query), faint(plan.why)]),
    ...schemaView("The old schema", reply.schemas?.old),
    ...schemaView("The new schema", reply.schemas?.new),
  ];
}
