// A whole model in a URL's fragment. docs/formats.md gives the format.
import { deflateSync, Inflate, strToU8 } from "fflate";
import type { Selection } from "../session/selection";
import { flag, selectionIn, word } from "./selection-fields";

export interface Shared extends Selection {
  name: string;
  text: string;
  /** Asks the playground to put the model in the library as soon as the link opens. */
  keep?: boolean;
}

export class LinkError extends Error {}

/** Some chat apps refuse longer messages. */
export const SAFE_LENGTH = 2000;

/** A log can be far longer than any address, so a link leaves out one beyond this length. */
export const MAX_TRACE_LENGTH = 50_000;

const VERSION = 1;
/** Room for the largest model that the engine reads. */
const MAX_INFLATED_BYTES = 20 << 20;
/** A piece inflates at most a thousandfold, so the cap is never far exceeded. */
const PIECE_BYTES = 1024;

const DAMAGED =
  "This link is cut short or damaged, so its model cannot be opened. Ask for the whole link, or for the model as a file.";

/** Whether a fragment is meant as a model, sound or not. `#top` is not. */
export function isLink(fragment: string): boolean {
  return /^#?sca(=|%3d|$)/i.test(fragment);
}

export function hasOverlongTrace({ trace }: Shared): boolean {
  return trace !== undefined && trace.text.length > MAX_TRACE_LENGTH;
}

/** Without the `#`. It ends in a hexadecimal digit, since chat apps drop trailing punctuation. */
export function encodeLink(shared: Shared): string {
  const trace = hasOverlongTrace(shared) ? undefined : shared.trace;
  const json = JSON.stringify({ ...shared, trace });
  const packed = deflateSync(strToU8(json), { level: 9 });
  const base64 = btoa(
    Array.from(packed, (byte) => String.fromCharCode(byte)).join(""),
  );
  const body = `${VERSION}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
  return `sca=${body}.${checksum(body)}`;
}

/** Throws a `LinkError`, and nothing else. */
export function decodeLink(fragment: string): Shared {
  // Mail programs escape characters of a link.
  const plain = fragment.replace(/%([0-9a-f]{2})/gi, (_, code: string) =>
    String.fromCharCode(Number.parseInt(code, 16)),
  );
  const version = Number(/^#?sca=(\d+)\./.exec(plain)?.[1]);
  if (version > VERSION) {
    throw new LinkError(
      "This link was made by a newer version of SCA Playground. Reload the page, or open the link where it was made.",
    );
  }
  // What follows the checksum is not ours: punctuation, or a tracker's `?utm_source=…`.
  const [, body = "", data = "", sum] =
    /^#?sca=(1\.([\w-]+))\.([0-9a-f]{8})/.exec(plain) ?? [];
  if (sum !== checksum(body)) throw new LinkError(DAMAGED);
  try {
    const bytes = atob(data.replaceAll("-", "+").replaceAll("_", "/"));
    return validated(
      JSON.parse(inflate(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)))),
    );
  } catch (error) {
    throw error instanceof LinkError ? error : new LinkError(DAMAGED);
  }
}

function inflate(packed: Uint8Array): string {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let [text, size] = ["", 0];
  const stream = new Inflate((chunk, isLast) => {
    size += chunk.length;
    if (size > MAX_INFLATED_BYTES) {
      throw new LinkError(
        `This link unpacks to more than the limit of ${MAX_INFLATED_BYTES >> 20} MB, so it was not opened.`,
      );
    }
    text += decoder.decode(chunk, { stream: !isLast });
  });
  for (let start = 0; start < packed.length; start += PIECE_BYTES) {
    stream.push(
      packed.subarray(start, start + PIECE_BYTES),
      start + PIECE_BYTES >= packed.length,
    );
  }
  return text;
}

function validated(fields: Record<string, unknown>): Shared {
  const { text, name, keep } = fields;
  if (typeof text !== "string") throw new LinkError(DAMAGED);
  return {
    text,
    name: word(name)?.slice(0, 200) || "Shared model",
    keep: flag(keep),
    ...selectionIn(fields),
  };
}

/** CRC-32 of ASCII text, as eight hexadecimal digits. */
export function checksum(text: string): string {
  let crc = ~0;
  for (let index = 0; index < text.length; index += 1) {
    crc ^= text.charCodeAt(index);
    for (let bit = 0; bit < 8; bit += 1)
      crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return (~crc >>> 0).toString(16).padStart(8, "0");
}
