// Drives dist/index.html in headless Chromium, as a user would.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { after, test } from "node:test";
import puppeteer from "puppeteer-core";

const FILE = new URL("dist/index.html", import.meta.url);
const VIEWS = ["tree", "rewrite", "tables", "trace", "diagrams", "compare", "rust"];

const browser = await puppeteer.launch({
  executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
  // Chromium does not start its sandbox as root.
  args: ["--disable-component-update", ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])],
});
after(() => browser.close());

/** Opens the page. The test fails if it throws an error, logs one, or loads anything. */
async function open(t, state, { address = FILE.href, width = 1280 } = {}) {
  const [page, faults] = [await browser.newPage(), []];
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (line) => line.type() === "error" && faults.push(line.text()));
  page.on("request", (it) => it.isNavigationRequest() || /^(blob|data):/.test(it.url()) || faults.push(it.url()));
  t.after(() => page.close().then(() => assert.deepEqual(faults, [])));
  await page.setViewport({ width, height: 800 });
  await page.goto(state ? `${address}#${new URLSearchParams(state)}` : address);
  await settled(page);
  return page;
}

const settled = (page) => page.waitForSelector("main[aria-busy=false]");
const texts = (page, selector) => page.$$eval(selector, (all) => all.map((it) => it.textContent));
const text = async (page, selector) => (await texts(page, selector)).join("\n");
const printedTree = (page) => text(page, "#tree > p:not(.hint) > code");

async function retype(page, field, typed) {
  await page.focus(`#${field} .cm-content`);
  await page.keyboard.down("Control");
  await page.keyboard.press("a");
  await page.keyboard.up("Control");
  await page.keyboard.type(typed);
  await settled(page);
}

/** Waits until the element stands still, as the editors measure themselves a frame after an edit. */
const click = (page, selector) => page.locator(selector).click();

async function choose(page, view) {
  await click(page, `[role=tab][value=${view}]`);
  await settled(page);
  assert.equal(await page.$eval("main", (main) => main.dataset.view), view);
}

/** Waits for the reply, whose messages move what is below them. */
async function select(page, menu, option) {
  await page.select(menu, option);
  await settled(page);
}

