import type { JSX } from "preact";
import { useId, useMemo, useRef, useState } from "preact/hooks";
import { Dialog } from "../ui/Dialog";
import { download } from "../ui/download";
import { count } from "../ui/Prose";
import { encodeLink, type Shared } from "./link";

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
          {count(link.length, "character")}; nothing is uploaded.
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
        {!IS_SINGLE_FILE && (
          <Embedding fragment={fragment} name={shared.name} />
        )}
      </div>
    </Dialog>
  );
}

function Embedding({
  fragment,
  name,
}: {
  fragment: string;
  name: string;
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
  frame.title = `SCA Playground: ${name}`;
  frame.width = "100%";
  frame.height = "720";
  return (
    <>
      <Copyable label="Embed code" text={frame.outerHTML} />
      <label class="switch">
        <input
          type="checkbox"
          checked={isExercise}
          onChange={() => setIsExercise(!isExercise)}
        />
        As an exercise, in which only the thresholds can change
      </label>
      <p class="hint">
        Paste it into any page, also where scripts are not allowed, as in Moodle
        and Canvas.
      </p>
    </>
  );
}

function Copyable({
  label,
  text,
}: {
  label: string;
  text: string;
}): JSX.Element {
  const id = useId();
  const field = useRef<HTMLInputElement>(null);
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
  return (
    <div class="copyable">
      <label id={`${id}-label`} for={id}>
        {label}
      </label>
      <input
        id={id}
        ref={field}
        type="text"
        class="code"
        readOnly
        value={text}
        onFocus={(event) => event.currentTarget.select()}
      />
      <button type="button" aria-describedby={`${id}-label`} onClick={copy}>
        Copy
      </button>
      <span role="status" class="hint">
        {outcome?.text === text && outcome.message}
      </span>
    </div>
  );
}
