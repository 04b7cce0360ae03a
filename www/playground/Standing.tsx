// Whose the open model is, and whether it will still be there tomorrow.
import type { JSX } from "preact";
import type { Desk, Standing } from "./desk";

const WORDS: Record<Standing, string> = {
  example: "An example. Change it, and you have a copy of your own.",
  shared: "Shared by link, and not one of your models.",
  stored: "Saved in this browser. “Back up” puts your models in a file.",
  unstored: "Not saved. “Download” it before you close this tab.",
};

const BADGES: Partial<Record<Standing, string>> = {
  shared: "Shared",
  unstored: "Not saved",
};

export function StandingLine({ desk }: { desk: Desk }): JSX.Element {
  const standing = desk.standing.value;
  return (
    <>
      <span class="message">{WORDS[standing]}</span>
      {standing === "shared" && (
        <button type="button" class="small" onClick={() => desk.keepCopy()}>
          Keep a copy
        </button>
      )}
    </>
  );
}

export function StandingBadge({
  desk,
  id,
}: {
  desk: Desk;
  id: string;
}): JSX.Element | null {
  const standing = desk.standing.value;
  const badge = BADGES[standing];
  if (!badge) return null;
  return (
    <small id={id} class={`standing ${standing}`}>
      {badge}
    </small>
  );
}
