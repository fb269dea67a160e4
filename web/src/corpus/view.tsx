// The Corpus view: files, their complexity, and searches in them.

import { useCallback, useEffect, useMemo, useState } from "preact/hooks";
import { Engine } from "../engine/engine";
import { Choice, FileButton, Message, Note, Progress, TaskStatus } from "../ui/controls";
import { useStored } from "../ui/stored";
import { useTask } from "../ui/task";
import { Complexity } from "./complexity";
import { FileList } from "./file-list";
import { chosen, dropped } from "./files";
import { type Library, useLibrary } from "./library";
import { Search } from "./search";
import { Session } from "./session";
import { DEFAULT_SETTINGS, Settings } from "./settings";

const TOOLS = [
  ["complexity", "Complexity"],
  ["search", "Search"],
] as const;

async function fetchCatalogue() {
  const engine = new Engine("whole");
  return engine.call("catalogue", []).finally(() => engine.stop());
}

/** Takes files that are dropped anywhere on the page, and says whether some are over it. */
function useDrop(isShown: boolean, add: Library["add"]): boolean {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    if (!isShown) return;
    const listening = new AbortController();
    const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files") ?? false;
    const drop = (event: DragEvent) => {
      setOver(false);
      if (hasFiles(event)) add((onFault) => dropped(event.dataTransfer as DataTransfer, onFault));
    };
    const { signal } = listening;
    addEventListener("dragover", (event) => setOver(hasFiles(event)), { signal });
    addEventListener("dragleave", (event) => event.relatedTarget || setOver(false), { signal });
    addEventListener("drop", drop, { signal });
    return () => listening.abort();
  }, [isShown, add]);
  return isOver;
}

export function CorpusView({ model, isShown }: { model?: Blob; isShown: boolean }) {
  const library = useLibrary();
  const { files } = library;
  const isOver = useDrop(isShown, library.add);
  const [settings, setSettings] = useStored("reading", DEFAULT_SETTINGS);
  const [{ tool }, update] = useStored("corpus", { tool: "complexity" });
  const catalogue = useTask(fetchCatalogue);

  const session = useMemo(() => model && new Session(model, settings), [model, settings]);
  useEffect(() => () => session?.stop(), [session]);
  const reading = useTask(
    useCallback(
      async (signal, onProgress) => session && files && session.read(files, signal, onProgress),
      [session, files],
    ),
  );
  const hasFiles = files !== undefined && files.length > 0;
  const isReady = session && hasFiles && reading.status === "done";

  return (
    <>
      <section class="card">
        <div class={`drop ${isOver ? "over" : ""}`}>
          <div>
            <h2>Drop files or a folder here</h2>
            <p class="quiet">
              Text, Word, OpenDocument, Excel, CSV, HTML, CoNLL-U, treebanks and more. They stay on
              this computer.
            </p>
          </div>
          <div class="buttons">
            <FileButton
              class="primary"
              kind="several"
              onFiles={(it) => library.add(() => chosen(it))}
            >
              Choose files
            </FileButton>
            <FileButton kind="folder" onFiles={(it) => library.add(() => chosen(it))}>
              Choose a folder
            </FileButton>
          </div>
        </div>
        {library.isOpening && <Progress label="Opening the files" />}
        {library.notices.length > 0 && (
          <Note kind="warning">
            <ul class="messages">
              {library.notices.map((it) => (
                <li key={it}>
                  <Message text={it} />
                </li>
              ))}
            </ul>
          </Note>
        )}
        {hasFiles && <FileList library={library} files={files} outcomes={session?.outcomes} />}
        {files?.length === 0 && (
          <div class="toolbar">
            <span class="quiet">There are no files yet.</span>
            <button type="button" onClick={library.showExample}>
              Open the example
            </button>
          </div>
        )}
        {session && hasFiles && <TaskStatus task={reading} label="Reading and parsing" />}
        <Settings settings={settings} onChange={setSettings} />
      </section>
      {isReady && (
        <section class="card">
          <Choice<string>
            label="Tool"
            look="tabs"
            options={TOOLS}
            value={tool}
            onChange={(tool) => update({ tool })}
          />
          {!catalogue.value ? (
            <TaskStatus task={catalogue} label="Starting" />
          ) : tool === "search" ? (
            <Search session={session} constructions={catalogue.value.constructions} />
          ) : (
            <Complexity session={session} measures={catalogue.value.measures} />
          )}
        </section>
      )}
    </>
  );
}
