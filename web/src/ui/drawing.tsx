// The library's drawings, which have all their text escaped.

import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { NamedTree } from "../engine/types";
import { Scroller } from "./controls";

export function useSvg(svg: string, label: string): SVGSVGElement {
  return useMemo(() => {
    const parsed = new DOMParser().parseFromString(svg, "image/svg+xml");
    const element = document.importNode(parsed.documentElement, true) as Element as SVGSVGElement;
    element.setAttribute("role", "img");
    element.setAttribute("aria-label", label);
    element.style.setProperty("--width", `${element.getAttribute("width")}px`);
    return element;
  }, [svg, label]);
}

/** Shows nodes that Preact does not manage. */
export function Nodes({ nodes, class: look }: { nodes: Node; class: string }) {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => holder.current?.replaceChildren(nodes), [nodes]);
  return <div ref={holder} class={look} />;
}

export function Drawing({ svg, label }: { svg: string; label: string }) {
  return <Nodes class="drawing" nodes={useSvg(svg, label)} />;
}

export function WideDrawing({ svg, label }: { svg: string; label: string }) {
  return (
    <Scroller label={label} class="fitted">
      <Drawing svg={svg} label={label} />
    </Scroller>
  );
}

export function Gallery({ trees }: { trees: NamedTree[] }) {
  return (
    <div class="gallery">
      {trees.map(({ name, svg }, place) => (
        <figure key={place}>
          <figcaption>{name}</figcaption>
          <Drawing svg={svg} label={`The elementary tree ${name}`} />
        </figure>
      ))}
    </div>
  );
}
