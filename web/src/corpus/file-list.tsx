// The files of the corpus, and what was wrong with them.

import { useState } from "preact/hooks";
import { Message, Note, Pager, Scroller } from "../ui/controls";
import { counted, number } from "../ui/words";
import type { CorpusFile } from "./files";
import type { Library } from "./library";
import type { Outcome } from "./session";

const PAGE = 10;

interface FileListProps {
  library: Library;
  files: CorpusFile[];
  outcomes?: Map<CorpusFile, Outcome>;
}

function Messages({ label, messages }: { label: string; messages: string[] }) {
  return (
    <Scroller label={label} class="grow">
      <ul class="messages">
        {messages.map((message, place) => (
          <li key={place}>
            <Message text={message} />
          </li>
        ))}
      </ul>
    </Scroller>
  );
}

function readAs(outcome: Outcome | undefined): string {
  if (!outcome) return "waiting";
  if (outcome.faults.length > 0) return outcome.sentences > 0 ? "read in part" : "not read";
  return outcome.form ?? (outcome.sentences > 0 ? "read" : "empty");
}

export function FileList({ library, files, outcomes }: FileListProps) {
  const [wanted, setStart] = useState(0);
  const start = wanted < files.length ? wanted : 0;
  const read = files.flatMap((file) => outcomes?.get(file) ?? []);
  const sum = (part: "sentences" | "tokens") => read.reduce((sum, it) => sum + it[part], 0);
  const faults = files.flatMap((file) => {
    const { faults = [], moreFaults = 0 } = outcomes?.get(file) ?? {};
    return moreFaults > 0
      ? [...faults, `${file.name}: ${counted(moreFaults, "more fault")}`]
      : faults;
  });
  const notices = read.flatMap((it) => it.notices);
  return (
    <>
      <details class="files">
        <summary>
          <b>
            {library.isExample ? "Example: three made-up essays" : counted(files.length, "file")}
          </b>
          {read.length > 0 && (
            <span class="quiet">
              {" · "}
              {counted(sum("sentences"), "sentence")} · {counted(sum("tokens"), "token")}
            </span>
          )}
        </summary>
        <Scroller label="Files">
          <table>
            <thead>
              <tr>
                <th scope="col">File</th>
                <th scope="col">Read as</th>
                <th scope="col" class="number">
                  Sentences
                </th>
                <th scope="col" class="number">
                  Tokens
                </th>
                <td />
              </tr>
            </thead>
            <tbody>
              {files.slice(start, start + PAGE).map((file) => {
                const outcome = outcomes?.get(file);
                return (
                  <tr key={file.id}>
                    <th scope="row">{file.name}</th>
                    <td class={outcome?.faults.length ? "wrong" : ""}>{readAs(outcome)}</td>
                    <td class="number">{outcome && number(outcome.sentences)}</td>
                    <td class="number">{outcome && number(outcome.tokens)}</td>
                    <td class="number">
                      {!library.isExample && (
                        <button
                          type="button"
                          class="link"
                          aria-label={`Remove ${file.name}`}
                          onClick={() => library.remove([file])}
                        >
                          Remove
                        </button>
                      )}
                    </td>
                  </tr>
                );
              })}
            </tbody>
          </table>
        </Scroller>
        <Pager start={start} size={PAGE} total={files.length} onChange={setStart} />
      </details>
      {!library.isExample && (
        <div class="toolbar">
          <span class="quiet">This browser keeps the files until you remove them.</span>
          <button type="button" onClick={() => library.remove(files)}>
            Remove all
          </button>
        </div>
      )}
      {faults.length > 0 && (
        <Note kind="error">
          <Messages label="What could not be read" messages={faults} />
        </Note>
      )}
      {notices.length > 0 && (
        <Note kind="warning">
          <Messages label="Notices" messages={notices} />
        </Note>
      )}
      {[...faults, ...notices].some((it) => it.includes(" --")) && (
        <p class="quiet">The flags that these messages name are under “How the files are read”.</p>
      )}
    </>
  );
}
