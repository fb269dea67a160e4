// How the tests and the benchmark start a browser: the one that CHROMIUM names, or one on the path.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

const folders = (process.env.PATH ?? "").split(delimiter);
const executablePath =
  process.env.CHROMIUM ??
  NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
if (!executablePath) throw new Error("Chromium is not on the path; install it, or set CHROMIUM");

export const launchOptions = { executablePath, args: ["--disable-gpu", "--disable-quic"] };
