// The page of `spinney report`, as a reader uses it. States and rules have Bison's numbers.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { launch, withReport } from "./support.js";

const browser = await launch();
after(() => browser.close());

const report = (title, subject, steps) => test(title, () => withReport(browser, subject, steps));
const corpus = (path) => readFileSync(new URL(`../../corpus/${path}`, import.meta.url), "utf8");
const SUMS = "%% e: e '+' e | 'n' ;";

/** Steps to the end by keyboard, and gives the name of each step. */
async function walk({ press, text, hash }) {
  const names = [];
  for (let step = 1; ; step++) {
    await press("ArrowRight");
    if ((await hash()) !== `#step-${step}`) return names;
    names.push(await text(".story .badge"));
  }
}

report("an LR parse has the textbook's steps", { grammar: "%% e: e '+' 'n' | 'n' ;", input: "n+n+n" }, async (reader) => {
  await reader.press("6");
  assert.equal((await walk(reader)).join(" "), "shift reduce shift shift reduce shift shift reduce accept");
  await reader.press("ArrowLeft", "ArrowLeft");
  assert.deepEqual(await reader.texts(".stack text:not(.state)"), ["", "e", "'+'", "'n'"]);
  await reader.press("Home", "]", "]");
  assert.deepEqual(await reader.texts(".input .read"), ["n", "+"]);
});

report("a GLR parse forks and finds both trees", { grammar: SUMS, input: "n+n+n" }, async (reader) => {
  const { press, text, texts, find, sees, page } = reader;
  await press("6", "n");
  assert.match(await text(".story"), /^forkIn state 5, before '\+', .*shift and go to state 4, or reduce by rule 1/);
  await press("Home");
  const names = await walk(reader);
  assert.deepEqual(names.filter((name) => !["shift", "reduce"].includes(name)), ["fork", "merge", "ambiguity", "accept"]);
  // One node for each of the six sums within three terms, and two derivations of the whole.
  assert.equal((await texts(".forest text")).filter((label) => label === "e").length, 6);
  assert.equal(await find(".forest circle").count(), 2);
  await press("p");
  await press("ArrowLeft");
  assert.equal(await find(".forest circle").count(), 0);

  const step = await text(".count");
  await find(".stack a[href='#state-5']").first().press("Enter");
  await sees("h2", "State 5");
  assert.deepEqual(await texts(".rows >> nth=0 >> code"), ["e: e • '+' e", "e: e '+' e •"]);
  await page.goBack();
  await sees(".bar", step);
});

report("a wrong reading dies", { grammar: "%% s: a 'x' 'y' | b 'x' 'z' ; a: 'w' ; b: 'w' ;", input: "wxz" }, async (reader) => {
  await reader.press("6", "n", "n");
  assert.equal(await reader.text(".story .badge"), "die");
  assert.equal(await reader.find(".stack .dead").count(), 1);
  await reader.press("End");
  assert.deepEqual((await reader.texts(".forest text")).sort(), ["b", "s", "w", "x", "z"]);
});

report("cycles and empty rules are drawn", { grammar: "%% s: s | a s 'y' | 'x' ; a: %empty ;", input: "xyy" }, async (reader) => {
  await reader.press("6");
  assert.equal((await walk(reader)).at(-1), "accept");
  assert.ok((await reader.texts(".forest text")).includes("ε"));
});

report("a rejected input ends in its error", { grammar: SUMS, input: "n++n", status: 1 }, async ({ press, text }) => {
  await press("6", "End");
  assert.equal(await text(".story"), "errorLine 1, column 3: unexpected '+'. Expected: 'n'");
});

const long = { grammar: "%% s: 'n' s | 'n' ;", input: "n".repeat(5000), flags: ["--max-page-steps", "3000"] };
report("a long parse is cut, and only its top is drawn", long, async ({ press, text, find }) => {
  await press("6", "End");
  assert.match(await text(".notice"), /cut short at token [\d,]+ of 5,000/);
  assert.equal(await find(".stack .folded").count(), 1);
  assert.ok((await find("*").count()) < 1000);
});

