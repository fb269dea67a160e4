// A search by construction or by pattern, with the tables of `adjoin grep`.

import { useCallback, useMemo, useState } from "preact/hooks";
import type { Catalogue, Query } from "../engine/types";
import { Check, Choice, Notices, TaskStatus } from "../ui/controls";
import { save } from "../ui/save";
import { useStored } from "../ui/stored";
import { useTask } from "../ui/task";
import { counted, number } from "../ui/words";
import { Lines } from "./concordance";
import { DataTable } from "./data-table";
import type { Session } from "./session";

const WAYS = [
  ["construction", "By construction"],
  ["pattern", "By pattern"],
] as const;

const RESULTS = [
  ["concordance", "Concordance"],
  ["counts", "Counts"],
] as const;

const RELATIONS = [
  ["A < B", "B is a child of A"],
  ["A << B", "B is below A"],
  ["A > B", "B is the parent of A"],
  ["A $ B", "They are sisters"],
  ["A $+ B", "B is the next sister of A"],
  ["A . B", "The words of B come just after those of A"],
  ["A <# B", "B is the head child of A"],
  ["A !< B", "A has no child B"],
  ["/^VB/", "A label that starts with VB"],
  ["{give}", "Any form of the word “give”"],
  ["__", "Any node"],
  ["/-SBJ/", "A subject. Trees have function tags and gaps if the pattern names any."],
];

interface SearchProps {
  session: Session;
  constructions: Catalogue["constructions"];
}

export function Search({ session, constructions }: SearchProps) {
  const defaults = {
    way: "construction",
    names: "passive",
    pattern: "NP < PP",
    gaps: false,
    result: "concordance",
  };
  const [{ way, names, pattern, gaps, result }, update] = useStored("search", defaults);
  const [draft, setDraft] = useState(pattern);
  const query = useMemo((): Query | undefined => {
    if (way === "pattern") return pattern.trim() ? { pattern, gaps } : undefined;
    return names ? { constructions: names.split(",") } : undefined;
  }, [way, names, pattern, gaps]);
  const chosen = names.split(",");
  const toggle = (name: string) => {
    const all = constructions.map(([it]) => it);
    update({ names: all.filter((it) => chosen.includes(it) !== (it === name)).join() });
  };
  return (
    <>
      <Choice<string>
        label="Search"
        options={WAYS}
        value={way}
        onChange={(way) => update({ way })}
      />
      {way === "pattern" ? (
        <>
          <form
            class="pattern"
            onSubmit={(event) => {
              event.preventDefault();
              update({ pattern: draft });
            }}
          >
            <input
              type="text"
              aria-label="Pattern"
              autocapitalize="off"
              autocorrect="off"
              spellcheck={false}
              value={draft}
              onInput={(it) => setDraft(it.currentTarget.value)}
            />
            <button type="submit" class="primary">
              Search
            </button>
          </form>
          <Check checked={gaps} onChange={(gaps) => update({ gaps })}>
            Always search trees with function tags and gaps <code>--gaps</code>
          </Check>
          <details>
            <summary>How to write a pattern, in the language of Tregex</summary>
            <dl class="glossary code">
              {RELATIONS.map(([written, meaning]) => (
                <div key={written}>
                  <dt>{written}</dt>
                  <dd>{meaning}</dd>
                </div>
              ))}
            </dl>
          </details>
        </>
      ) : (
        <>
          <fieldset class="choice chips" aria-label="Constructions">
            {constructions.map(([name, description]) => (
              <label key={name} title={description}>
                <input
                  type="checkbox"
                  checked={chosen.includes(name)}
                  onChange={() => toggle(name)}
                />
                <span>{name}</span>
              </label>
            ))}
          </fieldset>
          <ul class="messages quiet">
            {constructions
              .filter(([name]) => chosen.includes(name))
              .map(([name, description]) => (
                <li key={name}>
                  <b>{name}</b> {description}
                </li>
              ))}
          </ul>
        </>
      )}
      {query ? (
        <Results
          key={JSON.stringify(query)}
          session={session}
          query={query}
          result={result}
          onResult={(result) => update({ result })}
        />
      ) : (
        <p class="empty">
          {way === "pattern" ? "Type a pattern." : "Choose one or more constructions."}
        </p>
      )}
    </>
  );
}

interface QueryProps {
  session: Session;
  query: Query;
}

function Results({
  session,
  query,
  result,
  onResult,
}: QueryProps & { result: string; onResult: (result: string) => void }) {
  const task = useTask(
    useCallback(
      (signal, onProgress) => session.concordance(query, signal, onProgress),
      [session, query],
    ),
  );
  const [wanted, setWanted] = useState<{ kind: "matches" | "counts" }>();
  const download = useTask(
    useCallback(
      async (signal, onProgress) => {
        if (!wanted) return;
        const { csv } = await session.table({ kind: wanted.kind, query }, signal, onProgress);
        if (!signal.aborted) save(`${wanted.kind}.csv`, csv);
      },
      [session, query, wanted],
    ),
  );
  const found = task.status === "done" ? task.value : undefined;
  if (!found) return <TaskStatus task={task} label="Searching" />;
  return (
    <>
      <div class="toolbar ruled">
        <div class="buttons">
          <Choice<string> label="Results" options={RESULTS} value={result} onChange={onResult} />
          <b role="status">
            {found.isCutShort
              ? `The first ${number(found.total)} matches`
              : counted(found.total, "match", "matches")}
          </b>
        </div>
        <div class="buttons">
          <button type="button" onClick={() => setWanted({ kind: "matches" })}>
            Download matches
          </button>
          <button type="button" onClick={() => setWanted({ kind: "counts" })}>
            Download counts
          </button>
        </div>
      </div>
      {wanted && <TaskStatus task={download} label="Writing the CSV" />}
      {found.isCutShort && <p class="quiet">The counts and the downloads have all the matches.</p>}
      <Notices notices={found.notices} />
      {result === "counts" ? (
        <Counts session={session} query={query} />
      ) : (
        <Lines
          found={found}
          namesPatterns={"constructions" in query && query.constructions.length > 1}
        />
      )}
    </>
  );
}

function Counts({ session, query }: QueryProps) {
  const task = useTask(
    useCallback(
      (signal, onProgress) => session.table({ kind: "counts", query }, signal, onProgress),
      [session, query],
    ),
  );
  if (!task.value) return <TaskStatus task={task} label="Counting" />;
  return <DataTable label="Counts" rows={task.value.rows} />;
}
