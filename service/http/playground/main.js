import { appliedAsVerdict, changeCommands, changeViews } from "./changes.js";
import { differences } from "./diff.js";
import { html } from "./dom.js";
import { examples } from "./examples.js";
import { drawDatabase } from "./graph.js";

const field = (id) => document.getElementById(id);
const heading = (text) => html("h2", {}, text);
const time = (micros) => (micros < 1000 ? `${micros} µs` : `${(micros / 1000).toFixed(1)} ms`);
const amount = (number) => number.toLocaleString("en", { maximumSignificantDigits: 3, notation: number > 1e15 ? "scientific" : "standard" });
const withCode = (text) => text.split("`").map((part, i) => (i % 2 ? html("code", {}, part) : part));
const verdictLine = (tone, word, detail) =>
  html("p", { class: "verdict" }, html("span", { class: `badge ${tone}` }, word), html("span", { class: "faint" }, detail));

function factsView(facts = []) {
  if (facts.length === 0) return [];
  const item = (fact) =>
    html("li", {}, html("code", {}, fact.text), " ", html("span", { class: "faint" }, fact.name + (fact.observed ? ", observed" : "")));
  return [heading("Constraints used"), html("ul", { id: "uses" }, facts.map(item))];
}

function costView({ before, after }) {
  const row = (name, cost) => {
    const bar = html("div", { class: name });
    bar.style.width = `${(100 * cost) / Math.max(before, after)}%`;
    return [html("span", { class: "faint" }, name), bar, html("span", {}, amount(cost))];
  };
  return [heading("Estimated cost"), html("div", { class: "cost" }, row("before", before), row("after", after))];
}

function rewriteView(reply, query) {
  const detail = `read as ${reply.lang}, ${time(reply.micros)}${reply.cached ? ", from the cache" : ""}`;
  if (!reply.changed) {
    const why = reply.stopped === "budget" ? "The search ran out of time." : "No cheaper plan was proved.";
    return [verdictLine("warn", "Unchanged", detail), html("p", {}, why), html("pre", { id: "plan" }, reply.query)];
  }
  const [before, after] = differences(query, reply.query);
  return [
    verdictLine("good", "Proved equivalent", detail),
    heading("Query"), html("pre", {}, before),
    heading("Plan"), html("pre", { id: "plan" }, after),
    ...costView(reply.cost),
    heading("Steps"),
    html("ol", { id: "steps" }, reply.steps.map((step) => html("li", {}, withCode(step.why), " ", html("span", { class: "faint" }, step.rule)))),
    ...factsView(reply.uses),
  ];
}

function verdictView(reply) {
  const [tone, word] = { proved: ["good", "Proved"], refuted: ["bad", "Refuted"], unknown: ["warn", "Unknown"] }[reply.verdict];
  const sentence = reply.shows ?? reply.reason;
  const view = [
    verdictLine(tone, word, [reply.method, time(reply.micros ?? 0)].filter(Boolean).join(", ")),
    html("p", {}, withCode(`${sentence.charAt(0).toUpperCase()}${sentence.slice(1)}.`)),
    ...factsView(reply.uses),
  ];
  if (reply.proof) view.push(heading("Steps"), html("pre", { id: "steps", class: "fixed" }, reply.proof.join("\n")));
  const database = reply.counterexample;
  if (database) view.push(heading("Counterexample"), drawDatabase(database));
  if (database?.xml) view.push(html("pre", { id: "document" }, database.xml));
  return [...view, ...changeViews(reply)];
}

function errorView({ message, file, line, column, caret }) {
  const place = line ? `${file === "catalog_text" ? "catalog, " : ""}line ${line}${column ? `, column ${column}` : ""}` : "";
  return [verdictLine("bad", "Error", place), html("p", {}, message), caret && html("pre", { class: "fixed" }, caret)];
}

async function request(path, body) {
  const token = field("token").value;
  const response = await fetch(path, {
    method: body ? "POST" : "GET",
    body: body && JSON.stringify(body),
    headers: token ? { Authorization: `Bearer ${token}` } : {},
  });
  if (response.status === 401) field("token-label").hidden = false;
  return response.json();
}

function requestBody(command) {
  const given = (id) => field(id).value || undefined;
  const [first, second] = [field("first").value, field("second").value];
  const catalog = given("source") ? { catalog: given("source") } : { catalog_text: field("catalog").value, root: given("root") };
  if (command in changeCommands) return { ...catalog, ...changeCommands[command].body(first, second, field("catalog").value) };
  if (command === "rewrite") return { ...catalog, query: first, lang: given("lang"), target: given("target") };
  if (command === "implies") return { ...catalog, constraint: first, explain: true };
  return { ...catalog, left: first, right: second, lang: given("lang"), explain: true };
}

let latest = 0;
async function run() {
  const turn = ++latest;
  const command = field("command").value;
  const body = requestBody(command);
  field("result").setAttribute("aria-busy", "true");
  const reply = await request(`v1/${command}`, body).catch((failure) => ({ error: { message: `The server did not answer: ${failure.message}` } }));
  if (turn !== latest) return;
  const view = reply.error ? errorView(reply.error) : command === "rewrite" ? rewriteView(reply, body.query)
    : verdictView(command === "apply" ? appliedAsVerdict(reply) : reply);
  const warnings = (reply.warnings ?? []).map((warning) => html("p", { class: "warn" }, warning));
  field("result").replaceChildren(...view.filter(Boolean), ...warnings);
  field("result").setAttribute("aria-busy", "false");
}

function showFields() {
  const command = field("command").value;
  const labels = changeCommands[command]?.labels ?? { rewrite: ["Query"], implies: ["Constraint"] }[command] ?? ["Query", "The second query"];
  field("first-label").textContent = labels[0] ?? "";
  field("first").hidden = labels.length < 1;
  field("second").hidden = labels.length < 2;
  field("second").ariaLabel = field("second").placeholder = labels[1] ?? "";
  field("lang-label").hidden = command === "implies" || command in changeCommands;
  // The old schema is sent as text.
  field("source").disabled = command === "subsumed";
  if (command === "subsumed") field("source").value = "";
  field("target-label").hidden = command !== "rewrite";
  field("catalog").hidden = field("root-label").hidden = field("source").value !== "";
}

function showExample() {
  const example = { command: "rewrite", ...examples[field("example").selectedIndex] };
  for (const id of ["command", "source", "catalog", "first", "second", "root", "lang", "target"]) field(id).value = example[id] ?? "";
  showFields();
  run();
}

async function listCatalogs() {
  const { catalogs = [] } = await request("v1/catalogs").catch(() => ({}));
  const source = field("source");
  source.replaceChildren(source.options[0], ...catalogs.map(({ name }) => html("option", { value: name }, `On the server: ${name}`)));
  showFields();
}

field("example").append(...examples.map(({ title }) => html("option", {}, title)));
field("example").addEventListener("change", showExample);
field("command").addEventListener("change", showFields);
field("source").addEventListener("change", showFields);
field("token").addEventListener("change", listCatalogs);
field("form").addEventListener("submit", (event) => {
  event.preventDefault();
  run();
});
field("form").addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) run();
});
listCatalogs();
showExample();
