// The small parts that every view uses.

import type { ComponentChildren } from "preact";
import { useId, useRef } from "preact/hooks";
import type { Task } from "./task";
import { asSentence, number } from "./words";

/** A message of the library, with what it quotes in backticks set as code. */
export function Message({ text }: { text: string }) {
  if (text.includes("\n")) return <pre class="message">{text}</pre>;
  const parts = text.split(/`([^`]+)`/);
  return <>{parts.map((part, place) => (place % 2 ? <code key={place}>{part}</code> : part))}</>;
}

export function Note(props: { kind?: "error" | "warning"; children: ComponentChildren }) {
  return (
    <div class={`note ${props.kind ?? ""}`} role={props.kind === "error" ? "alert" : undefined}>
      {props.children}
    </div>
  );
}

export function Notices({ notices }: { notices: string[] }) {
  return (
    <>
      {notices.map((notice) => (
        <Note kind="warning" key={notice}>
          <span>
            <Message text={asSentence(notice)} />
          </span>
        </Note>
      ))}
    </>
  );
}

interface ProgressProps {
  label: string;
  share?: number;
  onCancel?: () => void;
}

/** It fades in late, so that quick work does not flicker. */
export function Progress({ label, share, onCancel }: ProgressProps) {
  return (
    <div class="progress">
      <span>{label}</span>
      {share === undefined ? (
        <progress aria-label={label} key="unknown" />
      ) : (
        <progress aria-label={label} value={share} />
      )}
      {onCancel && (
        <button type="button" onClick={onCancel}>
          Cancel
        </button>
      )}
    </div>
  );
}

/** The progress of a task, or why it has no result. */
export function TaskStatus({ task, label }: { task: Task<unknown>; label: string }) {
  if (task.status === "done") return null;
  if (task.status === "running") {
    return <Progress label={label} share={task.share} onCancel={task.stop} />;
  }
  return (
    <Note kind={task.error ? "error" : undefined}>
      <span>
        <Message text={asSentence(task.error ?? "cancelled")} />
      </span>
      <button type="button" onClick={task.restart}>
        Try again
      </button>
    </Note>
  );
}

interface ChoiceProps<T> {
  label: string;
  options: readonly (readonly [value: T, name: string])[];
  value: T;
  onChange: (value: T) => void;
  look?: "tabs" | "pills";
}

/** Radio buttons, so the arrow keys work. */
export function Choice<T>({ label, options, value, onChange, look = "pills" }: ChoiceProps<T>) {
  const group = useId();
  return (
    <div class={`choice ${look}`} role="radiogroup" aria-label={label}>
      {options.map(([own, name]) => (
        <label key={name}>
          <input type="radio" name={group} checked={own === value} onChange={() => onChange(own)} />
          <span>{name}</span>
        </label>
      ))}
    </div>
  );
}

interface CheckProps {
  checked: boolean;
  onChange: (checked: boolean) => void;
  children: ComponentChildren;
}

export function Check({ checked, onChange, children }: CheckProps) {
  return (
    <label class="check">
      <input
        type="checkbox"
        checked={checked}
        onChange={(it) => onChange(it.currentTarget.checked)}
      />
      <span>{children}</span>
    </label>
  );
}

interface FileButtonProps {
  kind?: "one" | "several" | "folder";
  class?: string;
  onFiles: (files: File[]) => void;
  children: string;
}

export function FileButton({ kind = "one", onFiles, children, class: look }: FileButtonProps) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" class={look} onClick={() => input.current?.click()}>
        {children}
      </button>
      <input
        ref={input}
        type="file"
        hidden
        aria-label={children}
        multiple={kind !== "one"}
        {...(kind === "folder" ? { webkitdirectory: true } : {})}
        onChange={({ currentTarget }) => {
          const files = [...(currentTarget.files ?? [])];
          currentTarget.value = "";
          if (files.length > 0) onFiles(files);
        }}
      />
    </>
  );
}

interface PagerProps {
  start: number;
  size: number;
  total: number;
  onChange: (start: number) => void;
}

export function Pager({ start, size, total, onChange }: PagerProps) {
  if (total <= size) return null;
  const end = Math.min(total, start + size);
  return (
    <div class="pager">
      <StepButton can={start > 0} onClick={() => onChange(start - size)}>
        Previous
      </StepButton>
      <span aria-live="polite">
        {number(start + 1)}–{number(end)} of {number(total)}
      </span>
      <StepButton can={end < total} onClick={() => onChange(end)}>
        Next
      </StepButton>
    </div>
  );
}

/** It is never `disabled`, which would take the focus from someone who has stepped to the end. */
export function StepButton(props: { can: boolean; onClick: () => void; children: string }) {
  return (
    <button type="button" aria-disabled={!props.can} onClick={() => props.can && props.onClick()}>
      {props.children}
    </button>
  );
}

/** What scrolls must be able to take the focus, for those who use the keyboard. */
export function Scroller(props: { label: string; class?: string; children: ComponentChildren }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: as above
    <section class={`scroller ${props.class ?? ""}`} aria-label={props.label} tabIndex={0}>
      {props.children}
    </section>
  );
}
