import type { JSX } from "preact";
import { useId, useMemo, useRef, useState } from "preact/hooks";
import { Dialog } from "../ui/Dialog";
import { download } from "../ui/download";
import { count } from "../ui/Prose";
import { encodeLink, type Shared } from "./link";
import { markdownEmbed } from "./markdown";

/** Some chat apps refuse longer messages. */
const SAFE_LENGTH = 2000;

export function ShareDialog({
  shared,
  onClose,
}: {
  shared: Shared;
  onClose(): void;
}): JSX.Element {
  const fragment = useMemo(() => encodeLink(shared), [JSON.stringify(shared)]);
  const link = `${location.href.replace(/[?#].*/, "")}#${fragment}`;
  return (
    <Dialog title="Share this model" onClose={onClose}>
      <div class="share">
        <Copyable label="Link" text={link} />
        <p class="hint">
          It holds the whole model, and opens on what you see now.{" "}
          <span translate={false}>{count(link.length, "character")}</span>, and
          nothing is uploaded.
        </p>
        {link.length > SAFE_LENGTH && (
          <p class="notice" role="alert">
            Some apps cut links of over {count(SAFE_LENGTH, "character")}. The
            file is safer.{" "}
            <button
              type="button"
              class="small"
              onClick={() => download(`${shared.name}.sca`, shared.text)}
            >
              Download the file
            </button>
          </p>
        )}
        {location.protocol === "file:" && (
          <p class="notice">
            This copy of the playground is a local file, so its links work on
            this computer alone.
          </p>
        )}
        {!IS_SINGLE_FILE && <Embedding fragment={fragment} shared={shared} />}
      </div>
    </Dialog>
  );
}

function Embedding({
  fragment,
  shared,
}: {
  fragment: string;
  shared: Shared;
}): JSX.Element {
  const [isExercise, setIsExercise] = useState(false);
  const frame = document
    .createElement("template")
    .content.ownerDocument.createElement("iframe");
  frame.setAttribute(
    "src",
    new URL(
      `embed.html${isExercise ? "?exercise" : ""}#${fragment}`,
      location.href,
    ).href,
  );
  frame.title = `SCA Playground: ${shared.name}`;
  frame.width = "100%";
  frame.height = "720";
  return (
    <>
      <Copyable label="Embed code" text={frame.outerHTML} />
      <p class="hint">
        Paste it into any page, also where scripts are not allowed, as in Moodle
        and Canvas.
      </p>
      <Copyable
        label="Markdown"
        rows={5}
        text={markdownEmbed(
          shared,
          new URL("embed.js", location.href),
          isExercise,
        )}
      />
      <p class="hint">
        For sites written in Markdown. The model stays readable there, and may
        have blank lines.
      </p>
      <label class="switch">
        <input
          type="checkbox"
          checked={isExercise}
          onChange={() => setIsExercise(!isExercise)}
        />
        Embed it as an exercise, in which only the thresholds can change
      </label>
    </>
  );
}

function Copyable({
  label,
  text,
  rows,
}: {
  label: string;
  text: string;
  /** For a text with line breaks. */
  rows?: number;
}): JSX.Element {
  const id = useId();
  const field = useRef<HTMLInputElement & HTMLTextAreaElement>(null);
  const [outcome, setOutcome] = useState<{ text: string; message: string }>();
  const copy = async (): Promise<void> => {
    field.current?.select();
    try {
      await navigator.clipboard.writeText(text);
      setOutcome({ text, message: "Copied." });
    } catch {
      setOutcome({
        text,
        message:
          "The browser does not allow copying. It is selected: press Ctrl+C or ⌘C.",
      });
    }
  };
  const common = {
    id,
    ref: field,
    class: "code",
    translate: false,
    readOnly: true,
    value: text,
    onFocus: () => field.current?.select(),
  };
  return (
    <div class="copyable">
      <label id={`${id}-label`} for={id}>
        {label}
      </label>
      {rows ? (
        <textarea {...common} rows={rows} wrap="off" />
      ) : (
        <input {...common} type="text" />
      )}
      <button type="button" aria-describedby={`${id}-label`} onClick={copy}>
        Copy
      </button>
      <span role="status" class="hint" translate={false}>
        {outcome?.text === text && outcome.message}
      </span>
    </div>
  );
}
