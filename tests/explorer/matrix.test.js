import assert from "node:assert/strict";
import { test } from "node:test";
import {
  firmware,
  heading,
  numbers,
  press,
  project,
  region,
  shop,
  texts,
  visit,
} from "./support.js";

/** Runs in the page, and notes the texts that are on each canvas. */
function watchCanvas() {
  const { scale, fillText } = CanvasRenderingContext2D.prototype;
  Object.assign(CanvasRenderingContext2D.prototype, {
    scale(...factors) {
      this.canvas.texts = [];
      scale.apply(this, factors);
    },
    fillText(text, x, y) {
      this.canvas.texts.push({ text, x, y });
      fillText.call(this, text, x, y);
    },
  });
}

const WATCHED = { script: watchCanvas };

/** The matrix as it is on the screen: each count and mark is told by where it lies. */
function read(page) {
  return page.evaluate(() => {
    const all = (selector) => [...document.querySelectorAll(selector)];
    const box = (element) => element.getBoundingClientRect();
    const rows = all(".labels .header").sort((a, b) => box(a).y - box(b).y);
    const spansX = (x) => (element) => box(element).left < x && x < box(element).right;
    const spansY = (y) => (element) => box(element).top < y && y < box(element).bottom;
    const [canvas] = all(".body canvas");
    const cells = canvas.texts.map(({ text, ...offset }) => {
      const [x, y] = [box(canvas).x + offset.x, box(canvas).y + offset.y];
      return {
        row: rows.find(spansY(y)).title,
        column: all(".columns .header").find(spansX(x)).title,
        count: text === "•" ? 1 : Number(text),
        classes: [...(all(".body .cell").filter(spansX(x)).find(spansY(y))?.classList ?? [])],
      };
    });
    const titles = (headers) => headers.map((header) => header.title);
    const blocks = all(".body .block").map((block) =>
      titles(rows.filter((row) => spansY(box(row).y + 10)(block))),
    );
    return { rows: titles(rows), cells, blocks };
  });
}

const pairs = (cells, mark) =>
  cells.filter((it) => it.classes.includes(mark)).map((it) => `${it.row} ${it.column}`);

async function clickCell(page, row, column) {
  const { y } = await page.locator(`.labels .header[title="${row}"]`).boundingBox();
  const { x } = await page.locator(`.columns .header[title="${column}"]`).boundingBox();
  await page.mouse.click(x + 10, y + 10);
}

test("the rows are in the graph's order, also in reverse", async (t) => {
  for (const options of [[], ["-reverse"]]) {
    const graph = project("c -> b -> a\nd needs c, a\ne -> b", ...options);
    const { rows, cells } = await read(await graph.open(t, "#view=matrix", WATCHED));
    assert.deepEqual(rows, graph.run("build").stdout.trim().split("\n"));
    assert.equal(cells.length, 5);
    assert.deepEqual(pairs(cells, "back"), []);
  }
});

test("counts and blocks agree with brute force, however the groups are folded", async (t) => {
  for (const seed of [1, 2, 3]) {
    const below = numbers(seed * 104729);
    const name = () => `g${below(6)}.h${below(2)}.n${below(2)}`;
    const edges = Array.from({ length: 6 + 10 * seed }, () => `${name()} -> ${name()}`);
    const graph = project(edges.join("\n"), "-chk_no_acyclic");
    const page = await graph.open(t, "", { ...WATCHED, viewport: { width: 1400, height: 1200 } });
    for (const open of ["", "g1,g4,g4.h0"]) {
      await visit(page, `#view=matrix&open=${open}`);
      const { rows, cells, blocks } = await read(page);
      const rowOf = (node) => rows.find((row) => `${node}.`.startsWith(`${row}.`));
      const counts = {};
      for (const { from, to } of graph.json().edges) {
        const key = `${rowOf(to)} ${rowOf(from)}`;
        counts[key] = (counts[key] ?? 0) + 1;
      }
      const shown = cells.map(({ row, column, count }) => [`${row} ${column}`, count]);
      assert.deepEqual(Object.fromEntries(shown), counts);

      const isAbove = ({ row, column }) => rows.indexOf(column) > rows.indexOf(row);
      for (const { row, column, classes } of cells.filter(isAbove)) {
        assert.ok(classes.includes("back"));
        assert.ok(blocks.some((block) => block.includes(row) && block.includes(column)));
      }
      if (open) continue;
      const reaches = (a, b, seen = new Set([a])) =>
        a === b ||
        rows.some((it) => counts[`${a} ${it}`] && !seen.has(it) && reaches(it, b, seen.add(it)));
      const cycles = rows.map((a) => rows.filter((b) => reaches(a, b) && reaches(b, a)).join());
      const expected = new Set(cycles.filter((cycle) => cycle.includes(",")));
      assert.deepEqual(new Set(blocks.map(String)), expected);
    }
  }
});

test("a cycle is a block, and a broken rule a marked cell that lists its edges", async (t) => {
  const page = await shop().open(t, "#view=matrix&open=shop", WATCHED);
  const { cells } = await read(page);
  const marked = ["shop.domain shop.mail", "shop.services shop.services"];
  assert.deepEqual(pairs(cells, "fault"), marked);

  await clickCell(page, "shop.domain", "shop.mail");
  assert.equal(await heading(page), "shop.domain needs shop.mail");
  assert.deepEqual(await texts(page, ".panel .place"), ["shop.graph:13"]);
  assert.match(await region(page, "Errors").textContent(), /the domain sends no mail/);
  await page.getByRole("link", { name: "1 edge back" }).click();
  assert.deepEqual(await texts(page, ".statement a"), ["shop.mail.outbox", "shop.domain.customer"]);

  await clickCell(page, "shop.jobs", "shop.util");
  assert.deepEqual(await texts(page, ".panel .place"), ["shop.graph:33", "shop.graph:34"]);

  await page.click('.labels .header[title="shop.services"]');
  const cycle = ["billing", "checkout", "refunds"].map((name) => `shop.services.${name}`);
  assert.deepEqual((await read(page)).blocks.at(-1).toSorted(), cycle);
  await page.click('.labels .strip[title="shop.services"]');
  assert.ok((await read(page)).rows.includes("shop.services"));
});

test("keys move through the matrix, open cells, and fold", async (t) => {
  const page = await firmware().open(t, "#open=");
  await press(page, "2", "ArrowDown", "ArrowDown", "ArrowRight");
  assert.equal(await page.textContent(".status"), "console needs gpio: 1 edge");
  await press(page, "+");
  assert.equal(await page.textContent(".status"), "console.port needs gpio: 1 edge");
  await press(page, "ArrowDown", "-", "Enter");
  assert.equal(await heading(page), "console needs gpio");
  assert.deepEqual(await texts(page, ".panel .quote"), ["pins -> port -> queue"]);
});

test("a large matrix draws only what can be seen, and goes to a selected node", async (t) => {
  const edges = Array.from({ length: 3000 }, (_, index) => `n${index} -> n${index + 1}`);
  const page = await project(edges.join("\n")).open(t, "#by=order&why=n2990,n2989", WATCHED);
  await page.getByRole("link", { name: "Show in the matrix" }).click();
  const { rows, cells } = await read(page);
  assert.ok(rows.includes("n2990") && rows.length < 50);
  assert.deepEqual(pairs(cells, "marked"), ["n2990 n2989"]);
  await page.getByRole("link", { name: "Drawing", exact: true }).click();
  assert.match(await page.textContent(".notice"), /3,001 nodes and 3,000 edges is too large/);
});
