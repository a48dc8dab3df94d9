import assert from "node:assert/strict";
import { test } from "node:test";
import {
  PHONE,
  firmware,
  fragment,
  heading,
  press,
  project,
  shop,
  texts,
  visit,
} from "./support.js";

const VIEWS = [
  "#open=shop,shop.web",
  "#node=shop.services.billing",
  "#view=matrix&error=1",
  "#view=matrix&cell=g.shop.web,g.shop.util",
  "#view=drawing&why=shop.main,shop.util.log",
];

test("the address holds the view, and Back and Forward walk through it", async (t) => {
  const page = await shop().open(t, "#open=shop");
  const look = async () => [await fragment(page), await page.innerText("body")];
  const looks = [await look()];
  for (const step of [
    () => page.click('[data-key="g.shop.db"]'),
    () => page.click('[data-key="n.shop.db.pool"]'),
    () => page.getByRole("link", { name: "why" }).first().click(),
    () => page.getByRole("link", { name: "Drawing", exact: true }).click(),
    () => page.getByRole("link", { name: "Close" }).click(),
  ]) {
    await step();
    looks.push(await look());
  }
  assert.equal(looks[4][0], "#view=drawing&why=shop.db.pool,shop.util.config&open=shop,shop.db");
  for (const earlier of looks.slice(0, -1).toReversed()) {
    await page.goBack();
    assert.deepEqual(await look(), earlier);
  }
  await page.goForward();
  await page.goForward();
  await page.reload();
  assert.deepEqual(await look(), looks[2]);
});

test("a wrong address gets a message", async (t) => {
  const page = await firmware().open(t, "#node=console");
  assert.equal(await heading(page), "There is no node console");
  assert.deepEqual(await texts(page, ".panel a.node"), ["console.port", "console.queue"]);
  for (const [address, message] of [
    ["#why=clock,100%", "There is no node 100%"],
    ["#error=3&view=chart&by=size&zoom=x", "There is no error 3"],
    ["#view=matrix&cell=g.none,n.spi", "There is no group or node none"],
  ]) {
    await visit(page, address);
    assert.equal(await heading(page), message);
  }
});

test("keys alone lead from a search to a chain and back", async (t) => {
  const page = await firmware().open(t);
  const focused = () => page.evaluate(() => document.activeElement.textContent);
  await press(page, "/", "d", "ArrowDown", "ArrowUp", "Enter");
  assert.equal(await focused(), "display");
  await press(page, "Tab", "Tab", "Tab", "Tab");
  assert.equal(await focused(), "spi");
  await press(page, "Tab", "Enter");
  assert.equal(await focused(), "display depends on spi");
  await press(page, "Escape");
  assert.equal(await page.isVisible(".panel"), false);
  assert.equal(await page.locator("[role=treeitem]:focus").count(), 1);
});

test("text stands out from its background, in light and in dark", async (t) => {
  const graph = shop();
  for (const colorScheme of ["light", "dark"]) {
    const page = await graph.open(t, "", { colorScheme });
    for (const view of VIEWS) {
      await visit(page, view);
      const { brightness, faint } = await page.evaluate(contrasts);
      assert.equal(brightness > 0.5, colorScheme === "light");
      assert.deepEqual(faint, [], `${colorScheme} ${view}`);
    }
  }
});

/** The brightness of the page, and the texts below WCAG's least contrast of 4.5. */
function contrasts() {
  const pen = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  const luminance = (colors) => {
    for (pen.fillStyle of colors) pen.fillRect(0, 0, 1, 1);
    const [red, green, blue] = [...pen.getImageData(0, 0, 1, 1).data].map((byte) =>
      byte <= 10 ? byte / 3295 : ((byte / 255 + 0.055) / 1.055) ** 2.4,
    );
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  };
  const behind = (it) =>
    it ? [...behind(it.parentElement), getComputedStyle(it).backgroundColor] : [];
  const faint = [...document.querySelectorAll("body :not(svg *)")]
    .filter((it) => it.checkVisibility() && [...it.childNodes].some((node) => node.data?.trim()))
    .filter((it) => {
      const both = [luminance(behind(it)), luminance([getComputedStyle(it).color])];
      return (Math.max(...both) + 0.05) / (Math.min(...both) + 0.05) < 4.5;
    });
  return { brightness: luminance(behind(document.body)), faint: faint.map((it) => it.outerHTML) };
}

test("the marks of the matrix differ in shape, not only in colour", async (t) => {
  const page = await shop().open(t, "#view=matrix&by=order");
  const shapes = await page.$$eval(".legend i", (samples) =>
    samples.map((sample) => {
      const { borderRadius, outlineStyle } = getComputedStyle(sample);
      return [borderRadius, outlineStyle, getComputedStyle(sample, "::after").content].join();
    }),
  );
  assert.equal(new Set(shapes).size, 4);
});

test("nothing is wider than a phone", async (t) => {
  const page = await shop().open(t, "", PHONE);
  for (const view of VIEWS) {
    await visit(page, view);
    const tooWide = await page.$$eval("html, header, .overview, .panel, .toolbar", (boxes) =>
      boxes.filter((box) => box.scrollWidth > 360).map((box) => box.className),
    );
    assert.deepEqual(tooWide, [], view);
  }
  await page.getByRole("link", { name: "Close" }).tap();
  await page.getByRole("link", { name: "2 errors" }).tap();
  assert.match(await heading(page), /^dependency cycle/);
});

test("the page's policy forbids the network", async (t) => {
  const page = await firmware().open(t);
  const outcome = await page.evaluate(() =>
    fetch("data:,text").then(
      () => "allowed",
      () => "refused",
    ),
  );
  assert.equal(outcome, "refused");
  assert.match(page.complaints.splice(0).join(), /Content Security Policy/);
});

test("a host replaces the data, selects a node, and hears of source places", async (t) => {
  const lines = Array.from({ length: 60 }, (_, index) => `g.n${index} -> g.n${index + 1}`);
  const page = await project(lines.join("\n")).open(t, "#view=matrix");
  const select = (name) => page.evaluate((name) => window.graphcExplorer.select(name), name);
  assert.equal(await select("g.n40"), true);
  assert.equal(await select("new"), false);
  await page.$eval(".grid", (grid) => grid.scrollTo(300, 500));

  const { html } = project(["g.n40 -> new", ...lines].join("\n"));
  await page.evaluate((html) => window.graphcExplorer.load(html), html);
  assert.equal(await fragment(page), "#view=matrix&node=g.n40&open=g");
  assert.ok((await texts(page, ".panel a.node")).includes("new"));
  assert.deepEqual(await page.$eval(".grid", (it) => [it.scrollLeft, it.scrollTop]), [300, 500]);
  await assert.rejects(
    page.evaluate(() => window.graphcExplorer.load("<p>")),
    /not a page/,
  );

  await page.evaluate(() => window.graphcExplorer.onSource((place) => (window.asked = place)));
  await page.getByRole("button", { name: "main.graph:1" }).click();
  assert.deepEqual(await page.evaluate(() => window.asked), { file: "main.graph", line: 1 });
});

test("the page works in a frame that has no address", async (t) => {
  const graph = firmware();
  const page = await graph.open(t);
  await page.evaluate((srcdoc) => {
    const frame = Object.assign(document.createElement("iframe"), {
      srcdoc,
      width: 1200,
      height: 800,
    });
    frame.sandbox = "allow-scripts";
    document.body.replaceChildren(frame);
  }, graph.html);
  const frame = page.frameLocator("iframe");
  await frame.locator('[data-key="n.spi"]').click();
  assert.equal(await heading(frame), "spi");
});
