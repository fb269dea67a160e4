// The list of files in the corpus.

import { useEffect, useRef, useState } from "preact/hooks";
import { Engine } from "../engine/engine";
import { useStored } from "../ui/stored";
import { messageOf } from "../ui/task";
import { toast } from "../ui/toast";
import { counted } from "../ui/words";
import { type CorpusFile, changeKept, copyOf, EXAMPLES, type Given, keptFiles } from "./files";

export interface Library {
  /** None until the kept files have been fetched. */
  files: CorpusFile[] | undefined;
  isExample: boolean;
  isOpening: boolean;
  /** What was passed over when files were last added. */
  notices: string[];
  add: (gather: (onFault: (path: string) => void) => Given[] | Promise<Given[]>) => Promise<void>;
  remove: (files: CorpusFile[]) => void;
  showExample: () => void;
}

/** Of a folder, only the files that the command would read, in its order. */
async function toRead(given: Given[], onNotice: (message: string) => void): Promise<Given[]> {
  const groups = new Map<string, Map<string, File>>();
  for (const [path, file] of given) {
    const [top = path] = path.split("/");
    groups.set(top, (groups.get(top) ?? new Map()).set(path, file));
  }
  const engine = new Engine("whole");
  const kept: Given[][] = [];
  for (const [top, files] of groups) {
    try {
      const paths = files.has(top)
        ? [top]
        : await engine.call("filesToRead", [top, [...files.keys()]], { onNotice });
      kept.push(paths.map((path) => [path, files.get(path) as File]));
    } catch (error) {
      onNotice(messageOf(error));
    }
  }
  engine.stop();
  return kept.flat();
}

export function useLibrary(): Library {
  const [own, setOwn] = useState<CorpusFile[]>();
  const latest = useRef<CorpusFile[]>([]);
  const [{ wantsExample }, update] = useStored("library", { wantsExample: true });
  const [opening, setOpening] = useState(0);
  const [notices, setNotices] = useState<string[]>([]);
  useEffect(() => {
    keptFiles().then((kept) => {
      latest.current = [...kept, ...latest.current];
      setOwn(latest.current);
    });
  }, []);

  const change = (added: CorpusFile[], removed: CorpusFile[]) => {
    const gone = new Set(removed);
    latest.current = [...latest.current.filter((it) => !gone.has(it)), ...added];
    setOwn(latest.current);
    update({ wantsExample: false });
    return changeKept(added, removed);
  };

  const add: Library["add"] = async (gather) => {
    const found: string[] = [];
    const onFault = (path: string) => found.push(`${path}: the browser could not read it`);
    setOpening((it) => it + 1);
    const given = await gather(onFault);
    const added: CorpusFile[] = [];
    for (const it of await toRead(given, (notice) => found.push(notice))) {
      await copyOf(it).then(
        (copy) => added.push(copy),
        () => onFault(it[0]),
      );
    }
    const names = new Set(added.map((it) => it.name));
    const replaced = latest.current.filter((it) => names.has(it.name));
    if (given.length === 0) toast("There is no file in that.");
    if (replaced.length > 0)
      toast(`Replaced ${counted(replaced.length, "file")} of the same name.`);
    setNotices(found);
    if (added.length > 0) await change(added, replaced);
    setOpening((it) => it - 1);
  };

  const isExample = wantsExample && own?.length === 0;
  return {
    files: isExample ? EXAMPLES : own,
    isExample,
    isOpening: opening > 0,
    notices,
    add,
    remove: (files) => {
      setNotices([]);
      change([], files);
    },
    showExample: () => update({ wantsExample: true }),
  };
}
