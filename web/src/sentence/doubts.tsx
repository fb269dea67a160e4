// Where the parser hesitated: its other parses, and its unsure brackets.

import type { Candidate, Label, Phrase } from "../engine/types";
import { isUnsure, SURE } from "../ui/figure";
import { percent } from "../ui/words";

const SHOWN_PHRASES = 3;
const SHOWN_WORDS = 7;
const FEWEST_BRACKETS = 3;
const MOST_BRACKETS = 10;

function Bracket({ phrase: [label, text] }: { phrase: Phrase }) {
  const words = text.split(" ");
  const short = [...words.slice(0, 3), "…", ...words.slice(-3)].join(" ");
  return (
    <span class="bracket" title={text}>
      <b class="label">{label}</b> <bdi>{words.length > SHOWN_WORDS ? short : text}</bdi>
    </span>
  );
}

function Difference({ name, phrases }: { name: string; phrases: Phrase[] }) {
  if (phrases.length === 0) return null;
  const more = phrases.length - SHOWN_PHRASES;
  return (
    <span class="difference">
      <span class="quiet">{name}</span>
      {phrases.slice(0, SHOWN_PHRASES).map((it) => (
        <Bracket key={it.join()} phrase={it} />
      ))}
      {more > 0 && <span class="quiet">and {more} more</span>}
    </span>
  );
}

interface ParsesProps {
  parses: Candidate[];
  parse: number;
  onChoose: (parse: number) => void;
}

export function Parses({ parses, parse, onChoose }: ParsesProps) {
  return (
    <section class="card">
      <h2 id="parses">Next best parses</h2>
      <p class="quiet">
        {parses.length > 1
          ? "Choose one to see it above. The figure is the probability of the parser’s steps; the order also weighs the brackets."
          : "The parser found no other tree."}
      </p>
      <div class="options" role="radiogroup" aria-labelledby="parses">
        {parses.map(({ probability, gained, lost }, place) => (
          <label key={place}>
            <input
              type="radio"
              name="parse"
              checked={place === parse}
              onChange={() => onChoose(place)}
            />
            <span class="grow">
              {place === 0 && "The parser’s choice"}
              {place > 0 &&
                gained.length + lost.length === 0 &&
                "The same phrases, stacked another way"}
              <Difference name="With" phrases={gained} />
              <Difference name="Without" phrases={lost} />
            </span>
            <span class="figure-of">{percent(probability)}</span>
          </label>
        ))}
      </div>
    </section>
  );
}

export function Unsure({ labels }: { labels: Label[] }) {
  const unsure = labels.filter(isUnsure);
  const leastSure = labels
    .filter((it) => it.confidence !== null)
    .sort((a, b) => (a.confidence ?? 0) - (b.confidence ?? 0))
    .slice(0, Math.min(Math.max(unsure.length, FEWEST_BRACKETS), MOST_BRACKETS));
  return (
    <section class="card">
      <h2>Unsure brackets</h2>
      <p class="quiet">
        {unsure.length > 0
          ? `The least sure come first. Those less than ${percent(SURE)} likely to be right are underlined in the tree.`
          : `Every bracket is at least ${percent(SURE)} likely to be right. These are the least sure.`}
      </p>
      <ul class="options">
        {leastSure.map((it) => (
          <li key={labels.indexOf(it)}>
            <span class="grow">
              <Bracket phrase={[it.name, it.words]} />
            </span>
            <span class={`figure-of ${isUnsure(it) ? "doubt" : ""}`}>
              {percent(it.confidence ?? 0)}
            </span>
          </li>
        ))}
      </ul>
    </section>
  );
}
