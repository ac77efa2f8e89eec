// Writes a page with the command that `SPINNEY` names, and opens it from its file.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export function launch() {
  const executablePath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium")).find(existsSync);
  assert.ok(executablePath, "chromium is not on PATH");
  // Chromium cannot start its sandbox as root.
  return chromium.launch({ executablePath, chromiumSandbox: process.getuid?.() !== 0, args: ["--disable-gpu", "--disable-quic"] });
}

/** Runs `steps` on a report. Any message on the console, error of the script or request is a failure. */
export async function withReport(browser, { grammar, input, flags = [], name = "grammar.y", status = 0 }, steps) {
  const folder = mkdtempSync(join(tmpdir(), "spinney-"));
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  const [address, faults] = [pathToFileURL(join(folder, "page.html")).href, []];
  page.on("console", (message) => faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on("request", (request) => request.url().startsWith(address) || faults.push(request.url()));
  try {
    writeFileSync(join(folder, name), grammar);
    const call = ["report", name, ...(input === undefined ? [] : ["-"]), "-o", "page.html", ...flags];
    const run = spawnSync(process.env.SPINNEY, call, { cwd: folder, input, encoding: "utf8" });
    assert.equal(run.status, status, run.error ?? run.stderr);
    await page.goto(address);
    await steps(reader(page, address));
  } finally {
    await page.close();
    rmSync(folder, { recursive: true });
    assert.deepEqual(faults, []);
  }
}

/** What a reader does and sees. Selectors look only at the part that is open. */
function reader(page, address) {
  const find = (selector) => page.locator(`main > section:not([hidden]) ${selector}`);
  return {
    page,
    find,
    text: (selector) => find(selector).first().textContent(),
    texts: (selector) => find(selector).allTextContents(),
    hash: () => page.evaluate(() => location.hash),
    /** The browser tells the page of a new address a little later. */
    sees: (selector, text) => find(selector).getByText(text, { exact: true }).first().waitFor(),
    async press(...keys) {
      for (const key of keys) await page.keyboard.press(key);
    },
    async openAt(hash) {
      await page.goto("about:blank");
      await page.goto(address + hash);
    },
  };
}
