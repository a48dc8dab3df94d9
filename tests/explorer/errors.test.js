import assert from "node:assert/strict";
import { test } from "node:test";
import { heading, project, region, shop, texts } from "./support.js";

const within = (page, title, selector) => region(page, title).locator(selector).allTextContents();

test("an error leads to its cycle or chain", async (t) => {
  const page = await shop().open(t);
  await page.getByRole("link", { name: /dependency cycle/ }).click();
  const cycle = ["checkout", "billing", "refunds", "checkout"];
  const stops = cycle.map((name) => `shop.services.${name}`);
  assert.deepEqual(await within(page, "The cycle", ".stop"), stops);
  assert.deepEqual(await texts(page, ".step.cut .place"), ["shop.graph:31"]);

  await page.getByRole("link", { name: "Next" }).click();
  assert.match(await heading(page), /the domain sends no mail$/);
  const chain = await within(page, "The chain", ".stop");
  assert.deepEqual(chain, ["shop.domain.invoice", "shop.mail.templates"]);
  assert.deepEqual(await within(page, "In the source", ".place"), ["shop.graph:44"]);
});

test("a cycle's cuts are those that the message names, and they mend it", async (t) => {
  for (const lines of [
    ["a -> b", "b -> c", "c -> a"],
    ["c -> a", "b -> c", "a -> b", "x -> a"],
    ["a -> b", "b -> a", "b -> c", "c -> b", "c -> d", "d -> c", "a -> c"],
  ]) {
    const graph = project(lines.join("\n"));
    const page = await graph.open(t, "#error=1");
    const places = await within(page, "Cuts that fix it", ".place");
    const help = graph.run("check").stderr.split("help:")[1];
    assert.deepEqual(places.toSorted(), help.match(/main.graph:\d+/g).toSorted());
    const rest = lines.filter((_, index) => !places.includes(`main.graph:${index + 1}`));
    assert.equal(project(rest.join("\n")).run("check").status, 0);
  }
});

test("an error about nodes leads to them", async (t) => {
  const page = await project("a -> b\nc -> d\nassert empty(a | d)").open(t, "#error=1");
  assert.deepEqual(await within(page, "Nodes at fault", "a"), ["a", "d"]);
  await region(page, "Nodes at fault").getByRole("link", { name: "d" }).click();
  assert.equal(await page.locator(".panel a.error").count(), 1);
});

test("an error stays when -keep leaves out its edges", async (t) => {
  const page = await project("a -> b -> c -> a\nc -> d", "-keep", "a | d").open(t, "#error=1");
  assert.match(await page.textContent(".contents"), /leaves out some of the edges/);
  assert.equal((await within(page, "In the source", ".place")).length, 3);
});

test("a warning is an error only with -deny_warnings", async (t) => {
  const source = "use Init\nb wants a\na wants b";
  const verdict = async (...options) =>
    (await project(source, ...options).open(t)).textContent(".verdict");
  assert.match(project(source).run("check").stderr, /^warning/);
  assert.equal(await verdict(), "✓ No errors");
  assert.match(await verdict("-deny_warnings"), /^✕ \d errors?$/);
});

test("the page of a failed build never says that there are no errors", async (t) => {
  const page = await project("graph A { a -> b }\ngraph B { c -> c }", "-main", "A").open(t);
  assert.equal(await page.textContent(".verdict"), "✕ Errors elsewhere");
});
