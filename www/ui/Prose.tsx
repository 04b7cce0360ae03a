import type { JSX } from "preact";

/** A message of the engine, with what it puts in backticks set as code. */
export function Prose({ text }: { text: string }): JSX.Element {
  const parts = text.split(/`([^`]+)`/);
  return (
    <>
      {parts.map((part, index) =>
        index % 2 === 1 ? <code key={index}>{part}</code> : part,
      )}
    </>
  );
}

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString("en")} ${noun}${amount === 1 ? "" : "s"}`;
}

export function listed(items: string[]): string {
  return new Intl.ListFormat("en-GB").format(items);
}

export function sentence(text: string): string {
  return (
    text.charAt(0).toUpperCase() +
    text.slice(1) +
    (/[.?]$/.test(text) ? "" : ".")
  );
}
