// Serves dist to this machine alone. As a command, it does so until it is stopped.
import { fileURLToPath } from "node:url";
import { context } from "esbuild";

/** @param {number} wanted A port, or 0 for any that is free. */
export async function serve(wanted) {
  const server = await context({});
  const { port } = await server.serve({
    servedir: fileURLToPath(new URL("../dist", import.meta.url)),
    host: "127.0.0.1",
    port: wanted,
  });
  return { url: `http://127.0.0.1:${port}/`, stop: () => server.dispose() };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { url } = await serve(Number(process.env.PORT ?? 8000));
  console.log(`adjoin is at ${url}`);
}
