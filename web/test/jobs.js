// Each job answers through the page as it does through the command.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { follow, panel, saved, settled, site } from "./browser.js";

/** Command lines for the jobs that take a file, and so have no example that a page can run. */
const FED = {
  "slp run": () => `slp run - <<< '${site.shell("pisot slp build golden 30").stdout}'`,
};

test("every job gives the command's answer", async (t) => {
  const page = await site.tab(t);
  const jobs = await (await fetch(`${site.address}jobs.json`)).json();
  assert.ok(jobs.length >= 21);
  for (const { name, draws, examples } of jobs) {
    await t.test(name, async () => {
      await follow(page, "");
      if (examples.length > 0) {
        await settled(page, () => page.getByRole("link", { name, exact: true }).click());
      } else {
        await follow(page, FED[name]());
      }
      assert.deepEqual(await page.locator(".failure").allTextContents(), []);
      const line = await panel(page, "Command");
      assert.ok(line.startsWith(`pisot ${name} `), line);
      const { stdout, stderr, status } = site.shell(line);
      assert.equal(status, 0, stderr);
      if (draws) {
        const words = (file) => readFileSync(file, "utf8").match(/>[^<\n]+</g);
        const drawn = words(await saved(page, "Save SVG"));
        assert.ok(drawn.length > 5);
        assert.deepEqual(drawn, words(join(site.scratch, line.split(" ").at(-1))));
        return;
      }
      await page.getByRole("button", { name: "Copy result" }).first().click();
      assert.equal(await page.evaluate(() => navigator.clipboard.readText()), stdout);
      const shown = await page.locator(".answer").first().textContent();
      for (const digits of stdout.slice(0, 100).match(/\d{2,}/g) ?? []) {
        assert.ok(shown.includes(digits), `${digits} is not in ${shown}`);
      }
    });
  }
});

test("a field leads to its generator, its certificate and its powers", async (t) => {
  const page = await site.tab(t);
  await page.fill("#box", "Q(2^(1/3))");
  await settled(page, () => page.keyboard.press("Enter"));
  await settled(page, () => page.getByRole("link", { name: "Find a Pisot generator" }).click());
  await settled(page, () => page.getByLabel("Smallest").check());
  assert.match(await page.textContent(".answer"), /3\.8473221018630726395.*x\^3 − 3\*x\^2 − 3\*x − 1/);
  assert.equal(await panel(page, "Python"), 'import pisot\npisot.find("Q(2^(1/3))", smallest=True)');
  await panel(page, "Certificate");
  assert.match(site.shell(`gp -q < '${await saved(page, "Save")}'`).stdout, /^verified$/m);

  await settled(page, () => page.getByRole("link", { name: "Raise it to a power" }).click());
  await page.fill("#option-n", "10000");
  await settled(page, () => page.keyboard.press("Enter"));
  const power = site.shell("echo 'trace(Mod(x, x^3 - 3*x^2 - 3*x - 1)^10000)' | gp -q -f").stdout.trim();
  assert.ok((await page.textContent(".answer")).length < 400);
  await page.getByRole("button", { name: "Copy whole" }).click();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), power);
  await page.getByRole("button", { name: "Show all" }).click();
  assert.ok((await page.textContent(".answer")).includes(power));
});

test("pictures download in each format, and a PDF holds its fonts", async (t) => {
  const page = await site.tab(t);
  await follow(page, "plot roots 'x^3 - x - 1' --size 600x400");
  const png = readFileSync(await saved(page, "Save PNG"));
  assert.deepEqual([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)], ["PNG", 600, 400]);
  const fonts = site.shell(`pdffonts '${await saved(page, "Save PDF")}' | tail -n +3`).stdout;
  assert.match(fonts, /^(.* yes +\w+ +\w+ +\d+ +\d+\n)+$/);
});
