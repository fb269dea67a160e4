import { expect, test } from "./common";

test.use({ viewport: { width: 360, height: 740 }, colorScheme: "dark" });

test("every view fits a phone, and is reached by keyboard", async ({ page }) => {
  const contents = { Sentence: ".stage svg", Corpus: ".data table", Grammar: ".derivations svg" };
  await page.goto("");
  for (const [name, content] of Object.entries(contents)) {
    await page.getByRole("link", { name }).press("Enter");
    await expect(page.locator(content).first()).toBeVisible();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  }
});
