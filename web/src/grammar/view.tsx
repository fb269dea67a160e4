// The Grammar view: a written grammar, sentences to try, and their derivations.

import { useCallback, useMemo, useState } from "preact/hooks";
import { Engine } from "../engine/engine";
import type { Problem } from "../engine/types";
import { FileButton, TaskStatus } from "../ui/controls";
import { Gallery } from "../ui/drawing";
import { type Route, useLink } from "../ui/link";
import { copy, save } from "../ui/save";
import { useTask } from "../ui/task";
import { toast } from "../ui/toast";
import { counted } from "../ui/words";
import { useDrafts } from "./drafts";
import { Editor } from "./editor";
import { Derivations, tryAll, Verdicts } from "./trials";

/** How long typing must pause before the grammar is checked, in milliseconds. */
const PAUSE = 200;
/** A link and the browser's storage each hold a few times as much. */
const LARGEST_FILE = 500_000;
const NO_PROBLEMS: Problem[] = [];

const NOTATION = [
  ["a: (S b c)", "A tree called a, with the words b and c"],
  ["NP!", "A place where a tree with the root NP is substituted"],
  ["VP*", "The foot of an auxiliary tree"],
  ["<e>", "An empty leaf"],
  ["(V <>)", "An anchor, for a word of the lexicon"],
  ["S@NA, S@OA", "No adjunction here; an obligatory one"],
  ["NP~0", "A subscript, to tell two nodes apart"],
  ["NP.t:<num>", "A feature at the top of a node. The bottom is NP.b."],
  ["entry go/V: a", "The lemma go anchors the tree a"],
  ["word went: go/V", "A form of that lemma"],
  ["start S", "The root of a sentence"],
];

function pause(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, PAUSE));
}

export function GrammarView({ route }: { route: Route }) {
  const drafts = useDrafts(route);
  const { grammar, sentences } = drafts.draft;
  const link = useLink(route, "grammar", { grammar, sentences });
  const [discards, setDiscards] = useState(0);
  const [choice, setChoice] = useState({ name: drafts.name, place: 0 });
  const engine = useMemo(() => new Engine("whole"), []);

  const check = useTask(
    useCallback(
      async (signal: AbortSignal) => {
        await pause();
        return engine.call("checkGrammar", [grammar], { signal });
      },
      [engine, grammar],
    ),
  );
  const trying = useTask(
    useCallback(
      async (signal) => {
        await pause();
        const { treeCount } = await engine.call("checkGrammar", [grammar], { signal });
        if (treeCount === null) return undefined;
        return { grammar, trials: await tryAll(engine, grammar, sentences, signal) };
      },
      [engine, grammar, sentences],
    ),
  );
  const report = check.value;
  const trials = trying.value?.trials ?? [];
  const chosen = trials[choice.name === drafts.name ? choice.place : 0] ?? trials[0];

  const open = async ([file]: File[]) => {
    if (!file) return;
    try {
      if (file.size > LARGEST_FILE)
        return toast(`${file.name} is past the limit of 500 kB. The command reads it.`);
      const text = new TextDecoder("utf-8", { fatal: true }).decode(await file.arrayBuffer());
      drafts.open(file.name, text.replaceAll("\r\n", "\n"));
    } catch {
      toast(`${file.name} could not be read as text in UTF-8.`);
    }
  };
  const discard = () => {
    if (!confirm(drafts.isExample ? "Discard your changes?" : `Delete “${drafts.name}”?`)) return;
    drafts.discard();
    setDiscards(discards + 1);
  };

  return (
    <>
      <div class="columns workbench">
        <section class="card">
          <div class="toolbar">
            <div class="grammar-choice">
              <label class="heading" for="grammars">
                Grammar
              </label>
              <select
                id="grammars"
                value={drafts.name}
                onChange={(it) => drafts.choose(it.currentTarget.value)}
              >
                {drafts.names.map((name) => (
                  <option key={name}>{name}</option>
                ))}
              </select>
            </div>
            <div class="buttons">
              {drafts.isEdited && (
                <button type="button" onClick={discard}>
                  {drafts.isExample ? "Reset" : "Delete"}
                </button>
              )}
              <FileButton onFiles={open}>Open</FileButton>
              <button type="button" onClick={() => save("grammar.tag", new Blob([grammar]))}>
                Save
              </button>
              <button type="button" onClick={() => copy("the link", link)}>
                Copy link
              </button>
            </div>
          </div>
          <Editor
            key={`${discards} ${drafts.name}`}
            text={grammar}
            problems={report?.problems ?? NO_PROBLEMS}
            onChange={(grammar) => drafts.edit({ grammar })}
          />
          {report ? (
            <p class="quiet" role="status">
              {report.treeCount !== null && `${counted(report.treeCount, "tree")}, `}
              {report.problems.length > 0
                ? counted(report.problems.length, "problem")
                : "no problems"}
            </p>
          ) : (
            <TaskStatus task={check} label="Checking" />
          )}
          <details>
            <summary>The notation</summary>
            <dl class="glossary code">
              {NOTATION.map(([written, meaning]) => (
                <div key={written}>
                  <dt>{written}</dt>
                  <dd>{meaning}</dd>
                </div>
              ))}
            </dl>
          </details>
        </section>
        <section class="card">
          <label class="heading" for="trials">
            Sentences to try
          </label>
          <p class="quiet">
            One a line, with spaces between the words. Put * before one that should be rejected.
          </p>
          <textarea
            id="trials"
            rows={5}
            autocapitalize="off"
            spellcheck={false}
            value={sentences}
            onInput={(it) => drafts.edit({ sentences: it.currentTarget.value })}
          />
          {trying.status === "done" && !trying.value && (
            <p class="empty">Mend the grammar’s errors to try them.</p>
          )}
          <Verdicts
            trials={trials}
            chosen={chosen}
            onChoose={(place) => setChoice({ name: drafts.name, place })}
          />
          <TaskStatus task={trying} label="Parsing" />
        </section>
      </div>
      {trying.value && chosen && typeof chosen.verdict !== "string" && (
        <Derivations engine={engine} grammar={trying.value.grammar} sentence={chosen.sentence} />
      )}
      {report?.treeCount ? (
        <section class="card">
          <h2>
            {report.trees.length < report.treeCount
              ? `The first ${report.trees.length} trees of the grammar`
              : "The trees of the grammar"}
          </h2>
          <Gallery trees={report.trees} />
        </section>
      ) : null}
    </>
  );
}
