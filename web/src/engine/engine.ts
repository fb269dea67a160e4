// The page's side of a worker.

import { compiledModule } from "./download";
import type { Call, Methods, Reply } from "./methods";

/** How long a call that is no longer wanted may go on, in milliseconds. */
const GRACE = 300;

/** The worker has gone, with all that it held. The next call starts another. */
export class Crash extends Error {
  constructor(cause: string) {
    super(`the parser failed, and has been started again (${cause})`);
  }
}

export interface CallOptions {
  signal?: AbortSignal;
  onNotice?: (message: string) => void;
}

type Answer<M extends keyof Methods> = Awaited<ReturnType<Methods[M]>>;

export class Engine {
  #worker: Worker | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #abandon: ((error: Error) => void) | undefined;

  /** @param keepsState Whether the worker must outlive a call that is no longer wanted. */
  constructor(
    readonly moduleName: ModuleName,
    readonly model?: Blob,
    readonly keepsState = false,
  ) {}

  /** Calls are made in turn. One whose signal has aborted by its turn is not made. */
  call<M extends keyof Methods>(
    method: M,
    parameters: Parameters<Methods[M]>,
    options: CallOptions = {},
  ): Promise<Answer<M>> {
    const answer = this.#queue.then(async () => {
      options.signal?.throwIfAborted();
      const worker = this.#worker ?? (await this.#start(options.signal));
      options.signal?.throwIfAborted();
      return this.#send(worker, { method, parameters }, options);
    });
    this.#queue = answer.catch(() => {});
    return answer as Promise<Answer<M>>;
  }

  stop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#abandon?.(new DOMException("stopped", "AbortError"));
  }

  async #start(signal?: AbortSignal): Promise<Worker> {
    const module = await compiledModule(this.moduleName);
    signal?.throwIfAborted();
    const worker = new Worker(ASSETS.worker, { type: "module" });
    this.#worker = worker;
    try {
      const parameters = [this.moduleName, module, this.model];
      await this.#send(worker, { method: "start", parameters }, {});
    } catch (error) {
      this.stop();
      throw error;
    }
    return worker;
  }

  async #send(worker: Worker, call: Call, { signal, onNotice }: CallOptions): Promise<unknown> {
    let timer: number | undefined;
    const interrupt = () => {
      timer = window.setTimeout(() => this.stop(), GRACE);
    };
    if (!this.keepsState) signal?.addEventListener("abort", interrupt);
    const reply = await new Promise<Reply>((resolve, reject) => {
      this.#abandon = reject;
      worker.onmessage = (event) => resolve(event.data);
      worker.onerror = (event) =>
        resolve({ crash: event.message ?? "its script could not be loaded", notices: [] });
      worker.postMessage(call);
    }).finally(() => {
      signal?.removeEventListener("abort", interrupt);
      clearTimeout(timer);
    });
    for (const notice of reply.notices) onNotice?.(notice);
    if ("fault" in reply) throw new Error(reply.fault);
    if ("value" in reply) return reply.value;
    this.stop();
    throw new Crash(reply.crash);
  }
}
