// What the tests share. They compare the page with the command that ADJOIN names.

import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { test as base, expect, type Page } from "@playwright/test";

export { expect };

export const ROOT = resolve(import.meta.dirname, "../..");
const COMMAND = process.env.ADJOIN ?? join(ROOT, "target/debug/adjoin");

/** It would run, and ask for a picture, if it were ever taken for markup. */
export const MARKUP = "<img/src=x.png/onerror=alert(1)>";

/** Every test fails on a request to another origin, on an uncaught error and on a dialog. */
export const test = base.extend({
  page: async ({ page, context, baseURL }, use) => {
    const faults: string[] = [];
    context.on("request", (request) => {
      const url = new URL(request.url());
      const isOwn = url.origin === new URL(baseURL ?? "").origin && request.method() === "GET";
      if (!isOwn || url.pathname.endsWith("x.png")) faults.push(`a request for ${url}`);
    });
    // The page's policy stops a request to another origin before it is made.
    page.on("console", (message) => {
      if (message.text().includes("Content Security Policy")) faults.push(message.text());
    });
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("dialog", (dialog) => {
      faults.push(`a dialog: ${dialog.message()}`);
      return dialog.dismiss();
    });
    await use(page);
    expect(faults).toEqual([]);
  },
});

interface Run {
  input?: string;
  cwd?: string;
  status?: number;
}

export function adjoin(args: string[], { input, cwd, status = 0 }: Run = {}): string {
  const done = spawnSync(COMMAND, args, { input, cwd, encoding: "utf8" });
  if (done.error) throw new Error(`${COMMAND} did not run; run cargo build, or set ADJOIN`);
  expect(done.status, done.stderr).toBe(status);
  return done.stdout;
}

/** Writes files into the test's own folder, and gives that. */
export function written(files: Record<string, string | Uint8Array>): string {
  const folder = test.info().outputPath();
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return folder;
}

export async function downloaded(page: Page, button: string): Promise<Buffer> {
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: button }).click();
  return readFileSync(await (await download).path());
}

export async function copied(page: Page, button: string): Promise<string> {
  await page.getByRole("button", { name: button }).click();
  return page.evaluate(() => navigator.clipboard.readText());
}
