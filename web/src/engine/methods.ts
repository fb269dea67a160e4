// What a worker can be asked. It keeps the objects of the module between calls.

import * as small from "../../generated/sentence.js";
import * as adjoin from "../../generated/whole.js";
import type * as Json from "./types";

/** How long a call goes on with work that has steps, in milliseconds. */
const SLICE = 100;

let model: adjoin.Model;
let corpus: adjoin.Corpus;
let workbench: { text: string; loaded: adjoin.Workbench } | undefined;
const tables = new Map<number, adjoin.Table>();
const searches = new Map<number, adjoin.Search>();

async function bytesOf(file: Blob | ArrayBuffer): Promise<Uint8Array> {
  try {
    return new Uint8Array(file instanceof Blob ? await file.arrayBuffer() : file);
  } catch {
    throw "the browser could not read the file; it may have been moved, or be too large";
  }
}

/** Takes steps until there are no more or the slice is spent, and says whether there are more. */
function work(step: () => boolean): boolean {
  const deadline = performance.now() + SLICE;
  while (step()) {
    if (performance.now() > deadline) return true;
  }
  return false;
}

function opened<T>(things: Map<number, T>, id: number): T {
  const thing = things.get(id);
  if (!thing) throw "the files have changed since this was asked for";
  return thing;
}

function grammar(text: string): adjoin.Workbench {
  if (workbench?.text !== text) {
    workbench?.loaded.free();
    workbench = { text, loaded: new adjoin.Workbench(text) };
  }
  return workbench.loaded;
}

export const methods = {
  async start(name: ModuleName, module: WebAssembly.Module, file?: Blob): Promise<void> {
    const { default: init, Model } = name === "whole" ? adjoin : small;
    await init({ module_or_path: module });
    if (file) model = new Model(await bytesOf(file));
  },

  /** Any call fails if the worker cannot start, and this one does nothing else. */
  check(): void {},

  analyse(request: Json.SentenceRequest): Json.Analysis | null {
    return JSON.parse(model.analyse(JSON.stringify(request)));
  },

  catalogue(): Json.Catalogue {
    return JSON.parse(adjoin.catalogue());
  },

  filesToRead(folder: string, files: string[]): string[] {
    return JSON.parse(adjoin.files_to_read(folder, JSON.stringify(files)));
  },

  newCorpus(settings: Json.ReadingSettings): void {
    corpus = new adjoin.Corpus(model, JSON.stringify(settings));
  },

  async addFile(name: string, file: Blob | ArrayBuffer): Promise<void> {
    corpus.add(name, await bytesOf(file));
  },

  readMore(): { stretches: Json.Stretch[]; hasMore: boolean } {
    const stretches: Json.Stretch[] = [];
    const hasMore = work(() => {
      const stretch: Json.Stretch | null = JSON.parse(corpus.read_more());
      if (stretch) stretches.push(stretch);
      return stretch !== null;
    });
    return { stretches, hasMore };
  },

  removeFile(name: string): void {
    corpus.remove(name);
  },

  /** Gives the number of its steps. */
  openTable(id: number, kind: Json.TableKind): number {
    const table = corpus.table(JSON.stringify(kind));
    tables.set(id, table);
    return table.steps_left();
  },

  moreOfTable(id: number, wantsRows: boolean): { csv: Blob; rows: string[][]; left: number } {
    const table = opened(tables, id);
    let csv = "";
    work(() => {
      csv += table.step();
      return table.steps_left() > 0;
    });
    const rows = wantsRows ? JSON.parse(adjoin.rows_of(csv)) : [];
    return { csv: new Blob([csv]), rows, left: table.steps_left() };
  },

  /** Gives the number of its steps. */
  openSearch(id: number, query: Json.Query): number {
    const search = corpus.search(JSON.stringify(query));
    searches.set(id, search);
    return search.steps_left();
  },

  moreOfSearch(id: number, enough: number): { found: number; left: number } {
    const search = opened(searches, id);
    let found = 0;
    work(() => {
      found = search.step();
      return search.steps_left() > 0 && found < enough;
    });
    return { found, left: search.steps_left() };
  },

  lines(id: number, start: number, count: number): Json.Line[] {
    return JSON.parse(opened(searches, id).lines(start, count));
  },

  pictureOfMatch(id: number, place: number): Json.Picture {
    return JSON.parse(opened(searches, id).picture(place));
  },

  /** Frees a table or a search. */
  close(id: number): void {
    for (const things of [tables, searches]) {
      things.get(id)?.free();
      things.delete(id);
    }
  },

  checkGrammar(text: string): Json.GrammarReport {
    return JSON.parse(grammar(text).report());
  },

  verdict(text: string, sentence: string): Json.Verdict {
    return JSON.parse(grammar(text).verdict(sentence));
  },

  derivations(text: string, sentence: string): string {
    return grammar(text).page(sentence);
  },
};

export type Methods = typeof methods;

export interface Call {
  method: keyof Methods;
  parameters: unknown[];
}

export type Reply = { notices: string[] } & (
  | { value: unknown }
  | { fault: string }
  | { crash: string }
);
