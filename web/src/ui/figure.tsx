// A picture to explore and to take away.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Label, Picture } from "../engine/types";
import { Nodes, useSvg } from "./drawing";
import { copy, savePng, saveSvg } from "./save";
import { percent } from "./words";

/** A bracket that is less likely than this to be right is marked. */
export const SURE = 0.9;
const ZOOMS = [0.15, 0.25, 0.35, 0.5, 0.7, 1, 1.4, 2];

export function isUnsure(label: Label): boolean {
  return label.confidence !== null && label.confidence < SURE;
}

function says(label: Label | undefined): label is Label {
  return label !== undefined && (label.meanings.length > 0 || label.words !== "");
}

interface FigureProps {
  picture: Picture;
  /** What it shows, for those who cannot see it. */
  label: string;
  fileName: string;
  textForm?: string;
  hint?: string;
  /** The place of the label to start at. */
  focus?: number;
}

export function Figure({
  picture,
  label,
  fileName,
  textForm = "brackets",
  hint,
  focus,
}: FigureProps) {
  const { labels } = picture;
  const svg = useSvg(picture.svg, label);
  const stage = useRef<HTMLElement>(null);
  const [zoom, setZoom] = useState<number | "whole">();
  const [chosen, setChosen] = useState<{ of: Element; place: number }>();
  const place = chosen?.of === svg ? chosen.place : (focus ?? -1);
  const active = labels[place];

  useLayoutEffect(() => {
    svg.querySelectorAll("text").forEach((text, own) => {
      const it = labels[own];
      text.classList.toggle("known", says(it));
      text.classList.toggle("unsure", it !== undefined && isUnsure(it));
      text.classList.toggle("active", own === place);
      text.classList.toggle("below", own > place && own < (labels[place]?.end ?? 0));
    });
  }, [svg, labels, place]);

  // A tree that is too wide starts with its focus, or its root, in view.
  // biome-ignore lint/correctness/useExhaustiveDependencies: and again at each zoom
  useLayoutEffect(() => {
    const [frame, start] = [stage.current, svg.querySelectorAll("text")[focus ?? 0]];
    if (!frame || !start) return;
    const offset = start.getBoundingClientRect().x - frame.getBoundingClientRect().x;
    frame.scrollLeft += offset - frame.clientWidth / 2;
  }, [svg, focus, zoom]);

  const point = ({ target }: PointerEvent) => {
    const text = (target as Element).closest("text");
    const own = text ? [...svg.querySelectorAll("text")].indexOf(text) : -1;
    if (says(labels[own])) setChosen({ of: svg, place: own });
  };

  const move = (event: KeyboardEvent) => {
    const places = labels.flatMap((it, own) => (says(it) ? [own] : []));
    const moves: Record<string, number | undefined> = {
      ArrowRight: places.find((it) => it > place),
      ArrowLeft: places.findLast((it) => it < place),
      Home: places[0],
      End: places.at(-1),
    };
    const next = moves[event.key];
    if (next === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    setChosen({ of: svg, place: next });
    svg.querySelectorAll("text")[next]?.scrollIntoView({ block: "nearest", inline: "center" });
  };

  const zoomBy = (direction: 1 | -1) => {
    const now = svg.getBoundingClientRect().width / svg.viewBox.baseVal.width;
    const next =
      direction > 0 ? ZOOMS.find((it) => it > now * 1.05) : ZOOMS.findLast((it) => it < now / 1.05);
    setZoom(next ?? zoom);
  };

  return (
    <div class="figure">
      <section
        ref={stage}
        class={`scroller stage ${typeof zoom === "number" ? "zoomed" : (zoom ?? "fitted")}`}
        style={{ "--zoom": zoom }}
        aria-label={label}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and the arrow keys choose labels
        tabIndex={0}
        onPointerOver={point}
        onKeyDown={move}
      >
        <Nodes class="drawing" nodes={svg} />
      </section>
      <div class="explanation" aria-live="polite">
        {active ? (
          <Explanation label={active} />
        ) : (
          <span class="quiet">
            {hint ?? "Point at a label, or use the arrow keys in the tree, to see what it means."}
          </span>
        )}
      </div>
      <div class="toolbar">
        <div class="buttons">
          <button type="button" aria-label="Zoom out" class="square" onClick={() => zoomBy(-1)}>
            −
          </button>
          <button type="button" aria-label="Zoom in" class="square" onClick={() => zoomBy(1)}>
            +
          </button>
          <button type="button" onClick={() => setZoom("whole")}>
            Fit
          </button>
        </div>
        <div class="buttons">
          <button type="button" onClick={() => saveSvg(fileName, picture.svg)}>
            Save SVG
          </button>
          <button type="button" onClick={() => savePng(fileName, picture.svg)}>
            Save PNG
          </button>
          <button type="button" onClick={() => copy(`the ${textForm}`, picture.text)}>
            Copy {textForm}
          </button>
          <button type="button" onClick={() => copy("the LaTeX", picture.latex)}>
            Copy LaTeX
          </button>
        </div>
      </div>
    </div>
  );
}

function Explanation({ label }: { label: Label }) {
  const meanings = label.meanings.length > 0 ? label.meanings : [[label.name, ""]];
  return (
    <>
      {meanings.map(([name, meaning]) => (
        <span key={name}>
          <b class="label">{name}</b> {meaning}
        </span>
      ))}
      {label.confidence !== null && (
        <span class={isUnsure(label) ? "doubt" : "quiet"}>{percent(label.confidence)} sure</span>
      )}
      {label.words && <q class="words">{label.words}</q>}
    </>
  );
}
