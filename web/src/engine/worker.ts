// A worker: answers one call at a time.

import { type Call, methods, type Reply } from "./methods";

const MOST_NOTICES = 100;

let notices: string[] = [];
let panic: string | undefined;

// The module calls these. See web/binding/src/host.rs.
Object.assign(globalThis, {
  adjoinHost: {
    notice: (message: string) => notices.length < MOST_NOTICES && notices.push(message),
    panic: (message: string) => {
      panic = message;
    },
  },
});

async function answer({ method, parameters }: Call): Promise<Reply> {
  notices = [];
  try {
    return { value: await Reflect.apply(methods[method], undefined, parameters), notices };
  } catch (thrown) {
    // The library's errors are strings. Anything else has left the module in no known state.
    if (typeof thrown === "string") return { fault: thrown, notices };
    // A failed allocation traps without a panic.
    const isTrap = thrown instanceof WebAssembly.RuntimeError;
    return { crash: panic ?? (isTrap ? "it may have run out of memory" : String(thrown)), notices };
  }
}

self.onmessage = async (event: MessageEvent<Call>) => postMessage(await answer(event.data));
