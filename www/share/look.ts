// The line `# sca-playground name="value" …`. It gives an embed's attributes in a Markdown block, and
// the panels and the theme in a teacher's file.

/** The embed's attributes that are not part of a link. */
export interface Look {
  panels?: string;
  theme?: string;
}

export const MARK = /^\s*#[ \t]*sca-playground(?=\s)(.*)\r?\n/;
const ATTRIBUTE = /([\w-]+)(?:=(?:"([^"]*)"|'([^']*)'|(\S+)))?/g;

export function markLine(attributes: object): string {
  const given = Object.entries(attributes).filter(([, value]) => value);
  const written = given.map(([name, value]) => ` ${name}="${value}"`);
  return `# sca-playground${written.join("")}\n`;
}

/** Those on the text's first line. */
export function markedAttributes(text: string): [string, string][] {
  const [, attributes = ""] = MARK.exec(text) ?? [];
  return Array.from(
    attributes.matchAll(ATTRIBUTE),
    ([, name = "", ...values]) => [name, values.join("")],
  );
}

export function lookOf(text: string): Look {
  const { panels, theme } = Object.fromEntries(markedAttributes(text));
  return { panels, theme };
}

export function withLook(text: string, look: Look): string {
  return look.panels || look.theme ? markLine(look) + text : text;
}
