// Builds the site and the command, and opens the site in the Chromium on PATH (or in $CHROMIUM).
import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const root = fileURLToPath(new URL("../..", import.meta.url));
const DONE = '#results[aria-busy="false"]';

async function launch() {
  const scratch = mkdtempSync(join(tmpdir(), "pisot-page-"));
  execFileSync("go", ["build", "-o", scratch, "./cmd/pisot", "./web"], { cwd: root, stdio: "inherit" });
  const server = spawn(join(scratch, "web"), { cwd: root, stdio: ["ignore", "pipe", "inherit"] });
  process.on("exit", () => server.kill());
  const failed = once(server, "exit").then(() => [""]);
  const [greeting] = await Promise.race([once(server.stdout, "data"), failed]);
  const address = /http:\/\/127\.0\.0\.1:\d+\//.exec(greeting)?.[0];
  assert.ok(address, "the server gave no address");
  const browser = await chromium.launch({
    executablePath:
      process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
    args: ["--disable-gpu", "--disable-quic"],
  });
  return {
    address,
    scratch,
    /** Runs a command line in a shell. */
    shell(line) {
      const env = { ...process.env, PATH: `${scratch}:${process.env.PATH}` };
      return spawnSync("bash", ["-c", line], { cwd: scratch, env, encoding: "utf8", maxBuffer: 1 << 28 });
    },
    write: (folder) => execFileSync(join(scratch, "web"), ["-o", folder], { cwd: root }),
    /** Opens the page in a tab. The test fails if that throws, logs an error or asks another host for anything. */
    async tab(t, { address: link = address, holdEngine, ...options } = {}) {
      const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...options });
      context.setDefaultTimeout(90_000);
      const page = await context.newPage();
      const faults = [];
      page.on("pageerror", (error) => faults.push(error.message));
      page.on(
        "console",
        (message) =>
          message.type() === "error" && !/Failed to load/.test(message.text()) && faults.push(message.text()),
      );
      context.on(
        "request",
        (request) =>
          request
            .url()
            .replace(/^blob:/, "")
            .startsWith(address) || faults.push(request.url()),
      );
      t.after(async () => {
        await context.close();
        assert.deepEqual(faults, []);
      });
      if (holdEngine) {
        await context.route("**/engine.wasm.gz", (route) => holdEngine.then(() => route.continue()));
      }
      await page.goto(link);
      await page.waitForSelector(link === address ? "#examples a" : DONE, { state: "attached" });
      return page;
    },
    async close() {
      await browser.close();
      server.kill();
      rmSync(scratch, { recursive: true });
    },
  };
}

export const site = await launch();
after(() => site.close());

/** Does something that starts work, and waits until the page has shown all of it. */
export async function settled(page, act) {
  await page.evaluate(() => document.getElementById("results")?.removeAttribute("aria-busy"));
  await act();
  await page.waitForSelector(DONE, { state: "attached" });
}

/** Follows a link to a command line, or with none to the start. */
export async function follow(page, line) {
  const hash = encodeURIComponent(line);
  if (new URL(page.url()).hash.slice(1) !== hash) {
    await settled(page, () => page.goto(`${site.address}#${hash}`));
  }
}

/** Opens a panel of the first result, and returns its text. */
export async function panel(page, name) {
  await page.getByRole("button", { name, exact: true }).first().click();
  return page.textContent(".panel pre");
}

/** Presses a button, and returns the path of the file that it downloads. */
export async function saved(page, name) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name, exact: true }).first().click(),
  ]);
  return download.path();
}