report("classes and conflicts are explained", { grammar: SUMS }, async ({ press, text, texts, find }) => {
  assert.deepEqual(await texts(".class .badge"), Array(6).fill("no"));
  await press("2");
  assert.equal(await text("h2"), "Conflict 1: shift/reduce ambiguous");
  assert.deepEqual(await texts("figcaption b"), ["Shift", "Reduce"]);
  assert.equal(await find("figure .mark").count(), 2);
});

report("the table has Bison's cells", { grammar: `%left '+' ${SUMS}` }, async ({ press, text, texts, sees, openAt }) => {
  await openAt("#row-5");
  assert.deepEqual(await texts("[role=columnheader]"), ["state", "$end", "error", "'+'", "'n'", "e"]);
  const rows = [",,,s1,2", "r2,,r2,,", "s3,,s4,,", "acc,,,,", ",,,s1,5", "r1,,r1,,"];
  assert.equal((await texts("[role=gridcell]")).join(), rows.join());
  await press("ArrowRight", "ArrowRight");
  assert.match(await text("[role=status]"), /^In state 5, before '\+': reduce by rule 1\. By precedence: .*%left/);
  await press("Enter");
  await sees("h2", "Rule 1");
});

report("addresses and searches lead to rules and states", { grammar: corpus("grammars/c.y") }, async (reader) => {
  const { press, text, texts, find, sees, openAt, page } = reader;
  await openAt("#state-300");
  assert.equal(await text("h2"), "State 300");
  assert.ok((await find("[role=option]").count()) < 50);
  await press("/");
  await page.keyboard.type("212");
  await press("Enter");
  assert.equal(await reader.hash(), "#state-212");
  await page.goBack();
  await sees("h2", "State 300");
  await press("3", "/");
  await page.keyboard.type("while do");
  assert.deepEqual((await texts("[role=option]")).map((rule) => /do.*while/i.test(rule)), [true]);
  await openAt("#state-99999");
  assert.equal(await text("h2"), "There is no state 99999");
});

const HOSTILE = ["</script>", "<!--", '"', "|", "=1+1", "<b>&amp;", "{{data}}"];
const literals = HOSTILE.map((text) => (text.length === 1 ? `'${text}'` : `"${text}"`));
const hostile = { grammar: `%% s: s s | ${literals.join(" | ")} ;`, input: HOSTILE.join(""), name: "<i>{{script}}.y" };

report("text stays text", hostile, async (reader) => {
  const { press, texts, page } = reader;
  assert.equal(await page.title(), hostile.name);
  await press("2", "3");
  assert.deepEqual((await texts("[role=option] code")).slice(2), literals.map((literal) => `s: ${literal}`));
  await press("/");
  await page.keyboard.type("</script>");
  await press("Enter");
  assert.equal(await reader.hash(), "#rule-2");
  await press("4", "5");
  assert.deepEqual((await texts("[role=columnheader]")).slice(3, -1), literals);
  await press("6", "ArrowRight", "n", "n", "End");
  assert.deepEqual(await texts(".input .read"), HOSTILE);
  assert.deepEqual(new Set(await texts(".forest .token text")), new Set(HOSTILE));
  assert.equal(await page.locator("script").count(), 2);
});

const english = { grammar: corpus("grammars/english.y"), input: corpus("samples/telescope.txt") };
report("each part fits a narrow window, in light and dark", english, async ({ press, page }) => {
  await page.setViewportSize({ width: 380, height: 700 });
  for (const key of "123456") {
    await press(key);
    const excess = await page.$$eval("html, main > section", (all) => all.map((it) => it.scrollWidth - it.clientWidth));
    assert.equal(Math.max(...excess), 0, `part ${key}`);
  }
  const paper = () => page.$eval("body", (body) => getComputedStyle(body).backgroundColor);
  const light = await paper();
  await page.emulateMedia({ colorScheme: "dark" });
  assert.notEqual(await paper(), light);
  await press("t");
  assert.equal(await paper(), light);
});
