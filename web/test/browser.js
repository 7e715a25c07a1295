// Builds the site and the command, and opens the site in the Chromium on PATH (or in $CHROMIUM).
import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const root = fileURLToPath(new URL("../..", import.meta.url));

export async function launch() {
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
    writeSite: (folder) => execFileSync(join(scratch, "web"), ["-o", folder], { cwd: root }),
    /** Opens a tab. The test fails if that throws, logs an error or asks another host for anything. */
    async tab(t, options = {}) {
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
      return page;
    },
    async close() {
      await browser.close();
      server.kill();
      rmSync(scratch, { recursive: true });
    },
  };
}

/** Does something that starts work, and waits until the page has shown all of it. */
export async function settled(page, act) {
  await page.evaluate(() => document.getElementById("results")?.removeAttribute("aria-busy"));
  await act();
  await page.waitForSelector('#results[aria-busy="false"]', { state: "attached" });
}
