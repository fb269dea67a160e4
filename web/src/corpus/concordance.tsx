// The lines of a concordance, each of which opens its tree.

import { useCallback, useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Line } from "../engine/types";
import { Pager, TaskStatus } from "../ui/controls";
import { Figure } from "../ui/figure";
import { useTask } from "../ui/task";
import type { Concordance } from "./session";

const PAGE = 50;
const CLOSING_MARK = /^[.,;:?!)\]’”]/;

export function Lines({ found, namesPatterns }: { found: Concordance; namesPatterns: boolean }) {
  const [wanted, setStart] = useState(0);
  const [opened, setOpened] = useState<{ place: number; line: Line }>();
  const page = useTask(
    useCallback(
      async () => ({ start: wanted, lines: await found.lines(wanted, PAGE) }),
      [found, wanted],
    ),
  );
  if (found.total === 0) return <p class="empty">Nothing in these files matches.</p>;
  if (!page.value) return <TaskStatus task={page} label="Searching" />;
  const { start, lines } = page.value;
  return (
    <>
      <p class="quiet">Choose a line to see its tree.</p>
      <ol class="concordance" aria-label="Concordance">
        {lines.map((line, own) => (
          <li key={own}>
            <button type="button" onClick={() => setOpened({ place: start + own, line })}>
              <span class="before">
                <span>{line.line[0]}</span>
              </span>{" "}
              <span class="after">
                <mark>{line.line[1]}</mark>
                {CLOSING_MARK.test(line.line[2]) ? "" : " "}
                {line.line[2]}
              </span>{" "}
              <span class="source" title={line.text}>
                <span>
                  {namesPatterns && `${line.pattern} · `}
                  {line.text} · {line.sentence}
                </span>
              </span>
            </button>
          </li>
        ))}
      </ol>
      <Pager start={start} size={PAGE} total={found.total} onChange={setStart} />
      {opened && <TreeDialog found={found} {...opened} onClose={() => setOpened(undefined)} />}
    </>
  );
}

interface TreeDialogProps {
  found: Concordance;
  place: number;
  line: Line;
  onClose: () => void;
}

function TreeDialog({ found, place, line, onClose }: TreeDialogProps) {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  const tree = useTask(useCallback(() => found.picture(place), [found, place]));
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} aria-labelledby={heading} onClose={onClose} {...{ closedby: "any" }}>
      <div class="toolbar">
        <h2 id={heading}>
          {line.text}, sentence {line.sentence}
        </h2>
        <button type="button" onClick={() => dialog.current?.close()}>
          Close
        </button>
      </div>
      <TaskStatus task={tree} label="Drawing" />
      {tree.value && (
        <Figure
          picture={tree.value}
          label="The tree of the match"
          fileName="match"
          focus={line.node}
        />
      )}
    </dialog>
  );
}
