// The grammars that the user has worked on. Each keeps its own edits, so that none replaces another.

import { useEffect } from "preact/hooks";
import type { Route } from "../ui/link";
import { useStored } from "../ui/stored";
import { type Draft, EXAMPLES } from "./examples";

interface Shelf {
  current: string;
  /** The edited examples, and the grammars of links and files. */
  drafts: Record<string, Draft>;
}

function all({ drafts }: Shelf): Record<string, Draft> {
  return { ...EXAMPLES, ...drafts };
}

/** Turns to a draft, which is added under a new name unless the shelf has it already. */
function opened(shelf: Shelf, name: string, draft: Draft): Shelf {
  const drafts = all(shelf);
  const isIt = (it: string) =>
    drafts[it]?.grammar === draft.grammar && drafts[it]?.sentences === draft.sentences;
  const known = [shelf.current, ...Object.keys(drafts)].find(isIt);
  if (known) return { ...shelf, current: known };
  let current = name;
  for (let number = 2; current in drafts; number++) current = `${name} (${number})`;
  return { current, drafts: { ...shelf.drafts, [current]: draft } };
}

function linked(route: Route, shelf: Shelf): Shelf {
  const grammar = route.view === "grammar" ? route.fields.get("grammar") : null;
  if (grammar === null) return shelf;
  return opened(shelf, "From a link", { grammar, sentences: route.fields.get("sentences") ?? "" });
}

export function useDrafts(route: Route) {
  const defaults: Shelf = { current: "Agreement", drafts: {} };
  const [shelf, update] = useStored("grammar", defaults, (it) => linked(route, it));
  useEffect(() => update((it) => linked(route, it)), [route, update]);
  const drafts = all(shelf);
  const name = Object.hasOwn(drafts, shelf.current) ? shelf.current : defaults.current;
  const draft = drafts[name] as Draft;
  return {
    names: Object.keys(drafts),
    name,
    draft,
    isExample: Object.hasOwn(EXAMPLES, name),
    isEdited: Object.hasOwn(shelf.drafts, name),
    choose: (current: string) => update({ current }),
    open: (name: string, grammar: string) =>
      update((it) => opened(it, name, { grammar, sentences: "" })),
    edit: (change: Partial<Draft>) =>
      update((it) => ({
        drafts: { ...it.drafts, [name]: { ...draft, ...it.drafts[name], ...change } },
      })),
    /** An example is then as it first was, and any other grammar is gone. */
    discard: () =>
      update(({ drafts }) => ({
        drafts: Object.fromEntries(Object.entries(drafts).filter(([it]) => it !== name)),
      })),
  };
}
