// A model as Markdown that embed.js turns into an embed.
import { markLine } from "./look";

export function markdownEmbed(
  text: string,
  attributes: Record<string, string | undefined>,
  script: URL,
): string {
  // Longer than any run of backticks in the model, which would otherwise end it.
  const fence = (text.match(/`{3,}/g) ?? []).reduce(
    (longest, run) => (run.length < longest.length ? longest : `${run}\``),
    "```",
  );
  const address = script.href.replaceAll("&", "&amp;");
  return `<script src="${address}"></script>\n\n${fence}sca\n${markLine(attributes)}${text.trimEnd()}\n${fence}\n`;
}
