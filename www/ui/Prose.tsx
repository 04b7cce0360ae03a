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

export function count(amount: number | string, noun: string): string {
  return `${numeral(amount)} ${noun}${Number(amount) === 1 ? "" : "s"}`;
}

// Making a format takes far longer than using it.
const NUMBERS = new Intl.NumberFormat("en");
const LISTS = new Intl.ListFormat("en-GB");

/** Past a trillion, the power of ten says more than the digits. Those may be too many for a number. */
function numeral(amount: number | string): string {
  const digits =
    typeof amount === "string" ? amount : BigInt(Math.round(amount)).toString();
  if (digits.length <= 12) return NUMBERS.format(Number(amount));
  const [leading, carry] = Number(`${digits[0]}.${digits.slice(1, 9)}`)
    .toExponential(1)
    .split("e");
  const power = String(digits.length - 1 + Number(carry)).replace(
    /\d/g,
    (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(Number(digit)),
  );
  return `${leading} × 10${power}`;
}

export function listed(items: string[]): string {
  return LISTS.format(items);
}

/** A list of which only the start is named, if it is long. */
export function abridged(items: string[]): string {
  return listed(
    items.length > 4
      ? [...items.slice(0, 3), `${items.length - 3} more`]
      : items,
  );
}

export function shortened(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most)}…` : text;
}

export function sentence(text: string): string {
  return withFullStop(text.charAt(0).toUpperCase() + text.slice(1));
}

/** A message that ends in a question, as "did you mean `water`?" does, needs none. */
export function withFullStop(text: string): string {
  return /[.?]$/.test(text) ? text : `${text}.`;
}
