// Sentences to try with a grammar, and the derivations of one of them.

import { useCallback, useMemo } from "preact/hooks";
import type { Engine } from "../engine/engine";
import type { Verdict } from "../engine/types";
import { Message, TaskStatus } from "../ui/controls";
import { Nodes } from "../ui/drawing";
import { save } from "../ui/save";
import { messageOf, useTask } from "../ui/task";
import { asSentence } from "../ui/words";

export interface Trial {
  line: string;
  sentence: string;
  isStarred: boolean;
  /** A string is the limit or the failure that left it without one. */
  verdict: Verdict | string;
}

/** The page has no flags. */
function withoutAdvice(error: unknown): string {
  return messageOf(error).replace("raise it with --max-chart", "the command has a higher one");
}

/** Lines are read as `adjoin grammar test` reads them. */
export async function tryAll(
  engine: Engine,
  grammar: string,
  text: string,
  signal: AbortSignal,
): Promise<Trial[]> {
  const lines = text.split("\n").map((it) => it.trim());
  const trials: Trial[] = [];
  for (const line of lines.filter((it) => it !== "" && !it.startsWith("#"))) {
    const sentence = line.replace(/^\*\s*/, "");
    const verdict = await engine
      .call("verdict", [grammar, sentence], { signal })
      .catch(withoutAdvice);
    signal.throwIfAborted();
    trials.push({ line, sentence, isStarred: sentence !== line, verdict });
  }
  return trials;
}

function Outcome({ trial: { verdict, isStarred } }: { trial: Trial }) {
  if (typeof verdict === "string") return <span class="badge wrong">No verdict</span>;
  const { count, rejection } = verdict;
  const many = count === "inf" ? "Endless" : count.length > 9 ? "Very many" : count;
  const text = rejection ? "Rejected" : `${many} derivation${count === "1" ? "" : "s"}`;
  const isRight = isStarred === (rejection !== null);
  return (
    <span
      class={`badge ${isRight ? "right" : "wrong"}`}
      title={isRight ? "As expected" : "Not as expected"}
    >
      {isRight ? "✓" : "✗"} {text}
    </span>
  );
}

interface VerdictsProps {
  trials: Trial[];
  chosen: Trial | undefined;
  onChoose: (place: number) => void;
}

export function Verdicts({ trials, chosen, onChoose }: VerdictsProps) {
  return (
    <div class="options" role="radiogroup" aria-label="Verdicts">
      {trials.map((trial, place) => {
        const reason = typeof trial.verdict === "string" ? trial.verdict : trial.verdict.rejection;
        return (
          <label key={place}>
            <input
              type="radio"
              name="trial"
              checked={trial === chosen}
              onChange={() => onChoose(place)}
            />
            <span class="grow">
              {trial.line}
              {reason && (
                <small class="quiet">
                  <Message text={asSentence(reason)} />
                </small>
              )}
            </span>
            <Outcome trial={trial} />
          </label>
        );
      })}
    </div>
  );
}

/** The body of the library's page, which has all its text escaped, below its own heading. */
function contentOf(page: string): HTMLElement {
  const { body } = new DOMParser().parseFromString(page, "text/html");
  const content = document.createElement("div");
  for (let it = body.querySelector("h1")?.nextElementSibling; it; it = it.nextElementSibling) {
    content.append(document.importNode(it, true));
  }
  content.querySelector("details")?.setAttribute("open", "");
  // The derivation tree goes beside the derived one, above the row of elementary trees.
  for (const figure of content.querySelectorAll(".row + figure")) {
    figure.previousElementSibling?.before(figure);
  }
  for (const svg of content.querySelectorAll("svg")) {
    svg.style.setProperty("--width", `${svg.getAttribute("width")}px`);
    svg.parentElement?.classList.add("drawing", "scroller", "fitted");
  }
  return content;
}

export function Derivations({
  engine,
  grammar,
  sentence,
}: {
  engine: Engine;
  grammar: string;
  sentence: string;
}) {
  const task = useTask(
    useCallback(
      (signal) => engine.call("derivations", [grammar, sentence], { signal }),
      [engine, grammar, sentence],
    ),
  );
  const page = task.value;
  const content = useMemo(() => page && contentOf(page), [page]);
  return (
    <section class="card" aria-label="Derivations">
      <div class="toolbar">
        <h2 class="sentence-title">{sentence}</h2>
        {page && (
          <button
            type="button"
            onClick={() => save("derivations.html", new Blob([page], { type: "text/html" }))}
          >
            Save as a page
          </button>
        )}
      </div>
      <TaskStatus task={task} label="Drawing" />
      {content && <Nodes class="derivations" nodes={content} />}
    </section>
  );
}
