// The LR parser's steps, one at a time, above the table of Figure 4 in Prolo (2002).

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Analysis, Step } from "../engine/types";
import { Scroller, StepButton } from "../ui/controls";
import { Drawing } from "../ui/drawing";

export const CATEGORIES =
  "A word’s category is not always its tag: in the English models VBZ stands for VBD and VBP too, and some words have a class of their own.";

/** The cells of a stack such as `[DT [NP JJ NN]]`. */
function cellsOf(stack: string): string[] {
  const cells: string[] = [];
  let depth = 0;
  for (const part of stack.slice(1, -1).split(" ").filter(Boolean)) {
    cells.push(depth > 0 ? `${cells.pop()} ${part}` : part);
    depth += part.split("[").length - part.split("]").length;
  }
  return cells;
}

function explained({ action }: Step, next: string | undefined): string {
  const [, label, cells] = /^bpack (.*),(\d+)$/.exec(action) ?? [];
  if (action === "shift") return `The parser reads “${next}”, and puts its category on the stack.`;
  if (label) {
    const packed = cells === "1" ? "the top cell" : `the top ${cells} cells into one`;
    return `It packs ${packed}, as the foot ${label}* of a tree that is being adjoined.`;
  }
  if (action.startsWith("accept")) return "All is read, and this tree spans it: the parse is done.";
  return action.startsWith("reduce beta")
    ? "The leaves of this tree are on the stack, so it is adjoined. They go, and what was packed in its foot comes back."
    : "The leaves of this tree are on the stack. They give way to its root, which can now be substituted.";
}

export function Steps({ analysis: { steps, words, elementary } }: { analysis: Analysis }) {
  const [place, setPlace] = useState(0);
  const row = useRef<HTMLTableRowElement>(null);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the row is that of the place
  useLayoutEffect(() => {
    const frame = row.current?.closest(".scroller");
    if (frame && row.current) frame.scrollTop = row.current.offsetTop - frame.clientHeight / 2;
  }, [place]);
  const step = steps[place];
  if (!step) return null;
  const tree = elementary[step.tree ?? -1];
  const cells = cellsOf(step.stack);
  return (
    <div class="steps">
      <div class="stepper">
        <StepButton can={place > 0} onClick={() => setPlace(place - 1)}>
          Back
        </StepButton>
        <StepButton can={place + 1 < steps.length} onClick={() => setPlace(place + 1)}>
          Step
        </StepButton>
        <input
          type="range"
          aria-label="Step"
          min={1}
          max={steps.length}
          value={place + 1}
          onInput={(it) => setPlace(it.currentTarget.valueAsNumber - 1)}
        />
        <span class="figure-of">
          {place + 1} of {steps.length}
        </span>
      </div>
      <div class="moment">
        <dl aria-live="polite">
          <dt>Stack</dt>
          <dd class="cells">
            {cells.length === 0 && <span class="quiet">empty</span>}
            {cells.map((cell, own) => (
              <code key={own}>{cell}</code>
            ))}
          </dd>
          <dt>Input</dt>
          <dd>
            <span class="read">{words.slice(0, step.read).join(" ")}</span>{" "}
            {step.read < words.length && <mark>{words[step.read]}</mark>}{" "}
            {words.slice(step.read + 1).join(" ")}
          </dd>
          <dt>Action</dt>
          <dd>
            <code>{step.action}</code> {explained(step, words[step.read])}
          </dd>
        </dl>
        {tree && (
          <figure>
            <figcaption>{tree.name}</figcaption>
            <Drawing svg={tree.svg} label={`The elementary tree ${tree.name}`} />
          </figure>
        )}
      </div>
      <Scroller label="All the steps" class="trace">
        <table>
          <thead>
            <tr>
              <th scope="col">Step</th>
              <th scope="col">Stack</th>
              <th scope="col">Input</th>
              <th scope="col">Action</th>
            </tr>
          </thead>
          <tbody>
            {steps.map(({ stack, input, action }, own) => (
              <tr
                key={own}
                ref={own === place ? row : undefined}
                aria-current={own === place}
                onClick={() => setPlace(own)}
              >
                <td>{own + 1}</td>
                <td>{stack}</td>
                <td>{input}</td>
                <td>{action}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      <p class="quiet">{CATEGORIES}</p>
    </div>
  );
}
