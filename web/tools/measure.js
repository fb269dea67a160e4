// For eval/web.py. `node tools/measure.js TEXT [PATTERN CSV]...` puts a file through the Corpus view
// of a new Chromium, saves the matches of each pattern, and prints the costs as JSON. Linux only.
import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { launchOptions } from "./chromium.js";
import { serve } from "./serve.js";

const [text = "", ...searches] = process.argv.slice(2);
const server = await serve(0);
const browser = await chromium.launch(launchOptions);
const context = await browser.newContext();
context.setDefaultTimeout(0);
const page = await context.newPage();

/** @type {Promise<number>[]} */
const sizes = [];
context.on("requestfinished", (it) => sizes.push(it.sizes().then((it) => it.responseBodySize)));
await page.goto(server.url);
await page.getByRole("img", { name: /^The tree of/ }).waitFor();
const firstTreeBytes = (await Promise.all(sizes)).reduce((sum, it) => sum + it, 0);

await page.getByRole("link", { name: "Corpus" }).click();
const example = page.getByRole("rowheader", { name: "beginner.txt" });
await example.waitFor();
// The page keeps the time, since Playwright looks only now and then.
const watch = await page.evaluateHandle(() => {
  const start = performance.now();
  const seconds = new Promise((resolve) => {
    new MutationObserver(() => {
      const name = document.querySelector(".data tbody th")?.textContent;
      if (name && name !== "beginner.txt") resolve((performance.now() - start) / 1000);
    }).observe(document.body, { childList: true, subtree: true });
  });
  return { seconds };
});
await page.getByLabel("Choose files").setInputFiles(text);
const seconds = await watch.evaluate((it) => it.seconds);

await page.getByRole("radio", { name: "Search" }).check();
await page.getByRole("radio", { name: "By pattern" }).check();
for (let place = 0; place < searches.length; place += 2) {
  await page.getByRole("textbox", { name: "Pattern" }).fill(searches[place] ?? "");
  await page.keyboard.press("Enter");
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Download matches" }).click();
  await (await download).saveAs(searches[place + 1] ?? "");
}

const session = await browser.newBrowserCDPSession();
const { processInfo } = await session.send("SystemInfo.getProcessInfo");
const peaks = processInfo
  .filter((it) => it.type === "renderer")
  .map(({ id }) => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))?.[1]));
const peakBytes = 1024 * Math.max(...peaks);
console.log(JSON.stringify({ version: browser.version(), firstTreeBytes, seconds, peakBytes }));
await browser.close();
await server.stop();