test("type, see a conflict, mend it, see the tree, and reload the link", async (t) => {
  const page = await open(t);
  assert.equal(await printedTree(page), '(E (E (T (F "id"))) "+" (T (T (F "id")) "*" (F "id")))');

  await retype(page, "input", "n - n - n");
  await retype(page, "grammar", "E -> E - E | n;");
  assert.match(await text(page, "#messages .error"), /ambiguous.*left "-";/s);
  assert.equal(await text(page, "#grammar .cm-lintRange-error"), "E - E");

  await page.keyboard.type("\nleft -;");
  await settled(page);
  const tree = '(E (E (E "n") "-" (E "n")) "-" (E "n"))';
  assert.deepEqual([await text(page, "#messages li"), await printedTree(page)], ["", tree]);

  await page.waitForFunction(() => location.hash.includes("left%20-%3B"));
  assert.match(page.url(), /#grammar=E%20-%3E.*&input=n%20-%20n%20-%20n/);
  await page.reload();
  await settled(page);
  assert.equal(await printedTree(page), tree);
});

test("a slip is marked at its place, in the grammar and in the input", async (t) => {
  const page = await open(t, { grammar: 'S -> "é" Trem;\nTerm -> a;', input: "é é" });
  assert.equal(await text(page, "#grammar .cm-lintRange-error"), "Trem");
  await click(page, "#messages .place");
  await page.keyboard.type("Term");
  await settled(page);
  assert.equal(await text(page, "#input .cm-lintRange-error"), "é");
  assert.match(await text(page, "#messages"), /expected a, found é.*input 1:3/);
});

test("selecting a node marks its text, by pointer and by keyboard", async (t) => {
  const page = await open(t, { grammar: 'S -> "😀" P; P -> ( é é );', input: "😀 (é é)" });
  await click(page, '#tree .node:not(.token)[data-depth="1"]');
  assert.equal(await text(page, "#input mark"), "(é é)");
  const marks = [];
  for (const key of ["Down", "Right", "Up", "Left", "Up"]) {
    await page.keyboard.press(`Arrow${key}`);
    marks.push(await text(page, "#input mark"));
  }
  assert.deepEqual(marks, ["(", "é", "(é é)", "😀", "😀 (é é)"]);
});

test("the keyboard leads through the editors to each view", async (t) => {
  const page = await open(t);
  const isOnTab = () => page.evaluate(() => document.activeElement.role === "tab");
  for (let presses = 0; !(await isOnTab()); presses++) {
    assert.ok(presses < 10);
    await page.keyboard.press("Tab");
  }
  const shown = [/Step 1/, /FOLLOW.*LL\(1\)/s, /match.*accept/s, /Railroad/, /^$/, /\npub fn parse/];
  for (const expected of shown) {
    await page.keyboard.press("ArrowRight");
    await settled(page);
    assert.match(await text(page, "#result"), expected);
  }
});

test("every example has its tree, and every view fits 400 pixels", async (t) => {
  const page = await open(t, undefined, { width: 400 });
  const notations = new Set();
  for (const name of await texts(page, "#examples option:enabled")) {
    await select(page, "#examples", name);
    for (const view of [...VIEWS].reverse()) {
      await choose(page, view);
      const excess = () => document.documentElement.scrollWidth - document.documentElement.clientWidth;
      assert.equal(await page.evaluate(excess), 0, `${name}, ${view}`);
    }
    assert.notEqual(await printedTree(page), "", name);
    const errors = await texts(page, "#messages .error");
    assert.equal(errors.length > 0, /conflict|palindromes/.test(name), `${name}: ${errors}`);
    notations.add((await text(page, "#status")).split("Read as")[1]);
  }
  assert.equal(notations.size, (await texts(page, "[name=notation] option")).length - 1);
});

test("homework is compared, and each pass of the menu runs", async (t) => {
  const page = await open(t, { grammar: "S → Sa | b", answer: "S → bR\nR → aR | a", view: "compare" });
  assert.equal(await text(page, "#result .rules"), "b");
  await choose(page, "rewrite");
  for (const passes of (await texts(page, "[name=pass] option")).slice(1)) {
    await select(page, "[name=pass]", passes);
    assert.match(await text(page, "#steps"), new RegExp(`Pass: ${passes.split(",").at(-1)}`));
  }
});

test("a link's text stays text, from a static host too", async (t) => {
  const server = createServer((_, reply) => reply.setHeader("content-type", "text/html").end(readFileSync(FILE)));
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  t.after(() => server.close().closeAllConnections());
  const markup = `</svg></pre>'><img src=x onerror=alert(1)>`;
  const literal = `"${markup}" "\\"><img>"`;
  const address = `http://127.0.0.1:${server.address().port}/`;
  const state = { grammar: `S -> S ${literal} | ${literal};`, input: `${markup}"><img>`, answer: `S -> ${literal} a;` };
  const page = await open(t, state, { address });
  for (const view of VIEWS) {
    await choose(page, view);
    assert.ok((await text(page, "#result")).includes(markup), view);
    assert.equal(await page.$("#result img"), null);
  }
  await page.goto(`${address}#${new URLSearchParams({ ...state, pass: markup, view: markup })}`);
  await page.waitForSelector("#messages .error");
  assert.ok((await text(page, "#messages")).includes(markup));
  assert.equal(await page.$("#messages img, option img"), null);
});

test("slow work neither freezes the page nor holds up the next edit", async (t) => {
  const page = await open(t);
  const slow = new URLSearchParams({ grammar: "S → SS | SSS | a", input: "a".repeat(20_000) });
  await page.goto(`${FILE}#${slow}`);
  await page.waitForSelector("main[aria-busy=true]");
  await retype(page, "input", "a");
  assert.equal(await printedTree(page), '(S "a")');
});
