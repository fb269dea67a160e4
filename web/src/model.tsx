// The model that the Sentence and Corpus views parse with.

import { get, set } from "idb-keyval";
import { useCallback, useRef, useState } from "preact/hooks";
import { download } from "./engine/download";
import { Engine } from "./engine/engine";
import { useStored, warnOfStorage } from "./ui/stored";
import { messageOf, type Task, useTask } from "./ui/task";
import { capitalised, megabytes } from "./ui/words";

const OWN_KEY = "adjoin.model";

export interface Model {
  choice: string;
  /** The name of the user's own file, if they have given one. */
  ownName: string;
  file: Task<Blob | undefined>;
  /** Why the last file that the user gave was not taken. */
  refusal?: string;
  choose: (choice: string) => void;
  open: (file: File) => Promise<void>;
}

/** Nothing is downloaded until it `isNeeded`. */
export function useModel(isNeeded: boolean): Model {
  const [{ choice, ownName }, update] = useStored("model", { choice: "english", ownName: "" });
  const [own, setOwn] = useState<Blob>();
  const [refusal, setRefusal] = useState<string>();
  const chosenOwn = choice === "own" ? own : undefined;
  const file = useTask(
    useCallback(
      async (signal, onProgress) => {
        if (!isNeeded) return undefined;
        if (choice === "own") {
          const kept = chosenOwn ?? (await get<Blob>(OWN_KEY));
          if (!kept) throw new Error("the browser has not kept your model; open its file again");
          return kept;
        }
        const asset = ASSETS.models[choice] ?? ASSETS.models.english;
        return download(asset, signal, onProgress);
      },
      [isNeeded, choice, chosenOwn],
    ),
  );
  const open = async (given: File) => {
    const engine = new Engine("sentence", given);
    try {
      await engine.call("check", []);
      const contents = new Blob([await given.arrayBuffer()]);
      await set(OWN_KEY, contents).catch(warnOfStorage);
      setOwn(contents);
      setRefusal(undefined);
      update({ choice: "own", ownName: given.name });
    } catch (error) {
      setRefusal(`${given.name}: ${messageOf(error)}`);
    } finally {
      engine.stop();
    }
  };
  const choose = (choice: string) => {
    setRefusal(undefined);
    update({ choice });
  };
  return { choice, ownName, file, refusal, choose, open };
}

export function ModelPicker({ model }: { model: Model }) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <div class="model">
      <label for="model">Model</label>
      <select
        id="model"
        value={model.choice}
        onChange={({ currentTarget }) => {
          if (currentTarget.value !== "open") return model.choose(currentTarget.value);
          currentTarget.value = model.choice;
          input.current?.click();
        }}
      >
        {Object.entries(ASSETS.models).map(([name, { bytes }]) => (
          <option key={name} value={name}>
            {capitalised(name.replace("-", ", "))} ({megabytes(bytes)})
          </option>
        ))}
        {model.ownName && <option value="own">{model.ownName}</option>}
        <option value="open">Open a model file…</option>
      </select>
      <input
        ref={input}
        type="file"
        hidden
        aria-label="Model file"
        onChange={({ currentTarget }) => {
          const file = currentTarget.files?.[0];
          currentTarget.value = "";
          if (file) model.open(file);
        }}
      />
    </div>
  );
}
