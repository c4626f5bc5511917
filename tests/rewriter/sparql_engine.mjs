// Runs queries and their plans on Oxigraph, and fails if any two answers differ as bags.
// Each line of the file given has a query, its plan and some graphs in N-Triples, with tabs between them.
import { readFileSync } from "node:fs";
import process from "node:process";
import oxigraph from "oxigraph";

function answer(store, query) {
  const result = store.query(query);
  if (typeof result === "boolean") return String(result);
  const rows = result.map((row) => [...row].map(([name, term]) => `${name}=${term}`).sort().join(" "));
  return rows.sort().join("\n");
}

for (const line of readFileSync(process.argv[2], "utf8").split("\n").filter(Boolean)) {
  const [query, plan, ...graphs] = line.split("\t");
  for (const graph of graphs) {
    const store = new oxigraph.Store();
    store.load(graph, { format: "text/turtle" });
    const [before, after] = [answer(store, query), answer(store, plan)];
    store.free();
    if (before === after) continue;
    process.stdout.write(`${query}\n${plan}\ndiffer on ${graph}\n${before}\n--\n${after}\n\n`);
    process.exitCode = 1;
    break;
  }
}
