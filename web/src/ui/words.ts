// Numbers and messages, as the page words them.

export function number(count: number): string {
  return count.toLocaleString("en");
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${number(count)} ${count === 1 ? one : many}`;
}

/** It never rounds to certainty. */
export function percent(share: number): string {
  if (share < 0.001) return "<0.1%";
  if (share > 0.99) return ">99%";
  return `${(100 * share).toFixed(share < 0.1 ? 1 : 0)}%`;
}

export function megabytes(bytes: number): string {
  return `${Math.round(bytes / 1e6)} MB`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** The library's messages start in lower case, and have no full stop. */
export function asSentence(message: string): string {
  const stop = /[.?!]$/.test(message) || message.includes("\n") ? "" : ".";
  return capitalised(message) + stop;
}
