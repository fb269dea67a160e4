// The JSON that crosses to and from web/binding.

export type Show = "phrases" | "gaps" | "dependencies" | "derivation" | "steps";

export interface SentenceRequest {
  text: string;
  /** With none, it is the sentence that holds the character `edited`. */
  sentence?: number;
  edited: number;
  parse: number;
  show: Show;
}

export interface Label {
  name: string;
  meanings: [name: string, meaning: string][];
  words: string;
  confidence: number | null;
  /** The labels below it end here. */
  end: number;
}

export interface Picture {
  svg: string;
  latex: string;
  /** Brackets, or CoNLL-U. */
  text: string;
  /** One for each text of the SVG, or none. */
  labels: Label[];
}

export interface NamedTree {
  name: string;
  svg: string;
}

export type Phrase = [label: string, words: string];

export interface Candidate {
  probability: number;
  gained: Phrase[];
  lost: Phrase[];
}

export interface Step {
  stack: string;
  input: string;
  action: string;
  read: number;
  tree: number | null;
}

export interface Analysis {
  sentences: string[];
  sentence: number;
  parses: Candidate[];
  words: string[];
  remark: string | null;
  picture: Picture;
  derived: string | null;
  elementary: NamedTree[];
  steps: Step[];
}

export interface ReadingSettings {
  form: string;
  encoding: string;
  textField: string;
  idField: string;
  keepFields: string;
  sheet: string;
  bodyOnly: boolean;
}

export interface Stretch {
  bytes: number;
  sentences: number;
  tokens: number;
  form: string | null;
  faults: string[];
}

export type Query = { constructions: string[] } | { pattern: string; gaps: boolean };

export type TableKind =
  | { kind: "complexity"; typed: boolean; shape: boolean }
  | { kind: "counts" | "matches"; query: Query };

export interface Line {
  text: string;
  sentence: number;
  pattern: string;
  /** The place of the match among the labels of its tree. */
  node: number;
  line: [before: string, match: string, after: string];
}

export interface Catalogue {
  constructions: [name: string, description: string][];
  measures: [name: string, meaning: string][];
}

export interface Problem {
  line: number;
  fatal: boolean;
  cause: string;
}

export interface GrammarReport {
  problems: Problem[];
  /** None if the grammar does not load. */
  treeCount: number | null;
  trees: NamedTree[];
}

export interface Verdict {
  count: string;
  rejection: string | null;
}
