import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { gzipSync, strToU8, zipSync } from "fflate";
import { adjoin, copied, downloaded, expect, MARKUP, ROOT, test, written } from "./common";

const read = (path: string) => readFileSync(join(ROOT, path), "utf8");
const ESSAY = read("web/examples/intermediate.txt");
const RECORDS = 'id,L1,essay\ns1,ko,"She was given a book, sadly."\ns2,es,\ns3,fr,We left.\n';

function docx(text: string): Uint8Array {
  const names = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"';
  const body = `<w:body><w:p><w:r><w:t>${text}</w:t></w:r></w:p></w:body>`;
  return zipSync({
    "[Content_Types].xml": strToU8("<Types/>"),
    "word/document.xml": strToU8(`<w:document ${names}>${body}</w:document>`),
  });
}

async function choose(page: Page, folder: string, ...names: string[]): Promise<void> {
  await page.getByLabel("Choose files").setInputFiles(names.map((it) => join(folder, it)));
}

async function expectCsv(page: Page, button: string, csv: string): Promise<void> {
  expect(String(await downloaded(page, button))).toBe(csv);
}

test("the tables of a folder in many forms are the command's", async ({ page }) => {
  const cwd = written({
    "essays/article.txt": read("docs/examples/article.txt"),
    "essays/b/essay.docx": docx(ESSAY),
    "essays/b/latin.txt": Buffer.from("The café was closed by the mayor.\r\n", "latin1"),
    "essays/b-wide.txt": Buffer.from(`\ufeff${ESSAY}`, "utf16le"),
    "essays/empty.txt": "",
    "essays/manual.md": read("docs/concepts.md"),
    "essays/packed.txt.gz": gzipSync(strToU8(ESSAY)),
    "essays/page.html": "<h1>Town</h1><p>It was built in 1900.<script>no()</script>",
    "essays/records.csv": RECORDS.replace("essay", "text"),
    "essays/stored.jsonl": adjoin(["parse", "-o", "json", "--input", "text"], { input: ESSAY }),
    "essays/trees.mrg": read("docs/examples/test.mrg"),
    "essays/.hidden.txt": "This is not read.",
    "essays/picture.png": "Nor is this.",
  });
  await page.goto("#corpus");
  await expect(page.getByRole("rowheader", { name: "beginner.txt" })).toBeVisible();
  await page.getByLabel("Choose a folder").setInputFiles(join(cwd, "essays"));
  await expect(page.getByRole("rowheader", { name: "essays/article.txt" })).toBeVisible();
  await expectCsv(page, "Download CSV", adjoin(["complexity", "essays"], { cwd }));

  await page.getByRole("radio", { name: "Search" }).check();
  const grep = (...args: string[]) => adjoin(["grep", ...args, "essays"], { cwd });
  await expectCsv(page, "Download matches", grep("-o", "csv", "--construction", "passive"));
  await expectCsv(page, "Download counts", grep("-o", "counts", "--construction", "passive"));

  await page.getByRole("radio", { name: "By pattern" }).check();
  const flagsFor = { TOP: [], "/-SBJ/": ["--functions"], "/-NONE-/": ["--gaps"] };
  for (const [pattern, flags] of Object.entries(flagsFor)) {
    await page.getByRole("textbox", { name: "Pattern" }).fill(pattern);
    await page.keyboard.press("Enter");
    await expectCsv(page, "Download matches", grep("-o", "csv", ...flags, pattern));
  }
  await page.getByRole("textbox", { name: "Pattern" }).fill("TOP");
  await page.keyboard.press("Enter");
  await page.getByLabel("Always search trees with").check();
  await expectCsv(page, "Download matches", grep("-o", "csv", "--gaps", "TOP"));
});

