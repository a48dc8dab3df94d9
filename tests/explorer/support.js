// Builds pages with the real graphc. A test fails if its page complains of anything.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before } from "node:test";
import { fileURLToPath } from "node:url";
import { addressOf, launch, newPage } from "./browser.js";

const inRepository = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const GRAPHC = process.env.GRAPHC ?? inRepository("target/debug/graphc");
const scratch = mkdtempSync(join(tmpdir(), "graphc-explorer-"));

export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

let browser;
before(async () => (browser = await launch()));
after(async () => {
  await browser.close();
  rmSync(scratch, { recursive: true });
});

class Project {
  /** `fill` puts the sources into the project's folder. */
  constructor(fill, inputs) {
    this.folder = mkdtempSync(join(scratch, "project-"));
    this.inputs = inputs;
    fill(this.folder);
    this.path = join(this.folder, "page.html");
    const { stderr } = this.run("build", "-o", "page.html");
    assert.doesNotThrow(() => (this.html = readFileSync(this.path, "utf8")), stderr);
  }

  run(command, ...words) {
    const options = { cwd: this.folder, encoding: "utf8", maxBuffer: 1 << 28 };
    const outcome = spawnSync(GRAPHC, [command, ...words, ...this.inputs], options);
    assert.ifError(outcome.error);
    return outcome;
  }

  /** The graph as `-emit json` gives it. */
  json() {
    return JSON.parse(this.run("convert", "-emit", "json").stdout);
  }

  async open(test, fragment = "", { script, ...options } = {}) {
    const page = await newPage(browser, options);
    if (script) await page.addInitScript(script);
    test.after(async () => {
      await page.close();
      assert.deepEqual(page.complaints, []);
    });
    await page.goto(addressOf(this.path, fragment));
    return page;
  }
}

export function projectOf(file, text, ...options) {
  return new Project((folder) => writeFileSync(join(folder, file), text), [file, ...options]);
}

export const project = (source, ...options) => projectOf("main.graph", source, ...options);

function copyOf(folder, ...inputs) {
  return new Project((target) => cpSync(inRepository(folder), target, { recursive: true }), inputs);
}

export const firmware = () => copyOf("docs/examples/firmware", "graphc.module", "-main", "Devkit");
export const shop = (...options) => copyOf("tests/explorer/shop", "shop.graph", ...options);

/** Whole numbers below a bound, always the same for a seed. */
export function numbers(seed) {
  return (bound) => (seed = (seed * 48271) % 2147483647) % bound;
}

export const texts = (page, selector) => page.locator(selector).allTextContents();
export const heading = (page) => page.locator(".panel h2").textContent();
export const fragment = (page) => page.evaluate(() => location.hash);
export const region = (page, name) => page.getByRole("region", { name, exact: true });

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

/** Changes the address as a user who edits it would. */
export function visit(page, hash) {
  return page.evaluate((hash) => void (location.hash = hash), hash);
}
