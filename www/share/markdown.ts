// A model as Markdown that embed.js turns into an embed.
import type { Shared } from "./link";

export function markdownEmbed(
  { text, system, check }: Shared,
  script: URL,
  isExercise: boolean,
): string {
  const mark = [
    "# sca-playground",
    system && `system="${system}"`,
    check && `check="${check}"`,
    isExercise && "exercise",
  ].filter(Boolean);
  // Longer than any run of backticks in the model, which would otherwise end it.
  const fence = (text.match(/`{3,}/g) ?? []).reduce(
    (longest, run) => (run.length < longest.length ? longest : `${run}\``),
    "```",
  );
  const address = script.href.replaceAll("&", "&amp;");
  return `<script src="${address}"></script>\n\n${fence}sca\n${mark.join(" ")}\n${text.trimEnd()}\n${fence}\n`;
}
