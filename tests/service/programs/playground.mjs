// Drives the playground in Chromium, and saves screenshots: node playground.mjs URL FOLDER
import assert from "node:assert/strict";
import { chromium } from "playwright-core";

const [url, folder] = process.argv.slice(2);
const browser = await chromium.launch({
  executablePath: "/usr/bin/chromium",
  args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
});
const page = await browser.newPage({ viewport: { width: 1280, height: 640 } });
page.setDefaultTimeout(120_000);
const faults = [];
page.on("pageerror", (error) => faults.push(error.message));
page.on("request", (request) => request.url().startsWith(url) || faults.push(`it asked for ${request.url()}`));

const texts = (selector) => page.locator(selector).allTextContents();
const shot = (name) => page.screenshot({ path: `${folder}/${name}.png`, fullPage: true });
async function verdictAfter(action) {
  await action();
  await page.waitForSelector('#result[aria-busy="false"]');
  return page.textContent(".badge");
}
const run = () => verdictAfter(() => page.click("button"));

assert.equal(await verdictAfter(() => page.goto(url)), "Proved equivalent");
assert.match(await page.textContent("#plan"), /from Courses c', c'.Enrolled s, s.Taking c where/);
assert.ok((await texts("#plan ins")).includes("c'"));
assert.equal((await texts("#uses li")).length, 4);
assert.ok((await texts("#steps li")).length > 0);

const verdicts = ["Proved equivalent", "Proved equivalent", "Proved equivalent", "Proved equivalent", "Proved", "Refuted", "Proved", "Refuted", "Refuted"];
assert.equal((await texts("#example option")).length, verdicts.length);
for (const [index, verdict] of verdicts.entries()) {
  assert.equal(await verdictAfter(() => page.selectOption("#example", { index })), verdict, `example ${index}`);
  const command = await page.inputValue("#command");
  // Before and after, or the two schemas.
  if (command === "preserves" || command === "subsumed") assert.equal((await texts("#result svg")).length, 2);
  else if (verdict === "Refuted") assert.equal((await texts("svg .node.answer")).length, 1);
  await shot(`example-${index}`);
}
assert.match(await page.textContent("#document"), /^<library>/);

const markup = "<img src=x onerror=alert(1)>";
await page.fill("#catalog", "");
await page.fill("#root", "");
await page.fill("#first", `\`${markup}\`[b = "${markup}"]`);
await page.fill("#second", "c");
assert.equal(await run(), "Refuted");
assert.ok((await texts("svg text")).includes(markup));
assert.equal((await texts("#result img")).length, 0);
await page.selectOption("#command", "rewrite");
for (const [query, verdict] of [[`a[b = "${markup}"].c | a[b = "${markup}"][d].c`, "Proved equivalent"], [`a[${markup}`, "Error"]]) {
  await page.fill("#first", query);
  assert.equal(await run(), verdict);
  assert.ok((await page.textContent("#result")).includes(markup));
  assert.equal((await texts("#result img")).length, 0);
}
await shot("error");

await page.selectOption("#source", "school");
await page.selectOption("#lang", "path");
await page.fill("#first", "Courses | Students.Taking");
assert.equal(await verdictAfter(() => page.press("#first", "Control+Enter")), "Proved equivalent");
await page.setViewportSize({ width: 380, height: 700 });
await page.emulateMedia({ colorScheme: "dark" });
assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= window.innerWidth));
await shot("narrow");

await browser.close();
assert.deepEqual(faults, []);
