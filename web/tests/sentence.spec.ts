import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { adjoin, copied, downloaded, expect, MARKUP, ROOT, test, written } from "./common";

const QUESTION = "Which book did the old teacher say that she had borrowed from us?";

function parsed(text: string, ...flags: string[]): string {
  return adjoin(["parse", "--input", "text", ...flags], { input: text });
}

async function expectBrackets(page: Page, brackets: string): Promise<void> {
  await expect.poll(() => copied(page, "Copy brackets")).toBe(brackets);
}

test("it opens on an example, and each view of a sentence is the command's", async ({ page }) => {
  await page.goto("");
  const box = page.getByLabel("Type a sentence");
  await expectBrackets(page, parsed(await box.inputValue()));

  await box.clear();
  await box.pressSequentially(QUESTION);
  await expectBrackets(page, parsed(QUESTION));
  const drawn = (form: string) => adjoin(["draw", "--to", form], { input: parsed(QUESTION) });
  expect(await copied(page, "Copy LaTeX")).toBe(drawn("forest"));
  expect(String(await downloaded(page, "Save SVG"))).toBe(drawn("svg"));
  expect((await downloaded(page, "Save PNG")).toString("latin1", 1, 4)).toBe("PNG");

  await page.getByRole("radio", { name: "Functions and gaps" }).check();
  await expectBrackets(page, parsed(QUESTION, "--gaps"));

  await page.getByRole("radio", { name: "Dependencies" }).check();
  const rows = (conllu: string) => conllu.match(/^\d+\t.*/gm);
  expect(rows(await copied(page, "Copy CoNLL-U"))).toEqual(rows(parsed(QUESTION, "-o", "ud")));

  await page.getByRole("radio", { name: "TAG derivation" }).check();
  await expectBrackets(page, parsed(QUESTION, "-o", "derivation"));
  await expect(page.getByRole("img", { name: /^The elementary tree .*\[book\]/ })).toBeVisible();

  await page.getByRole("radio", { name: "Parser steps" }).check();
  const stack = page.locator(".cells");
  await expect(stack).toHaveText("empty");
  await page.getByRole("button", { name: "Step", exact: true }).click();
  await expect(stack.locator("code")).toHaveCount(1);
  await page.getByRole("slider").press("End");
  await expect(page.locator(".moment")).toContainText("accept");
});

test("labels are explained by keyboard, and another parse can be shown", async ({ page }) => {
  const text = "I saw the man on the hill with the telescope.";
  await page.goto(`#sentence?text=${text}`);
  const tree = page.getByRole("region", { name: /^The tree of/ });
  await tree.press("Home");
  await tree.press("ArrowRight");
  await expect(page.locator(".explanation")).toContainText(/S .*clause.*% sure/);

  await expectBrackets(page, parsed(text));
  await page
    .getByRole("radiogroup", { name: "Next best parses" })
    .getByRole("radio")
    .nth(1)
    .check();
  await expect.poll(() => copied(page, "Copy brackets")).not.toBe(parsed(text));
  const other = await copied(page, "Copy brackets");
  expect(parsed(text, "--nbest", "6")).toContain(other.trim());
});

test("a link and a reload keep the sentence, which stays text", async ({ page }) => {
  const text = `Kim & Lee wrote ${MARKUP} 100% #1 café.`;
  await page.goto("");
  const box = page.getByLabel("Type a sentence");
  await box.fill(text);
  await expectBrackets(page, parsed(text));
  const link = await copied(page, "Copy link");

  await page.goto("");
  await expect(box).toHaveValue(text);

  await box.fill("Something else.");
  await page.goto("about:blank");
  await page.goto(link);
  await expect(box).toHaveValue(text);
  await expectBrackets(page, parsed(text));
});

test("of several sentences, the one that is being typed is shown", async ({ page }) => {
  await page.goto("#sentence?text=We+stayed.");
  const box = page.getByLabel("Type a sentence");
  await box.press("End");
  await box.pressSequentially(" They left early.");
  await expectBrackets(page, parsed("They left early."));
  await page.getByRole("button", { name: "Previous" }).click();
  await expectBrackets(page, parsed("We stayed."));
});

test("a limit gives a message, and the page goes on", async ({ page }) => {
  await page.goto(`#sentence?text=${"word+".repeat(400)}`);
  await expect(page.getByRole("alert")).toContainText("the limit for a drawing is 300");
  await page.getByLabel("Type a sentence").fill(QUESTION);
  await expectBrackets(page, parsed(QUESTION));
});

test("the large model or one's own can be chosen, and a file that is none is refused", async ({
  page,
}) => {
  await page.goto(`#sentence?text=${QUESTION}&show=gaps`);
  const large = page.waitForResponse(/english-large/);
  await page.getByLabel("Model", { exact: true }).selectOption("english-large");
  await (await large).finished();
  await expect(page.getByRole("progressbar", { includeHidden: true })).toHaveCount(0);
  const flags = ["--gaps", "--model", join(ROOT, "models/english-large.bin")];
  await expectBrackets(page, parsed(QUESTION, ...flags));

  const chooser = page.getByLabel("Model file");
  await chooser.setInputFiles(join(written({ "notes.bin": "no model" }), "notes.bin"));
  await expect(page.getByRole("alert")).toContainText("notes.bin");

  const own = join(ROOT, "tests/parser/models/v1-fast.bin");
  await chooser.setInputFiles(own);
  await page.getByRole("radio", { name: "Phrases", exact: true }).check();
  await expectBrackets(page, parsed(QUESTION, "--model", own));
  await page.reload();
  await expectBrackets(page, parsed(QUESTION, "--model", own));
});

test("a browser without relaxed SIMD gets the same tree", async ({ page }) => {
  const text = readFileSync(join(ROOT, "web/examples/advanced.txt"), "utf8").split(". ")[0] ?? "";
  await page.addInitScript(() => {
    WebAssembly.validate = () => false;
  });
  const plain = page.waitForResponse(/sentence_plain/);
  await page.goto(`#sentence?text=${text}`);
  await plain;
  await expectBrackets(page, parsed(text));
});

test("the first tree needs at most 10 MB", async ({ page, context }) => {
  const sizes: Promise<number>[] = [];
  context.on("requestfinished", (request) =>
    sizes.push(request.sizes().then((it) => it.responseBodySize)),
  );
  await page.goto("");
  await expect(page.getByRole("img", { name: /^The tree of/ })).toBeVisible();
  const bytes = (await Promise.all(sizes)).reduce((sum, it) => sum + it, 0);
  expect(bytes).toBeGreaterThan(1e6);
  expect(bytes).toBeLessThanOrEqual(10e6);
});
