// Work that a view waits for.

import { useEffect, useRef, useState } from "preact/hooks";

/** Progress is shown no more often than this, in milliseconds. */
const PROGRESS_PAUSE = 100;

/** Progress is a share from 0 to 1. */
export type Work<T> = (signal: AbortSignal, onProgress: (share: number) => void) => Promise<T>;

interface State<T> {
  status: "running" | "done" | "failed" | "stopped";
  /** While it runs, this is still the value of the work before. */
  value?: T;
  error?: string;
  share?: number;
}

export interface Task<T> extends State<T> {
  stop: () => void;
  restart: () => void;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs `work` whenever it changes, and aborts the work before. So memoise it. */
export function useTask<T>(work: Work<T>): Task<T> {
  const [state, setState] = useState<State<T> & { of?: Work<T> }>({ status: "running" });
  const [attempt, setAttempt] = useState(0);
  const controller = useRef<AbortController | undefined>(undefined);
  // biome-ignore lint/correctness/useExhaustiveDependencies: a new attempt runs the same work
  useEffect(() => {
    const own = new AbortController();
    controller.current = own;
    const update = (next: (last: State<T>) => State<T>) =>
      own.signal.aborted || setState((last) => ({ ...next(last), of: work }));
    update(({ value }) => ({ status: "running", value }));
    let shownAt = 0;
    const onProgress = (share: number) => {
      if (performance.now() - shownAt < PROGRESS_PAUSE) return;
      shownAt = performance.now();
      update((last) => ({ ...last, share }));
    };
    work(own.signal, onProgress).then(
      (value) => update(() => ({ status: "done", value })),
      (error) => update(() => ({ status: "failed", error: messageOf(error) })),
    );
    return () => own.abort();
  }, [work, attempt]);
  return {
    ...(state.of === work ? state : { status: "running", value: state.value }),
    stop: () => {
      controller.current?.abort();
      setState({ status: "stopped", of: work });
    },
    restart: () => setAttempt((it) => it + 1),
  };
}
