// State that survives a reload.

import { useCallback, useState } from "preact/hooks";
import { toast } from "./toast";

let hasWarned = false;

export function warnOfStorage(): void {
  if (!hasWarned) toast("The browser has no room to keep your work, so a reload will lose it.");
  hasWarned = true;
}

/** Fields that are missing, or of another type than their defaults, get the defaults. */
export function load<T extends object>(key: string, defaults: T): T {
  try {
    const stored = JSON.parse(localStorage.getItem(`adjoin.${key}`) ?? "{}");
    const fields = Object.entries(defaults).map(([name, value]) => [
      name,
      typeof stored[name] === typeof value && stored[name] !== null ? stored[name] : value,
    ]);
    return Object.fromEntries(fields);
  } catch {
    return defaults;
  }
}

/** `initial` may change what was stored before it is first shown. */
export function useStored<T extends object>(
  key: string,
  defaults: T,
  initial: (stored: T) => T = (it) => it,
): [T, (change: Partial<T> | ((last: T) => Partial<T>)) => void] {
  const [value, setValue] = useState(() => initial(load(key, defaults)));
  const update = useCallback(
    (change: Partial<T> | ((last: T) => Partial<T>)) =>
      setValue((last) => {
        const next = { ...last, ...(typeof change === "function" ? change(last) : change) };
        try {
          localStorage.setItem(`adjoin.${key}`, JSON.stringify(next));
        } catch {
          warnOfStorage();
        }
        return next;
      }),
    [key],
  );
  return [value, update];
}
