// The page as a reader meets it: the box, the address, Stop, errors, and access for all.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import axe from "axe-core";
import { follow, settled, site } from "./browser.js";

async function enter(page, text) {
  await page.fill("#box", text);
  await settled(page, () => page.keyboard.press("Enter"));
}

test("the box tells how each kind of text is read, and what is proved", async (t) => {
  const page = await site.tab(t);
  for (const [text, reading, answer, pictures] of [
    ["x³ − x − 1", "the polynomialx^3 − x − 1", "1.3247179572", 2],
    ["\\frac{1+\\sqrt{5}}{2}", "the number1.6180339887", "pisot", 1],
    ["[[2, 1], [1, 1]]", "polynomial x^2 − 3*x + 1", "2.6180339887", 1],
    ["a->ab, b->ca, c->a", "the substitutiona→ab, b→ca, c→a", "1.8392867552", 2],
    ["Q(sqrt(2), sqrt(3))", "the field", "2304", 1],
    ["(2+i)*z^2 - 3i", "the polynomial", "2 outside", 1],
    ["x^4 - 1", "the polynomialx^4 − 1", "4 on", 1],
    ["a(n) = a(n-1) + a(n-2); a(0) = 2; a(1) = 1", "the sequencea(n) = a(n−1) + a(n−2)", "76", 1],
  ]) {
    await enter(page, text);
    const [read, shown] = [await page.textContent("#reading"), await page.textContent("#results")];
    assert.ok(read.includes(reading), `${text} is ${read}`);
    assert.ok(shown.includes(answer), `${text} gives ${shown}`);
    assert.equal(await page.locator(".picture").count(), pictures, text);
  }
});

test("a long job shows its progress and stops, and another runs", async (t) => {
  const page = await site.tab(t);
  assert.ok(await page.isHidden("#stop"));
  await page.fill("#box", "pisot plot powers 3/2 1000000");
  await page.keyboard.press("Enter");
  await page.getByText(/^Powers: [\d,]+ of 1,000,000/).waitFor();
  await settled(page, () => page.click("#stop"));
  assert.match(await page.textContent(".failure"), /^Stopped/);
  await follow(page, "power golden 94 --round floor");
  assert.equal(await page.textContent(".answer"), "44140595050111976642");
  assert.ok(await page.isHidden("#stop"));

  await follow(page, "power golden 10^10");
  assert.match(await page.textContent(".failure"), /^Limit reached.*512 MiB/);
  await follow(page, "plot powers 3/2 1000000 --timeout 300ms");
  assert.match(await page.textContent(".failure"), /^Limit reached: timed out/);
});

test("a shared link opens, and the address follows the form and the Back button", async (t) => {
  const link = (line) => `${site.address}#${encodeURIComponent(line)}`;
  const page = await site.tab(t, { address: link("power 'x^3 - x - 1' 10^18 --mod 998244353") });
  assert.equal(await page.textContent(".answer"), "711565383");
  assert.equal(await page.inputValue("#box"), "x^3 - x - 1");
  await page.fill("#option-n", "20");
  await settled(page, () => page.keyboard.press("Enter"));
  assert.equal(await page.textContent(".answer"), "277");
  assert.equal(page.url(), link("power 'x^3 - x - 1' 20 --mod 998244353"));
  await settled(page, () => page.goBack());
  assert.equal(await page.textContent(".answer"), "711565383");

  for (const [line, complaint] of [
    ["frobnicate 1", "there is no job"],
    ["check 'x", "is not closed"],
    ["check golden --colour red", "no option --colour"],
    ["check x - 1", "put quotes"],
    ["check --file rows.txt", "reads no files"],
    ["power golden 5 --mod", "needs a value"],
  ]) {
    await follow(page, line);
    assert.ok((await page.textContent(".failure")).includes(complaint), line);
  }
});

test("markup stays text, and an error points at its place", async (t) => {
  const page = await site.tab(t);
  const markup = '<em id="planted">x</em>';
  await enter(page, markup);
  assert.ok((await page.textContent(".failure")).includes(markup));
  for (const line of [markup, `check '${markup}'`, `power 2 '${markup}'`, `power 2 3 --round '${markup}'`]) {
    await follow(page, line);
    assert.equal(await page.locator(".failure").count(), 1, line);
    assert.equal(await page.locator("#planted, em").count(), 0, line);
  }
  await follow(page, "");
  await enter(page, "x² + ? + 1");
  assert.equal(await page.textContent(".failure mark"), "?");
  assert.deepEqual(await page.$eval("#box", (box) => [box.selectionStart, box.selectionEnd]), [5, 6]);

  await enter(page, "1, 0, -1, -1");
  await settled(page, () => page.getByRole("link", { name: "The leading coefficient comes first" }).click());
  assert.match(await page.textContent(".answer"), /1\.3247179572/);
});

test("it can be typed into before the engine has loaded", async (t) => {
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  const page = await site.tab(t, { holdEngine: released });
  await page.keyboard.type("sqrt(2) + 1\n");
  await page.getByText("Loading the engine").waitFor();
  await settled(page, release);
  assert.match(await page.textContent(".answer"), /2\.4142135623/);
});

test("the site is under 5.5 MB compressed", () => {
  const folder = join(site.scratch, "site");
  site.write(folder);
  const size = readdirSync(folder).reduce((sum, name) => sum + gzipSync(readFileSync(join(folder, name))).length, 0);
  assert.ok(1e6 < size && size < 5.5e6, `${size} bytes`);
});

for (const [name, options] of Object.entries({
  "a desk": {},
  "a phone in dark mode": { viewport: { width: 360, height: 640 }, colorScheme: "dark" },
})) {
  test(`axe finds no violation, and nothing overflows, on ${name}`, async (t) => {
    const page = await site.tab(t, options);
    await page.evaluate(axe.source);
    for (const line of ["", "check 'a->ab, b->a'", "find 2*cos(2*pi/31)", "list 1 1.5", "power 2 '1 + ?'"]) {
      await follow(page, line);
      await page.evaluate(() => {
        for (const opener of document.querySelectorAll("summary, [aria-expanded]")) {
          opener.textContent === "Certificate" || opener.click();
        }
      });
      const { violations } = await page.evaluate(() => globalThis.axe.run({ preload: false }));
      assert.deepEqual(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        [],
        line,
      );
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), line);
    }
  });
}
