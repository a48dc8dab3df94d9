import assert from "node:assert/strict";
import { test } from "node:test";
import { firmware, heading, press, shop, visit } from "./support.js";

const shape = (page, name) => page.locator(`svg .node[aria-label="${name}"]`);
const lit = (page, light) =>
  page.$$eval(`svg [data-light=${light}] > title`, (titles) =>
    titles.map((title) => title.textContent.split("\n")[0]).toSorted(),
  );

test("the drawing is graphc's own", async (t) => {
  const graph = firmware();
  const page = await graph.open(t);
  const source = await page.getAttribute(".thumbnail img", "src");
  assert.equal(
    decodeURIComponent(source.split(/,(.*)/)[1]),
    graph.run("build", "-emit", "svg").stdout,
  );
  await page.click(".thumbnail");
  assert.equal(await page.locator("svg .node").count(), 13);
});

test("a node lights what it needs and what needs it", async (t) => {
  const page = await firmware().open(t, "#view=drawing");
  await shape(page, "i2c").click();
  assert.equal(await heading(page), "i2c");
  assert.deepEqual(await lit(page, "chosen"), ["i2c"]);
  const near = ["gpio", "i2c carries thermometer", "i2c requires gpio", "thermometer"];
  assert.deepEqual(await lit(page, "lit"), near);
  assert.deepEqual(await lit(page, "far"), ["clock", "clock -> gpio"]);
  await shape(page, "clock").click({ modifiers: ["Shift"] });
  assert.deepEqual(await lit(page, "lit"), ["clock -> gpio", "gpio", "i2c requires gpio"]);
});

test("an error lights its edges and its cuts", async (t) => {
  const page = await shop().open(t, "#view=drawing&error=1");
  assert.deepEqual(await lit(page, "cut"), ["shop.services.checkout -> shop.services.refunds"]);
  assert.equal(await page.locator(".edge.error[data-light]").count(), 3);
  await visit(page, "#view=drawing");
  assert.equal(await page.locator("[data-light]").count(), 0);
});

test("it pans and zooms by mouse and keys, and the address keeps that", async (t) => {
  const page = await firmware().open(t, "#view=drawing");
  const box = () => shape(page, "gpio").boundingBox();
  const near = (a, b) => assert.ok(Math.abs(a - b) < 4, `${a} is not ${b}`);
  const first = await box();
  await page.mouse.move(first.x + 5, first.y + 5);
  await page.mouse.down();
  await page.mouse.move(first.x + 105, first.y + 55, { steps: 4 });
  await page.mouse.up();
  const dragged = await box();
  near(dragged.x, first.x + 100);
  near(dragged.y, first.y + 50);
  assert.equal(await page.isVisible(".panel"), false);

  await page.mouse.wheel(0, -200);
  await page.waitForURL(/zoom=1\.[5-9]/);
  const zoomed = await box();
  assert.ok(zoomed.width > 1.4 * first.width);
  near(zoomed.x, dragged.x);
  await page.reload();
  near((await box()).x, zoomed.x);

  await press(page, "3", "ArrowLeft");
  near((await box()).x, zoomed.x + 80);
  await press(page, "+", "0");
  near((await box()).width, first.width);
  await press(page, "Tab", "Enter");
  assert.equal(await heading(page), "clock");
});

test("two fingers zoom it", async (t) => {
  const page = await firmware().open(t, "#view=drawing", { hasTouch: true });
  const { width } = await shape(page, "gpio").boundingBox();
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...xs) =>
    session.send("Input.dispatchTouchEvent", { type, touchPoints: xs.map((x) => ({ x, y: 400 })) });
  await touch("touchStart", 600, 700);
  await touch("touchMove", 600, 800);
  await touch("touchEnd");
  await page.waitForURL(/zoom=/);
  assert.ok((await shape(page, "gpio").boundingBox()).width > 1.9 * width);
});
