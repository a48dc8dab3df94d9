import assert from "node:assert/strict";
import { test } from "node:test";
import { firmware, heading, press, project, region, shop, texts, visit } from "./support.js";

const rows = (page) => texts(page, "[role=treeitem] .name");
const row = (page, key) => page.locator(`[role=treeitem][data-key="${key}"]`);

test("the overview says what the graph is", async (t) => {
  const page = await firmware().open(t);
  assert.equal(await page.title(), "Devkit · graphc");
  assert.equal(await page.textContent(".verdict"), "✓ No errors");
  assert.match(await page.textContent(".doc"), /^The development board/);
  const figures = await texts(page, ".figures > span");
  assert.deepEqual(figures.slice(0, 4), ["13 nodes", "14 edges", "6 layers", "0 cycle groups"]);
  assert.equal(await region(page, "Most needed").locator("li").first().textContent(), "gpio4");
});

test("the overview says what is wrong", async (t) => {
  const page = await shop().open(t);
  assert.equal(await page.textContent(".verdict"), "✕ 2 errors");
  const errors = await region(page, "Errors").locator("a").allTextContents();
  assert.match(errors.join("\n"), /dependency cycle[^]*the domain sends no mail/);
  await region(page, "Cycle groups").getByRole("link").click();
  assert.match(await heading(page), /^shop.services.\w+ depends on itself$/);
});

test("groups follow the segments of names, and fold and unfold", async (t) => {
  const page = await shop().open(t, "#open=shop");
  const top = ["shop", "util", "domain", "mail", "db", "services", "jobs", "web", "main"];
  assert.deepEqual((await rows(page)).toSorted(), top.toSorted());
  assert.deepEqual(await row(page, "g.shop.jobs").locator(".count").allTextContents(), [
    "2",
    "5",
    "2",
  ]);

  await row(page, "g.shop.web").click();
  assert.deepEqual((await rows(page)).slice(-5), ["web", "session", "pages", "routes", "main"]);
  assert.equal(await row(page, "g.shop.web").getAttribute("aria-expanded"), "true");
  await press(page, "ArrowDown", "ArrowDown", "ArrowRight", "ArrowRight", "Enter");
  assert.equal(await heading(page), "shop.web.pages.product");
  await press(page, "ArrowLeft", "ArrowLeft", "Home", "Space");
  assert.deepEqual(await rows(page), ["shop"]);
});

test("each separator makes segments, and shared ones make one group", async (t) => {
  const page = await project(`
    "src/main/a.c" -> "src/main/b.c" -> "std::io" -> "std::fs" -> "a:x" -> "a:y"
    "a:y" -> "//lib/x" -> "//lib/y" -> p -> p.q`).open(t);
  const expected = "src/main a.c b.c std io fs a:x a:y //lib x y p p q";
  assert.equal((await rows(page)).join(" "), expected);
});

test("flat names are grouped by layer, the most needed first and the rest in ranges", async (t) => {
  const edges = Array.from({ length: 300 }, (_, index) => `base -> n${index}`);
  const page = await project(`${edges.join("\n")}\nn250 -> top, roof`).open(t, "#open=");
  assert.deepEqual(await rows(page), ["layer 0", "layer 1", "layer 2"]);
  await row(page, "g.layer 1").click();
  const unfolded = await rows(page);
  assert.equal(unfolded[2], "n250");
  assert.deepEqual(unfolded.slice(-4, -1), ["n15 … n114", "n115 … n214", "n215 … n299"]);
  await page.getByRole("link", { name: "order", exact: true }).click();
  assert.equal((await rows(page))[0], "base … n98");
});

test("nodes can be grouped by kind", async (t) => {
  const page = await firmware().open(t);
  await visit(page, "#by=kind&open=Bus");
  assert.deepEqual((await rows(page)).toSorted(), ["Bus", "Driver", "i2c", "spi"]);
});

test("a graph without nodes has every view", async (t) => {
  const page = await project("graph Empty {}").open(t);
  assert.equal((await texts(page, ".figures > span"))[0], "0 nodes");
  await press(page, "2", "ArrowDown", "Enter", "+", "-", "3", "+", "Enter", "1", "ArrowRight");
  assert.equal(await page.isVisible(".panel"), false);
});
