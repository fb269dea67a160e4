// Runs a Rust test that was compiled to WebAssembly. It can print nothing, and a failure is a trap.
import { readFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";

if (Number.parseInt(process.versions.node, 10) < 21) {
  setFlagsFromString("--experimental-wasm-relaxed-simd");
}
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2] ?? ""));
const main = /** @type {(count: number, values: number) => number} */ (instance.exports.main);
process.exitCode = main(0, 0);
