// How the files are read. Each setting shows its flag, since the library's messages name those.

import type { ReadingSettings } from "../engine/types";
import { Check } from "../ui/controls";

export const DEFAULT_SETTINGS: ReadingSettings = {
  form: "auto",
  encoding: "",
  textField: "",
  idField: "",
  keepFields: "",
  sheet: "",
  bodyOnly: false,
};

const FORMS = {
  auto: "Guess for each file",
  text: "running text",
  paragraphs: "a paragraph a line",
  lines: "a sentence a line",
  tokens: "tokens, a sentence a line",
  tagged: "word/TAG, a sentence a line",
  conllu: "CoNLL-U",
  penn: "the Penn Treebank's tagged files",
  vertical: "a token a line",
  csv: "a table",
  tsv: "a table with tabs",
  jsonl: "JSON Lines",
  markdown: "Markdown",
  html: "HTML",
  subtitles: "SubRip or WebVTT",
  parsed: "the JSON of adjoin parse",
};

const FIELDS = [
  ["textField", "Column with the text", "--text-field", "text"],
  ["idField", "Column with the id", "--id-field", "id"],
  ["keepFields", "Columns to keep", "--keep-fields", "such as level, age"],
  ["sheet", "Sheet of a workbook", "--sheet", "the first with the text"],
  ["encoding", "Encoding", "--encoding", "guessed; or such as latin2"],
] as const;

interface SettingsProps {
  settings: ReadingSettings;
  onChange: (change: Partial<ReadingSettings>) => void;
}

export function Settings({ settings, onChange }: SettingsProps) {
  const changed = Object.entries(DEFAULT_SETTINGS).filter(
    ([name, usual]) => settings[name as keyof ReadingSettings] !== usual,
  );
  return (
    <details>
      <summary>
        How the files are read
        {changed.length > 0 && <span class="quiet"> · {changed.length} changed</span>}
      </summary>
      <div class="fields">
        <label>
          <span>
            Form <code>--input</code>
          </span>
          <select
            value={settings.form}
            onChange={(it) => onChange({ form: it.currentTarget.value })}
          >
            {Object.entries(FORMS).map(([form, meaning]) => (
              <option key={form} value={form}>
                {form === "auto" ? meaning : `${form}: ${meaning}`}
              </option>
            ))}
          </select>
        </label>
        {FIELDS.map(([field, name, flag, usual]) => (
          <label key={field}>
            <span>
              {name} <code>{flag}</code>
            </span>
            <input
              type="text"
              autocapitalize="off"
              spellcheck={false}
              placeholder={usual}
              defaultValue={settings[field]}
              onChange={(it) => onChange({ [field]: it.currentTarget.value })}
            />
          </label>
        ))}
      </div>
      <Check checked={settings.bodyOnly} onChange={(bodyOnly) => onChange({ bodyOnly })}>
        Leave out headings and lists of references <code>--body-only</code>
      </Check>
    </details>
  );
}