test("a match opens its tree, and a bad pattern gets a message", async ({ page }) => {
  const text = "The window was broken by a ball.";
  await page.goto("#corpus");
  await choose(page, written({ "one.txt": text }), "one.txt");
  await expect(page.getByRole("rowheader", { name: "one.txt" })).toBeVisible();
  await page.getByRole("radio", { name: "Search" }).check();
  await page.getByRole("radio", { name: "By pattern" }).check();
  const pattern = page.getByRole("textbox", { name: "Pattern" });
  await pattern.fill("NP < (");
  await pattern.press("Enter");
  await expect(page.getByRole("alert")).toContainText("NP < (");
  await pattern.fill("NP > PP");
  await pattern.press("Enter");
  const line = page.getByRole("list", { name: "Concordance" }).getByRole("button");
  await expect(line.locator("mark")).toHaveText("a ball");
  await line.press("Enter");
  await expect(page.getByRole("dialog").locator(".explanation")).toContainText("a ball");
  expect(await copied(page, "Copy brackets")).toBe(adjoin(["parse"], { input: text }));
  await page.keyboard.press("Escape");
  await expect(line).toBeFocused();
});

test("a dropped file that cannot be read is named, and the others survive a reload", async ({
  page,
}) => {
  const name = `${MARKUP.replaceAll("/", " ")}.txt`;
  const files = { [name]: `=1+1 is ${MARKUP} here.`, "scan.pdf": "%PDF-1.7\n", "z.txt": ESSAY };
  const csv = adjoin(["complexity", ...Object.keys(files)], { cwd: written(files), status: 1 });
  await page.goto("#corpus");
  await expect(page.getByRole("rowheader", { name: "beginner.txt" })).toBeVisible();
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(files)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await expect(page.getByRole("alert")).toContainText("scan.pdf");
  await expect(page.getByRole("rowheader", { name })).toBeVisible();
  await expectCsv(page, "Download CSV", csv);
  await page.reload();
  await expectCsv(page, "Download CSV", csv);
});

test("the columns of a table can be named", async ({ page }) => {
  const cwd = written({ "class.csv": RECORDS });
  await page.goto("#corpus");
  await choose(page, cwd, "class.csv");
  await expect(page.getByRole("alert")).toContainText("class.csv");
  await page.getByText("How the files are read", { exact: true }).click();
  for (const [label, value] of Object.entries({ "with the text": "essay", "to keep": "L1" })) {
    await page.getByLabel(label).fill(value);
    await page.keyboard.press("Tab");
  }
  await expect(page.getByRole("columnheader", { name: "L1" })).toBeVisible();
  await page.getByLabel("Count words as they were typed").check();
  const flags = ["--text-field", "essay", "--keep-fields", "L1", "--words", "typed"];
  await expectCsv(page, "Download CSV", adjoin(["complexity", ...flags, "class.csv"], { cwd }));
});

test("long work can be cancelled", async ({ page }) => {
  const cwd = written({ "long.txt": ESSAY.repeat(20_000), "short.txt": ESSAY });
  await page.goto("#corpus");
  await expect(page.getByRole("rowheader", { name: "beginner.txt" })).toBeVisible();
  await choose(page, cwd, "long.txt");
  await expect(page.getByRole("progressbar", { name: "Reading" })).toHaveAttribute("value");
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByText("Cancelled.")).toBeVisible();
  await page.getByRole("button", { name: "Remove all" }).click();
  await choose(page, cwd, "short.txt");
  await expectCsv(page, "Download CSV", adjoin(["complexity", "short.txt"], { cwd }));
});

test("a file that crashes the worker is named, and the others are answered", async ({
  page,
  context,
}) => {
  // No known input makes the parser panic, so the worker is made to trap on one file's size.
  const trap = `
    const { set } = Uint8Array.prototype;
    Uint8Array.prototype.set = function (bytes, ...rest) {
      if (bytes.length === 4321) throw new WebAssembly.RuntimeError("unreachable");
      return set.call(this, bytes, ...rest);
    };`;
  await context.route("**/worker-*.js", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: trap + (await response.text()) });
  });
  const cwd = written({ "a.txt": ESSAY, "fatal.txt": "a".repeat(4321), "z.txt": "We left." });
  await page.goto("#corpus");
  await choose(page, cwd, "a.txt", "fatal.txt", "z.txt");
  await expect(page.getByRole("alert")).toContainText("fatal.txt: the parser failed");
  await expectCsv(page, "Download CSV", adjoin(["complexity", "a.txt", "z.txt"], { cwd }));
});
