import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Dialog } from "../ui/Dialog";
import { download } from "../ui/download";
import { count } from "../ui/Prose";
import { Tabs } from "../ui/Tabs";
import { Builder } from "./Builder";
import { Copyable } from "./Copyable";
import { descriptionOf, isSecret } from "./description";
import { Embedding } from "./Embedding";
import { encodeLink, hasOverlongTrace, SAFE_LENGTH, type Shared } from "./link";

export function ShareDialog({
  reference,
  shared,
  onClose,
}: {
  /** Stands for the model, whatever becomes of its name and its text. */
  reference: string;
  shared: Shared;
  onClose(): void;
}): JSX.Element {
  const [way, setWay] = useState<"model" | "exercise">("model");
  return (
    <Dialog title="Share this model" onClose={onClose}>
      {IS_SINGLE_FILE ? (
        <AsModel shared={shared} />
      ) : (
        <div class="share-ways">
          <Tabs<typeof way>
            label="Share as"
            tabs={[
              ["model", "Model"],
              ["exercise", "Exercise"],
            ]}
            selected={way}
            onSelect={setWay}
          >
            {way === "model" ? (
              <AsModel shared={shared} />
            ) : (
              <Builder reference={reference} shared={shared} />
            )}
          </Tabs>
        </div>
      )}
    </Dialog>
  );
}

function AsModel({ shared }: { shared: Shared }): JSX.Element {
  const fragment = useMemo(() => encodeLink(shared), [JSON.stringify(shared)]);
  const link = `${location.href.replace(/[?#].*/, "")}#${fragment}`;
  const description = descriptionOf(shared.text);
  const hasSolution = description !== undefined && isSecret(description);
  return (
    <div class="share">
      {hasSolution && (
        <p class="notice">
          This link shows the exercise's solution, so it is for colleagues. The
          one for students is under Exercise.
        </p>
      )}
      <Copyable label="Link" text={link} />
      <p class="hint">
        It holds the whole model, and opens on what you see now.{" "}
        <span translate={false}>{count(link.length, "character")}</span>, and
        nothing is uploaded.
      </p>
      {hasOverlongTrace(shared) && (
        <p class="notice" role="alert">
          The observed trace is too long for a link, which opens without it.
          Send it as a file.
        </p>
      )}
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
          This copy of the playground is a local file, so its links work on this
          computer alone.
        </p>
      )}
      {!IS_SINGLE_FILE && (
        <Embedding fragment={fragment} shared={shared} isSecret={hasSolution} />
      )}
    </div>
  );
}
