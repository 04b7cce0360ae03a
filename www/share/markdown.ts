// A model as Markdown that embed.js turns into an embed.

export function markdownEmbed(
  text: string,
  attributes: Record<string, string | undefined>,
  script: URL,
): string {
  const given = Object.entries(attributes).filter(([, value]) => value);
  const mark = [
    "# sca-playground",
    ...given.map(([name, value]) => `${name}="${value}"`),
  ];
  // Longer than any run of backticks in the model, which would otherwise end it.
  const fence = (text.match(/`{3,}/g) ?? []).reduce(
    (longest, run) => (run.length < longest.length ? longest : `${run}\``),
    "```",
  );
  const address = script.href.replaceAll("&", "&amp;");
  return `<script src="${address}"></script>\n\n${fence}sca\n${mark.join(" ")}\n${text.trimEnd()}\n${fence}\n`;
}
