import { copied, expect, MARKUP, test } from "./common";

test("each example gives the verdicts that it promises", async ({ page }) => {
  await page.goto("#grammar");
  const examples = page.getByRole("combobox", { name: "Grammar" });
  const verdicts = page.getByRole("radiogroup", { name: "Verdicts" });
  await expect(verdicts).toContainText("Feature clash");
  const names = await examples.getByRole("option").allTextContents();
  expect(names).toEqual(expect.arrayContaining(["Agreement", "Extraction"]));
  for (const name of names) {
    await examples.selectOption(name);
    const lines = (await page.getByLabel("Sentences to try").inputValue()).split("\n");
    await expect(verdicts.locator("label")).toContainText(lines);
    await expect(verdicts.getByTitle("As expected", { exact: true })).toHaveCount(lines.length);
    await expect(page.getByText("no problems")).toBeVisible();
    const derivations = page.getByRole("region", { name: "Derivations" });
    await expect(derivations.locator("svg").first()).toBeVisible();
  }
});

test("a problem is shown at its line, and a link and a reload keep the grammar", async ({
  page,
}) => {
  await page.goto("#grammar");
  const editor = page.getByRole("textbox", { name: "Grammar" });
  await editor.fill("kim: (NP Kim)\nleft: (S NP! (VP left)\n");
  await expect(page.getByRole("list", { name: "Problems" })).toContainText("Line 2");

  const grammar = `kim: (NP "${MARKUP}")\nleft: (S NP! (VP left))`;
  await editor.fill(grammar);
  await page.getByLabel("Sentences to try").fill(`${MARKUP} left\nleft Kim`);
  const expectWork = async () => {
    const verdicts = page.getByRole("radiogroup", { name: "Verdicts" }).locator("label");
    await expect(verdicts).toContainText([/1 derivation/, /Kim.*Rejected/]);
    await expect(page.locator(".derivations svg").first()).toContainText(MARKUP);
  };
  await expectWork();
  const link = await copied(page, "Copy link");

  await page.goto("about:blank");
  await page.goto("#grammar");
  await expectWork();

  await page.evaluate(() => localStorage.clear());
  await page.goto("about:blank");
  await page.goto(link);
  await expectWork();
});
