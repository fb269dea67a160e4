// Fetches the module and the models, which tools/bundle.js has packed with gzip.

/** `(func (result v128) …)` with one relaxed dot product. */
const RELAXED_PROBE = "AGFzbQEAAAABBQFgAAF7AwIBAAoPAQ0AQQD9D0EA/Q/9kgIL";

export async function download(
  asset: Asset,
  signal?: AbortSignal,
  onProgress?: (share: number) => void,
): Promise<Blob> {
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  try {
    const response = await fetch(asset.url, { signal });
    if (!response.ok || !response.body) throw new Error(`status ${response.status}`);
    const reader = response.body.getReader();
    let bytes = 0;
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      pieces.push(read.value);
      bytes += read.value.length;
      onProgress?.(Math.min(1, bytes / asset.bytes));
    }
    const unpacked = new Blob(pieces).stream().pipeThrough(new DecompressionStream("gzip"));
    return new Blob([await new Response(unpacked).arrayBuffer()]);
  } catch (cause) {
    signal?.throwIfAborted();
    throw new Error("a part of adjoin could not be downloaded; check the connection", { cause });
  }
}

async function compile(name: ModuleName): Promise<WebAssembly.Module> {
  const probe = Uint8Array.from(atob(RELAXED_PROBE), (byte) => byte.charCodeAt(0));
  const asset = ASSETS.modules[name][WebAssembly.validate(probe) ? "relaxed" : "plain"];
  const bytes = await (await download(asset)).arrayBuffer();
  return WebAssembly.compile(bytes).catch((cause) => {
    throw new Error("this browser is too old for adjoin, which needs WebAssembly SIMD", { cause });
  });
}

const compiled: Partial<Record<ModuleName, Promise<WebAssembly.Module>>> = {};

/** It is compiled once for all workers. After a failure it is tried again. */
export function compiledModule(name: ModuleName): Promise<WebAssembly.Module> {
  compiled[name] ??= compile(name).catch((error) => {
    delete compiled[name];
    throw error;
  });
  return compiled[name];
}
