// The user's files: gathering them from a drop, and keeping them across a reload.

import { createStore, delMany, setMany, values } from "idb-keyval";
import advanced from "../../examples/advanced.txt";
import beginner from "../../examples/beginner.txt";
import intermediate from "../../examples/intermediate.txt";
import { warnOfStorage } from "../ui/stored";

export interface CorpusFile {
  /** They grow in the order in which files are added. An example's is negative. */
  id: number;
  name: string;
  contents: Blob | ArrayBuffer;
}

/** A blob need not stay in memory, but each costs milliseconds to make, to keep and to read. */
const SMALLEST_BLOB = 50_000;

export function sizeOf({ contents }: CorpusFile): number {
  return contents instanceof Blob ? contents.size : contents.byteLength;
}

/** A file, with its path from the folder that was given, if one was. */
export type Given = [path: string, file: File];

export const EXAMPLES: CorpusFile[] = Object.entries({ beginner, intermediate, advanced }).map(
  ([name, text], place) => ({ id: place - 3, name: `${name}.txt`, contents: new Blob([text]) }),
);

const store = createStore("adjoin.corpus", "files");
let lastId = 0;

export async function keptFiles(): Promise<CorpusFile[]> {
  try {
    return await values<CorpusFile>(store);
  } catch {
    return [];
  }
}

export async function changeKept(added: CorpusFile[], removed: CorpusFile[]): Promise<void> {
  try {
    await delMany(
      removed.map((it) => it.id),
      store,
    );
    await setMany(
      added.map((it) => [it.id, it]),
      store,
    );
  } catch {
    warnOfStorage();
  }
}

/** A copy, since the browser loses sight of a file that is edited or moved. */
export async function copyOf([name, file]: Given): Promise<CorpusFile> {
  const bytes = await file.arrayBuffer();
  const contents = file.size < SMALLEST_BLOB ? bytes : new Blob([bytes]);
  lastId = Math.max(lastId + 1, 1000 * Date.now());
  return { id: lastId, name, contents };
}

export function chosen(files: File[]): Given[] {
  return files.map((file) => [file.webkitRelativePath || file.name, file]);
}

async function* below(
  entry: FileSystemEntry,
  onFault: (path: string) => void,
): AsyncGenerator<Given> {
  const path = entry.fullPath.slice(1);
  try {
    if (entry.isFile) {
      yield [path, await new Promise((...ends) => (entry as FileSystemFileEntry).file(...ends))];
      return;
    }
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const read = () => new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
    // Each call gives only some of them.
    for (let entries = await read(); entries.length > 0; entries = await read()) {
      for (const child of entries) yield* below(child, onFault);
    }
  } catch {
    onFault(path);
  }
}

export async function dropped(
  transfer: DataTransfer,
  onFault: (path: string) => void,
): Promise<Given[]> {
  // The items are gone once the event has been handled, so nothing is awaited before this.
  const items = [...transfer.items].map((it) => [it.webkitGetAsEntry(), it.getAsFile()] as const);
  const files: Given[] = [];
  for (const [entry, file] of items) {
    if (entry?.isDirectory) {
      for await (const found of below(entry, onFault)) files.push(found);
    } else if (file) {
      files.push([file.name, file]);
    }
  }
  return files;
}
