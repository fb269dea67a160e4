// Writes dist from the page's source, the modules in generated, and the models.
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, relative } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const MODELS = ["english", "english-large"];

/**
 * A static host may not compress, so the page unpacks what is large itself.
 * @param {string} path
 */
function pack(path) {
  const packed = gzipSync(readFileSync(path));
  const hash = createHash("sha256").update(packed).digest("hex").slice(0, 8);
  const url = `assets/${basename(path).replace(".", `-${hash}.`)}z`;
  writeFileSync(`dist/${url}`, packed);
  return { url, bytes: packed.length };
}

/** @param {string} name */
function packModule(name) {
  return {
    relaxed: pack(`generated/${name}_bg.wasm`),
    plain: pack(`generated/${name}_plain.wasm`),
  };
}

/**
 * @param {string} entry
 * @param {import("esbuild").BuildOptions} options
 */
async function bundle(entry, options) {
  const { metafile } = await build({
    ...options,
    entryPoints: [entry],
    outdir: "dist/assets",
    entryNames: "[name]-[hash]",
    bundle: true,
    minify: true,
    format: "esm",
    target: ["chrome111", "firefox115", "safari16.4"],
    loader: { ".tag": "text", ".txt": "text" },
    metafile: true,
  });
  const found = Object.entries(metafile.outputs).find(([, it]) => it.entryPoint === entry);
  if (!found) throw new Error(`esbuild wrote nothing for ${entry}`);
  return {
    script: relative("dist", found[0]),
    style: relative("dist", found[1].cssBundle ?? "dist"),
    inputs: Object.keys(metafile.inputs),
  };
}

/** @param {string[]} inputs */
function licences(inputs) {
  const folders = inputs.flatMap(
    (path) => path.match(/^node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? [],
  );
  const ofPackages = [...new Set(folders)].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${folder} has no licence`);
    return `# ${relative("node_modules", folder)}\n\n${readFileSync(`${folder}/${file}`, "utf8")}`;
  });
  const own = ["LICENSE", "NOTICE.md", "models/README.md"];
  return [...own.map((it) => readFileSync(`../${it}`, "utf8")), ...ofPackages].join("\n\n");
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist/assets", { recursive: true });
const assets = {
  worker: (await bundle("src/engine/worker.ts", {})).script,
  modules: { sentence: packModule("sentence"), whole: packModule("whole") },
  models: Object.fromEntries(MODELS.map((name) => [name, pack(`../models/${name}.bin`)])),
};
const page = await bundle("src/main.tsx", {
  splitting: true,
  define: { ASSETS: JSON.stringify(assets) },
});
const html = readFileSync("src/index.html", "utf8");
writeFileSync(
  "dist/index.html",
  html.replace("%SCRIPT%", page.script).replace("%STYLE%", page.style),
);
// The byte-order mark tells a browser the encoding.
writeFileSync("dist/licences.txt", `\ufeff${licences(page.inputs)}`);
copyFileSync("src/icon.svg", "dist/icon.svg");
