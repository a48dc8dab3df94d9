import assert from "node:assert/strict";
import { test } from "node:test";
import {
  firmware,
  heading,
  numbers,
  press,
  project,
  projectOf,
  region,
  shop,
  texts,
  visit,
} from "./support.js";

const names = (page, title) => region(page, title).locator("a.node").allTextContents();

test("search answers each key, with the closest match first", async (t) => {
  const page = await shop().open(t);
  const matches = () => texts(page, "[role=option] .name");
  await press(page, "/");
  await page.keyboard.type("ORDER");
  assert.deepEqual(await matches(), ["shop.domain.order", "shop.db.orders"]);
  await page.keyboard.type(" db");
  assert.deepEqual(await matches(), ["shop.db.orders"]);
  await page.keyboard.type("x");
  assert.equal(await page.textContent(".popup p"), "No node matches");

  await page.getByRole("combobox").fill("currency");
  await page.getByRole("option").click();
  assert.equal(await heading(page), "shop.util.money");
});

test("a node shows its comment, fields, source line and neighbours", async (t) => {
  const page = await firmware().open(t, "#node=clock");
  assert.equal(await page.textContent(".panel .doc"), "Locks the PLL.");
  const fields = await texts(page, ".fields > *");
  assert.equal(
    fields.join(" "),
    "id 1 phase early init clock_init stop nothing_to_stop cost 800 optional false",
  );
  assert.match(await page.textContent(".panel .place"), /core.graph:8$/);
  const quote = "node clock: Driver { id = 1, phase = early, init = clock_init, cost = 800 }";
  assert.equal(await page.textContent(".panel .quote"), quote);

  await region(page, "Needed by").getByRole("link", { name: "dma" }).click();
  await region(page, "Needed by").getByRole("link", { name: "spi" }).click();
  assert.deepEqual(await names(page, "Needs"), ["gpio", "dma"]);
  assert.deepEqual(await names(page, "Needed by"), ["display", "flash"]);
  await region(page, "Needs").getByRole("button", { name: "3 in all" }).click();
  assert.deepEqual((await names(page, "Needs")).toSorted(), ["clock", "dma", "gpio"]);
  await page.getByRole("link", { name: "2 steps" }).click();
  assert.equal(await heading(page), "spi depends on clock");
});

test("a long list comes in parts, and has a filter", async (t) => {
  const edges = Array.from({ length: 130 }, (_, index) => `base -> n${index}`);
  const page = await project(edges.join("\n")).open(t, "#node=base");
  const list = region(page, "Needed by");
  assert.equal((await names(page, "Needed by")).length, 15);
  await list.getByRole("button", { name: "Show more (115 left)" }).click();
  await list.getByRole("button", { name: "Show more (65 left)" }).click();
  await list.getByRole("button", { name: "Show more (15 left)" }).click();
  assert.equal(new Set(await names(page, "Needed by")).size, 130);
  await list.getByRole("searchbox").fill("n129");
  assert.deepEqual(await names(page, "Needed by"), ["n129"]);
});

test("a second node is picked by typing or with Shift", async (t) => {
  const page = await firmware().open(t, "#node=clock");
  await press(page, "w");
  await page.keyboard.type("backl\n");
  assert.equal(await heading(page), "backlight depends on clock");
  await visit(page, "#node=modem.port");
  await page.locator('[data-key="n.dma"]').click({ modifiers: ["Shift"] });
  assert.equal(await heading(page), "Neither of modem.port and dma depends on the other");
  assert.equal(
    await page.textContent(".contents > p"),
    "Only the tie-break puts dma before modem.port.",
  );
});

test("chains agree with `graphc why`, edge for edge and line for line", async (t) => {
  const seen = new Set();
  for (const seed of [1, 2, 3]) {
    const below = numbers(seed * 7919);
    const name = () => `n${below(22)}`;
    const links = ["->", "needs", "uses", "feeds", "wants"];
    const edges = Array.from({ length: 30 }, () => {
      const [a, b] = [name(), name()];
      // Some pairs get a second edge with another label.
      return Array.from({ length: 1 + below(2) }, () => `${a} ${links[below(5)]} ${b}`).join("\n");
    });
    const declared = Array.from({ length: 22 }, (_, index) => `node n${21 - index}`);
    const head = "-chk_no_acyclic\nedge uses\nedge feeds forward\nedge wants weak";
    const graph = project([head, ...declared, ...edges].join("\n"));
    const page = await graph.open(t);
    for (let pair = 0; pair < 25; pair++) {
      const [a, b] = [name(), name()];
      const { chains } = JSON.parse(graph.run("why", a, b, "-emit", "json").stdout);
      const expected = chains.map(({ dependent, edges }) => [
        dependent,
        ...edges
          .toReversed()
          .flatMap(({ from, source }) => [`${source.file}:${source.line}`, source.text, from]),
      ]);
      await visit(page, `#why=${a},${b}`);
      const shown = await page.$$eval(".chain", (lists) =>
        lists.map((list) =>
          [...list.querySelectorAll(".stop, .place, .quote")].map((it) => it.textContent),
        ),
      );
      assert.deepEqual(shown, expected, `seed ${seed}: why ${a} ${b}`);
      seen.add(chains.length);
    }
  }
  assert.deepEqual([...seen].toSorted(), [0, 1, 2]);
});

test("an imported edge is shown at the line that its export names", async (t) => {
  const rows = "module,imports,file,line\napp,db,app.py,3\ndb,log,db/__init__.py,12\n";
  const page = await projectOf("imports.csv", rows).open(t, "#why=app,log");
  assert.deepEqual(await texts(page, ".chain .place"), ["app.py:3", "db/__init__.py:12"]);
});

test("names and comments stay text, whatever they hold", async (t) => {
  const odd = [
    "</script><img src=x onerror=alert(1)>",
    "<!-- script --><!-- data --><!--<script>",
    "a,b&c=d#e%41 +f",
    "__proto__",
    "$& `x` ${y}",
    "日本語.é😀",
    'say "hi" \\',
  ];
  const quoted = odd.map((name) => JSON.stringify(name));
  const doc = "<b>bold</b> &amp; </script>";
  const source = `-- ${doc}\nnode base\nbase -> ${quoted.join(" -> ")} -> base\nbase -> "a\\u{202e}b\\u{1}"`;
  const page = await project(source).open(t, "#node=base");
  assert.equal(await page.textContent(".panel .doc"), doc);
  assert.ok((await names(page, "Needed by")).includes("a\\u{202e}b\\u{1}"));
  for (const name of odd) {
    await region(page, "Needed by").getByRole("link", { name, exact: true }).click();
    await page.reload();
    assert.equal(await heading(page), name);
  }
  await visit(page, `#why=${encodeURIComponent(odd[2])},${encodeURIComponent(odd[0])}`);
  assert.equal(await heading(page), `${odd[2]} and ${odd[0]} depend on each other`);
  await visit(page, "#error=1");
  await press(page, "2", "3");
  assert.equal(await page.locator("script, img:not(.thumbnail img), .panel b").count(), 2);
});
