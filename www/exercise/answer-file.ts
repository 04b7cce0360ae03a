// An answer as a file to hand in, and back. docs/formats.md gives the format.
import { hasField } from "../share/panels";
import { download } from "../ui/download";
import type { Assignment } from "./assignment";

/** The student's model, and what is in the field. */
export interface Answer {
  text: string;
  answer?: string;
}

export interface AnswerFile extends Answer {
  /** Files of releases 1 and 2 do not name one. */
  exercise?: { id: string; title: string };
}

const HEADING = /^# Answer to: (.*) \[([0-9a-f]{8})\]\n/;
const ANSWER = /^[ \t]*#\?[ \t]*answer[ \t]*:(.*)\n*/im;

export function oneLine(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

/** The text that the engine marks. */
export function handedIn(
  { kind }: Assignment,
  { text, answer = "" }: Answer,
): string {
  return hasField(kind) ? `#? answer: ${oneLine(answer)}\n\n${text}` : text;
}

export function saveAnswer(assignment: Assignment, answer: Answer): void {
  const { title, id } = assignment;
  download(
    `${title} (answer).sca`,
    `# Answer to: ${title} [${id}]\n${handedIn(assignment, answer)}`,
  );
}

export function readAnswer(file: string): AnswerFile {
  const whole = file.replace(/\r\n?/g, "\n");
  const [, title = "", id] = HEADING.exec(whole) ?? [];
  return {
    text: whole.replace(HEADING, "").replace(ANSWER, ""),
    answer: ANSWER.exec(whole)?.[1]?.trim(),
    exercise: id === undefined ? undefined : { id, title },
  };
}
