// For the benchmark: times a page as it opens and as it answers keys and clicks, and prints JSON.
//
// Usage: node measure.js PAGE RUNS NODE DEPENDENT

import assert from "node:assert/strict";
import { addressOf, launch, newPage } from "./browser.js";

const [path, runs, node, dependent] = process.argv.slice(2);

/** Runs in the page. A time is from the browser's stamp on an event to the end of the next frame. */
function installStopwatch() {
  const afterFrame = (start) =>
    new Promise((done) => {
      requestAnimationFrame(() => {
        scheduler.postTask(() => done(performance.now() - start), { priority: "user-blocking" });
      });
    });
  window.times = [];
  // The page's script is a module, so it has run by now.
  addEventListener("DOMContentLoaded", () => window.times.push(afterFrame(0)));
  for (const type of ["keydown", "input", "click"]) {
    addEventListener(
      type,
      ({ timeStamp }) => {
        if (type !== "input") window.start = timeStamp;
        window.times.push(afterFrame(window.start));
      },
      true,
    );
  }
}

/** Each step is its name, what the user does, and what must then be on the screen. */
function steps(page) {
  const link = (name) => page.getByRole("link", { name, exact: true });
  const click = (selector) => () => page.locator(selector).first().click();
  const type = (text) => async () => {
    for (const key of text) await page.keyboard.type(key).then(() => settled(page));
  };
  const press = (key) => () => page.keyboard.press(key);
  return [
    ["Open", () => page.goto(addressOf(path)), "[role=treeitem]"],
    ["Unfold a group", click("[aria-expanded=false].row"), "[aria-expanded=true].row"],
    ["Group by order", () => link("order").click(), "[aria-current=true]:text('order')"],
    ["Group by layer", () => link("layer").click(), "[aria-current=true]:text('layer')"],
    ["A key of a search, the slowest", type(`/${node}`), "[role=option]"],
    ["Show the most needed node", press("Enter"), "section[aria-label='Needed by'] a"],
    [
      "List all that need it",
      click("[aria-label='Needed by'] button + button"),
      "a:text('1 step')",
    ],
    ["A key of the second node, the slowest", type(`w${dependent}`), ".panel [role=option]"],
    ["Show a chain", press("Enter"), ".chain"],
    ["Open the matrix", press("2"), ".body canvas"],
    ["List a cell's edges", clickCell(page), ".statement"],
    ["Unfold a row", click(".labels .header.group"), ".strip"],
    ["Move a page in the matrix", press("PageDown"), ".crosshair i >> nth=2"],
  ];
}

/** Clicks the leftmost cell of the lowest row that can be seen. */
function clickCell(page) {
  return async () => {
    const [grid, corner] = await Promise.all(
      [".grid", ".corner"].map((it) => page.locator(it).boundingBox()),
    );
    const body = await page.locator(".body").boundingBox();
    const bottom = Math.min(grid.y + grid.height, body.y + body.height);
    await page.mouse.click(corner.x + corner.width + 10, bottom - 20);
  };
}

function settled(page) {
  return page.evaluate(() => Promise.all(window.times));
}

const browser = await launch();
const times = {};
try {
  for (let run = 0; run < Number(runs); run++) {
    const page = await newPage(browser);
    page.setDefaultTimeout(120_000);
    await page.addInitScript(installStopwatch);
    for (const [name, act, expected] of steps(page)) {
      await act();
      (times[name] ??= []).push(Math.max(...(await settled(page))) / 1000);
      await page.evaluate(() => (window.times = []));
      await page.locator(expected).first().waitFor();
    }
    assert.deepEqual(page.complaints, []);
    await page.close();
  }
  console.log(JSON.stringify([browser.version(), Object.entries(times)]));
} finally {
  await browser.close();
}
