// The table of `adjoin complexity`.

import { useCallback } from "preact/hooks";
import type { Catalogue } from "../engine/types";
import { Check, Notices, TaskStatus } from "../ui/controls";
import { save } from "../ui/save";
import { useStored } from "../ui/stored";
import { useTask } from "../ui/task";
import { DataTable } from "./data-table";
import type { Session } from "./session";

export function Complexity({
  session,
  measures,
}: {
  session: Session;
  measures: Catalogue["measures"];
}) {
  const [{ typed, shape }, update] = useStored("complexity", { typed: false, shape: false });
  const task = useTask(
    useCallback(
      (signal, onProgress) =>
        session.table({ kind: "complexity", typed, shape }, signal, onProgress),
      [session, typed, shape],
    ),
  );
  const table = task.status === "done" ? task.value : undefined;
  return (
    <>
      <p class="quiet">
        The counts and ratios of Lu (2010), with a row for each file, or for each record of a table.
      </p>
      <div class="toolbar">
        <div class="buttons checks">
          <Check checked={typed} onChange={(typed) => update({ typed })}>
            Count words as they were typed
          </Check>
          <Check checked={shape} onChange={(shape) => update({ shape })}>
            Add the shape of the trees
          </Check>
        </div>
        <button
          type="button"
          class="primary"
          disabled={!table}
          onClick={() => table && save("complexity.csv", table.csv)}
        >
          Download CSV
        </button>
      </div>
      <TaskStatus task={task} label="Measuring" />
      <Notices notices={table?.notices ?? []} />
      {task.value && (
        <DataTable label="Complexity" rows={task.value.rows} meanings={new Map(measures)} />
      )}
      <details>
        <summary>What the columns mean</summary>
        <dl class="glossary">
          {measures.map(([name, meaning]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{meaning}</dd>
            </div>
          ))}
        </dl>
      </details>
    </>
  );
}
