// An editor for the native form, with the problems marked at their lines.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorView, highlightActiveLine, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Problem } from "../engine/types";
import { Message } from "../ui/controls";

/** Only for colours. The library reads the grammar. */
const TOKENS: [RegExp, string | null][] = [
  [/^#.*/, "comment"],
  [/^"(\\.|[^"\\])*"?/, null],
  [/^(<[^<>\n]*>|[◇ε])/, "atom"],
  [/^(@\w+|[!↓*])/, "keyword"],
  [/^[^\s(){}<>@!↓*◇":=,]+/, null],
];
const STATEMENT = /^(start|family|entry|word|clitics|option|attach|include|unused|template)(?=\s)/;

const language = StreamLanguage.define({
  languageData: { commentTokens: { line: "#" } },
  token(stream) {
    if (stream.sol() && stream.match(STATEMENT)) return "keyword";
    if (stream.sol() && stream.match(/^[^\s#(){}:]+(?=:)/)) return "typeName";
    const found = TOKENS.find(([pattern]) => stream.match(pattern));
    if (!found) stream.next();
    return found?.[1] ?? null;
  },
});

function lineOf(view: EditorView, number: number) {
  return view.state.doc.line(Math.max(1, Math.min(number, view.state.doc.lines)));
}

interface EditorProps {
  /** It is read once. For another text, give the editor another key. */
  text: string;
  problems: Problem[];
  onChange: (text: string) => void;
}

export function Editor({ text, problems, onChange }: EditorProps) {
  const holder = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const latest = useRef({ text, onChange });
  latest.current = { text, onChange };

  useLayoutEffect(() => {
    const own = new EditorView({
      parent: holder.current as HTMLElement,
      doc: latest.current.text,
      extensions: [
        lineNumbers(),
        lintGutter(),
        history(),
        highlightActiveLine(),
        bracketMatching(),
        language,
        syntaxHighlighting(classHighlighter),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Grammar", tabindex: "0" }),
        EditorView.updateListener.of((update) => {
          if (update.docChanged) latest.current.onChange(update.state.doc.toString());
        }),
      ],
    });
    view.current = own;
    return () => own.destroy();
  }, []);

  useLayoutEffect(() => {
    const own = view.current;
    if (!own) return;
    const marks = problems.map(({ line, fatal, cause }) => {
      const { from, to } = lineOf(own, line);
      return {
        from,
        to,
        message: cause,
        severity: fatal ? ("error" as const) : ("warning" as const),
      };
    });
    own.dispatch(setDiagnostics(own.state, marks));
  }, [problems]);

  const goTo = (line: number) => {
    const own = view.current;
    own?.dispatch({ selection: { anchor: lineOf(own, line).from }, scrollIntoView: true });
    own?.focus();
  };

  return (
    <>
      <div ref={holder} class="editor" />
      <ul class="problems" aria-label="Problems">
        {problems.map(({ line, fatal, cause }, place) => (
          <li key={place} class={`note ${fatal ? "error" : "warning"}`}>
            <button type="button" class="link" onClick={() => goTo(line)}>
              Line {line}
            </button>
            <span class="grow">
              {fatal ? "Error" : "Warning"}: <Message text={cause} />
            </span>
          </li>
        ))}
      </ul>
    </>
  );
}
