import { html } from "./dom.js";

const MOST_CELLS = 4e6;
const tokens = (text) => text.match(/[\p{L}\p{N}_@$-]+'*|\s+|./gsu) ?? [];

/** For each of two lists, which items are in their longest common subsequence. */
function common(a, b) {
  const kept = [a.map(() => false), b.map(() => false)];
  if (a.length * b.length > MOST_CELLS) return kept;
  const longest = Array.from({ length: a.length + 1 }, () => new Uint16Array(b.length + 1));
  for (let i = a.length - 1; i >= 0; i--) {
    for (let j = b.length - 1; j >= 0; j--) {
      longest[i][j] = a[i] === b[j] ? longest[i + 1][j + 1] + 1 : Math.max(longest[i + 1][j], longest[i][j + 1]);
    }
  }
  for (let i = 0, j = 0; i < a.length && j < b.length; ) {
    if (a[i] === b[j]) kept[0][i++] = kept[1][j++] = true;
    else if (longest[i + 1][j] >= longest[i][j + 1]) i++;
    else j++;
  }
  return kept;
}

function marked(items, kept, tag) {
  const runs = [];
  items.forEach((item, i) => {
    const same = kept[i] || (item.trim() === "" && (kept[i - 1] !== false || kept[i + 1] !== false));
    if (runs.at(-1)?.same === same) runs.at(-1).text += item;
    else runs.push({ same, text: item });
  });
  return runs.map((run) => (run.same ? run.text : html(tag, {}, run.text)));
}

/** The two texts as nodes, with what was removed from the first and added to the second marked. */
export function differences(before, after) {
  const [a, b] = [tokens(before), tokens(after)];
  const [keptA, keptB] = common(a, b);
  return [marked(a, keptA, "del"), marked(b, keptB, "ins")];
}
