import { defineConfig } from "@playwright/test";
import { launchOptions } from "./tools/chromium.js";

const PORT = process.env.PORT ?? "8137";

export default defineConfig({
  testDir: "tests",
  workers: 1,
  reporter: "list",
  forbidOnly: true,
  // They only end a test that hangs, on a machine that may be busy.
  timeout: 240_000,
  expect: { timeout: 60_000 },
  use: {
    baseURL: `http://127.0.0.1:${PORT}/`,
    launchOptions,
    permissions: ["clipboard-read", "clipboard-write"],
  },
  webServer: { command: "node tools/serve.js", env: { PORT }, url: `http://127.0.0.1:${PORT}/` },
});
