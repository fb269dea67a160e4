// The address, as in `#sentence?text=Kim+left`. No server is sent what follows the `#`.

import { useEffect, useState } from "preact/hooks";

export const VIEWS = ["sentence", "corpus", "grammar"] as const;
export type View = (typeof VIEWS)[number];

export interface Route {
  view: View;
  fields: URLSearchParams;
}

function route(): Route {
  const [, name, fields] = /^#?([^?]*)\??(.*)$/s.exec(location.hash) ?? [];
  return {
    view: VIEWS.find((it) => it === name) ?? "sentence",
    fields: new URLSearchParams(fields),
  };
}

export function useRoute(): Route {
  const [current, setCurrent] = useState(route);
  useEffect(() => {
    const follow = () => setCurrent(route());
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  return current;
}

/** Keeps these fields in the address while the view is shown, and gives the link. */
export function useLink(current: Route, view: View, fields: Record<string, string>): string {
  const link = new URL(`#${view}?${new URLSearchParams(fields)}`, location.href).href;
  useEffect(() => {
    if (current.view !== view) return;
    let timer: number | undefined;
    const show = () => {
      try {
        if (route().view === view) history.replaceState(null, "", link);
      } catch {
        // Safari allows only so many changes in a few seconds.
        timer = window.setTimeout(show, 1000);
      }
    };
    show();
    return () => clearTimeout(timer);
  }, [current, view, link]);
  return link;
}
