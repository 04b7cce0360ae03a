// The language reference as sections, and the search in them.

export interface Section {
  title: string;
  isMinor: boolean;
  body: HTMLElement;
}

/** `html` is the project's own page, rendered at build time. */
export function sectionsOf(html: string): Section[] {
  const start = (title: string, isMinor: boolean): Section => ({
    title,
    isMinor,
    body: document.createElement("div"),
  });
  const sections = [start("Overview", false)];
  const page = new DOMParser().parseFromString(html, "text/html");
  for (const block of [...page.body.children]) {
    if (block.matches("h2, h3"))
      sections.push(start(block.textContent ?? "", block.matches("h3")));
    sections.at(-1)?.body.append(block);
  }
  return sections;
}

/** Copies of the sections that have every word of the query, with those words marked. */
export function search(sections: Section[], query: string): Section[] {
  const words = query
    .split(/\s+/)
    .filter(Boolean)
    .map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  if (words.length === 0) return sections;
  const has = (body: HTMLElement, word: string): boolean =>
    new RegExp(word, "i").test(body.textContent ?? "");
  const anyWord = new RegExp(`(${words.join("|")})`, "i");
  return sections
    .filter(({ body }) => words.every((word) => has(body, word)))
    .map((section) => {
      const body = section.body.cloneNode(true) as HTMLElement;
      mark(body, anyWord);
      return { ...section, body };
    });
}

function mark(node: Node, pattern: RegExp): void {
  if (!(node instanceof Text)) {
    for (const child of [...node.childNodes]) mark(child, pattern);
    return;
  }
  const pieces = node.data
    .split(pattern)
    .map((text, index) =>
      index % 2 === 0
        ? text
        : Object.assign(document.createElement("mark"), { textContent: text }),
    );
  node.replaceWith(...pieces);
}
