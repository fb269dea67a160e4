// A worker that holds the trees of the corpus, under one model and one way of reading.

import { Crash, Engine } from "../engine/engine";
import type { Line, Picture, Query, ReadingSettings, TableKind } from "../engine/types";
import { messageOf } from "../ui/task";
import { type CorpusFile, sizeOf } from "./files";

/** The concordance keeps no more. The tables have all the matches. */
const MOST_LINES = 20_000;
const MOST_FAULTS = 100;

type OnProgress = (share: number) => void;

/** What became of a file. */
export interface Outcome {
  form?: string;
  sentences: number;
  tokens: number;
  faults: string[];
  /** How many more there were than those listed. */
  moreFaults: number;
  notices: string[];
}

export interface Table {
  csv: Blob;
  rows: string[][];
  notices: string[];
}

export interface Concordance {
  total: number;
  isCutShort: boolean;
  notices: string[];
  lines: (start: number, count: number) => Promise<Line[]>;
  picture: (place: number) => Promise<Picture>;
}

function blank(): Outcome {
  return { sentences: 0, tokens: 0, faults: [], moreFaults: 0, notices: [] };
}

export class Session {
  readonly outcomes = new Map<CorpusFile, Outcome>();
  /** The files that crashed a worker, which are not given to the next. */
  readonly #fatal = new Set<CorpusFile>();
  readonly #engine: Engine;
  #files: CorpusFile[] = [];
  #hasCorpus = false;
  #lastId = 0;
  #reading: Promise<unknown> = Promise.resolve();

  constructor(
    model: Blob,
    readonly settings: ReadingSettings,
  ) {
    this.#engine = new Engine("whole", model, true);
  }

  stop(): void {
    this.#hasCorpus = false;
    this.#engine.stop();
  }

  /** Makes the worker's files these. If it is aborted, those that it has read are kept. */
  read(files: CorpusFile[], signal: AbortSignal, onProgress: OnProgress): Promise<void> {
    this.#files = files;
    const done = this.#reading.then(() => this.#read(files, signal, onProgress));
    this.#reading = done.catch(() => {});
    return done;
  }

  async #read(files: CorpusFile[], signal: AbortSignal, onProgress: OnProgress): Promise<void> {
    if (!this.#hasCorpus) {
      await this.#engine.call("newCorpus", [this.settings], { signal });
      this.#hasCorpus = true;
    }
    const wanted = new Set(files);
    for (const file of [...this.outcomes.keys()].filter((it) => !wanted.has(it))) {
      await this.#engine.call("removeFile", [file.name], { signal });
      this.outcomes.delete(file);
    }
    const unread = files.filter((it) => !this.outcomes.has(it));
    const total = unread.reduce((sum, it) => sum + sizeOf(it), 1);
    let done = 0;
    for (const file of unread) {
      try {
        const onBytes = (bytes: number) => onProgress((done + bytes) / total);
        this.outcomes.set(file, await this.#readFile(file, signal, onBytes));
      } catch (error) {
        signal.throwIfAborted();
        this.outcomes.set(file, { ...blank(), faults: [`${file.name}: ${messageOf(error)}`] });
        if (error instanceof Crash) {
          this.#fatal.add(file);
          this.#forget();
          return this.#read(files, signal, onProgress);
        }
      }
      done += sizeOf(file);
    }
  }

  async #readFile(
    file: CorpusFile,
    signal: AbortSignal,
    onBytes: (bytes: number) => void,
  ): Promise<Outcome> {
    const outcome = blank();
    const onNotice = (it: string) => outcome.notices.includes(it) || outcome.notices.push(it);
    await this.#engine.call("addFile", [file.name, file.contents], { signal, onNotice });
    for (let hasMore = true; hasMore; ) {
      const read = await this.#engine.call("readMore", [], { signal, onNotice });
      for (const { form, sentences, tokens, faults, bytes } of read.stretches) {
        const listed = faults.slice(0, MOST_FAULTS - outcome.faults.length);
        outcome.form ??= form ?? undefined;
        outcome.sentences += sentences;
        outcome.tokens += tokens;
        outcome.faults.push(...listed);
        outcome.moreFaults += faults.length - listed.length;
        onBytes(bytes);
      }
      hasMore = read.hasMore;
    }
    return outcome;
  }

  #forget(): void {
    this.#hasCorpus = false;
    for (const file of this.outcomes.keys()) {
      if (!this.#fatal.has(file)) this.outcomes.delete(file);
    }
  }

  /** Runs a query. After a crash, the next one first has the files read again. */
  async #query<T>(
    signal: AbortSignal,
    onProgress: OnProgress,
    ask: (id: number) => Promise<T>,
  ): Promise<T> {
    await this.read(this.#files, signal, onProgress);
    const id = ++this.#lastId;
    try {
      return await ask(id);
    } catch (error) {
      if (error instanceof Crash) this.#forget();
      else this.#close(id);
      throw error;
    }
  }

  #close(id: number): void {
    if (this.#hasCorpus) this.#engine.call("close", [id]).catch(() => {});
  }

  table(kind: TableKind, signal: AbortSignal, onProgress: OnProgress): Promise<Table> {
    return this.#query(signal, onProgress, async (id) => {
      const notices: string[] = [];
      const options = { signal, onNotice: (it: string) => notices.push(it) };
      const steps = await this.#engine.call("openTable", [id, kind], options);
      const pieces: { csv: Blob; rows: string[][] }[] = [];
      for (let left = steps; left > 0; ) {
        const piece = await this.#engine.call(
          "moreOfTable",
          [id, kind.kind !== "matches"],
          options,
        );
        pieces.push(piece);
        left = piece.left;
        onProgress(1 - left / steps);
      }
      this.#close(id);
      const csv = new Blob(
        pieces.map((it) => it.csv),
        { type: "text/csv" },
      );
      return { csv, rows: pieces.flatMap((it) => it.rows), notices };
    });
  }

  /** The worker keeps the matches until the signal aborts. */
  concordance(query: Query, signal: AbortSignal, onProgress: OnProgress): Promise<Concordance> {
    return this.#query(signal, onProgress, async (id) => {
      const notices: string[] = [];
      const options = { signal, onNotice: (it: string) => notices.push(it) };
      const steps = await this.#engine.call("openSearch", [id, query], options);
      signal.addEventListener("abort", () => this.#close(id));
      let state = { found: 0, left: steps };
      while (state.left > 0 && state.found <= MOST_LINES) {
        state = await this.#engine.call("moreOfSearch", [id, MOST_LINES + 1], options);
        onProgress(1 - state.left / steps);
      }
      return {
        total: Math.min(state.found, MOST_LINES),
        isCutShort: state.found > MOST_LINES,
        notices,
        lines: (start, count) => this.#engine.call("lines", [id, start, count]),
        picture: (place) => this.#engine.call("pictureOfMatch", [id, place]),
      };
    });
  }
}
