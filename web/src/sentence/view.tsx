// The Sentence view: a text, and the tree of one of its sentences.

import { useCallback, useEffect, useMemo, useState } from "preact/hooks";
import { compiledModule } from "../engine/download";
import { Engine } from "../engine/engine";
import type { Analysis, Show } from "../engine/types";
import { Choice, Note, StepButton, TaskStatus } from "../ui/controls";
import { Gallery, WideDrawing } from "../ui/drawing";
import { Figure } from "../ui/figure";
import { type Route, useLink } from "../ui/link";
import { copy } from "../ui/save";
import { useStored } from "../ui/stored";
import { useTask } from "../ui/task";
import { Parses, Unsure } from "./doubts";
import { CATEGORIES, Steps } from "./steps";

const SHOWS: [Show, string][] = [
  ["phrases", "Phrases"],
  ["gaps", "Functions and gaps"],
  ["dependencies", "Dependencies"],
  ["derivation", "TAG derivation"],
  ["steps", "Parser steps"],
];

const FIRST_EXAMPLE = "The book that she wrote won a prize.";
const EXAMPLES: [name: string, text: string][] = [
  ["Relative", FIRST_EXAMPLE],
  ["Ambiguity", "I saw the man on the hill with a telescope."],
  ["Question", "Which book did you say that she had borrowed?"],
  ["Passive", "The window was broken by a neighbour's ball."],
  ["Control", "Kim promised to leave before the others arrived."],
];

interface Work {
  text: string;
  show: Show;
}

function linked(route: Route, work: Work): Work {
  const fields = route.view === "sentence" ? route.fields : new URLSearchParams();
  const show = SHOWS.find(([it]) => it === (fields.get("show") ?? work.show))?.[0] ?? "phrases";
  return { text: fields.get("text") ?? work.text, show };
}

/** It counts Unicode characters, as the library does. */
function firstDifference(before: string, after: string): number {
  const [old, own] = [[...before], [...after]];
  const place = own.findIndex((it, place) => it !== old[place]);
  return place < 0 ? own.length : place;
}

export function SentenceView({ route, model }: { route: Route; model?: Blob }) {
  const defaults: Work = { text: FIRST_EXAMPLE, show: "phrases" };
  const [{ text, show }, update] = useStored("sentence", defaults, (it) => linked(route, it));
  useEffect(() => update((it) => linked(route, it)), [route, update]);
  const link = useLink(route, "sentence", { text, show });

  // A choice of sentence and parse holds only for the text and the model that it was made for.
  const [choice, setChoice] = useState({ text, model, sentence: 0, parse: 0 });
  const sentence = choice.text === text ? choice.sentence : undefined;
  const parse = choice.text === text && choice.model === model ? choice.parse : 0;
  const choose = (sentence: number, parse: number) => setChoice({ text, model, sentence, parse });
  const [edit, setEdit] = useState({ text, place: 0 });
  const edited = edit.text === text ? edit.place : 0;
  const type = (typed: string) => {
    setEdit({ text: typed, place: firstDifference(text, typed) });
    update({ text: typed });
  };

  // The module comes down beside the model. If that fails, the engine tries again and reports it.
  useEffect(() => void compiledModule("sentence").catch(() => {}), []);
  const engine = useMemo(() => model && new Engine("sentence", model), [model]);
  useEffect(() => () => engine?.stop(), [engine]);
  const task = useTask(
    useCallback(
      async (signal) => {
        const request = { text: text.toWellFormed?.() ?? text, sentence, edited, parse, show };
        return engine && { show, analysis: await engine.call("analyse", [request], { signal }) };
      },
      [engine, text, sentence, edited, parse, show],
    ),
  );
  const analysis = task.value?.analysis;

  return (
    <>
      <section class="card">
        <div class="toolbar">
          <label class="heading" for="sentence">
            Type a sentence
          </label>
          <button type="button" onClick={() => copy("the link", link)}>
            Copy link
          </button>
        </div>
        <textarea
          id="sentence"
          class="sentence-box"
          rows={2}
          dir="auto"
          spellcheck={false}
          value={text}
          onInput={(it) => type(it.currentTarget.value)}
        />
        <div class="buttons examples">
          <span class="quiet">Examples</span>
          {EXAMPLES.map(([name, text]) => (
            <button type="button" class="chip" key={name} onClick={() => update({ text })}>
              {name}
            </button>
          ))}
        </div>
      </section>
      <section class="card" aria-busy={task.status === "running"}>
        <Choice
          label="Show"
          look="tabs"
          options={SHOWS}
          value={show}
          onChange={(show) => update({ show })}
        />
        {engine && <TaskStatus task={task} label="Parsing" />}
        {analysis && analysis.sentences.length > 1 && (
          <div class="pager">
            <StepButton
              can={analysis.sentence > 0}
              onClick={() => choose(analysis.sentence - 1, 0)}
            >
              Previous
            </StepButton>
            <span>
              Sentence {analysis.sentence + 1} of {analysis.sentences.length}
            </span>
            <StepButton
              can={analysis.sentence + 1 < analysis.sentences.length}
              onClick={() => choose(analysis.sentence + 1, 0)}
            >
              Next
            </StepButton>
          </div>
        )}
        {analysis?.remark && <Note kind="warning">{analysis.remark}</Note>}
        {analysis && task.value ? (
          <Shown analysis={analysis} show={task.value.show} />
        ) : (
          !task.error && (
            <p class="empty">
              {analysis === null
                ? "The tree appears here as you type."
                : "The tree will appear here."}
            </p>
          )
        )}
      </section>
      {analysis && (
        <div class="columns">
          <Parses
            parses={analysis.parses}
            parse={parse}
            onChoose={(parse) => choose(analysis.sentence, parse)}
          />
          {analysis.picture.labels.some((it) => it.confidence !== null) && (
            <Unsure labels={analysis.picture.labels} />
          )}
        </div>
      )}
    </>
  );
}

function Shown({ analysis, show }: { analysis: Analysis; show: Show }) {
  const { picture } = analysis;
  const words = analysis.words.join(" ");
  if (show === "steps") return <Steps key={picture.text} analysis={analysis} />;
  if (show === "dependencies") {
    const label = `The dependencies of: ${words}`;
    return <Figure picture={picture} label={label} fileName="dependencies" textForm="CoNLL-U" />;
  }
  if (show !== "derivation") {
    return <Figure picture={picture} label={`The tree of: ${words}`} fileName="tree" />;
  }
  return (
    <>
      <Figure
        picture={picture}
        label={`The derivation of: ${words}`}
        fileName="derivation"
        hint="Each node is an elementary tree. A dashed line is a substitution and a solid line an adjunction, at the address beside it."
      />
      <h2>Elementary trees</h2>
      <p class="quiet">
        Another tree is substituted at ↓. A beta tree is adjoined at a node, which then hangs from
        its foot, *. {CATEGORIES}
      </p>
      <Gallery trees={analysis.elementary} />
      <details>
        <summary>The tree that they derive, before it is flattened</summary>
        {analysis.derived && <WideDrawing svg={analysis.derived} label="The derived tree" />}
      </details>
    </>
  );
}
