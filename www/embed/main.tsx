// The page inside an embed's frame. It imports nothing that can reach storage.
import { effect } from "@preact/signals";
import { render } from "preact";
import { countAsWork } from "../engine/activity";
import { reader } from "../engine/engine";
import {
  accessOf,
  assignmentOf,
  firstSystem,
  restrictionOf,
} from "../exercise/assignment";
import { Attempt } from "../exercise/attempt";
import { Session } from "../session/session";
import { decodeLink, type Shared } from "../share/link";
import "../styles/index.css";
import { confineAdviceTo } from "../engine/engine";
import { ignoreStrayPresses } from "../ui/double-press";
import { keepFocus } from "../ui/keep-focus";
import { Prose, sentence } from "../ui/Prose";
import { panelsOf } from "../workspace/Workspace";
import { Embed } from "./Embed";
import { keepDraft, keptDraft } from "./kept-draft";
import type { Draft, FromFrame, SentModel, ToFrame } from "./protocol";
import { readSettings, shownParts } from "./settings";
import { verdictsOf, verdictsOfAttempt } from "./verdicts";

/** A model may be given as the fragment of its link, so that a page does not show its solution. */
const PACKED = /^\s*sca=\d+\./;

const settings = readSettings(new URLSearchParams(location.search));
const root = document.createElement("div");
root.className = `embed ${settings.host === "fitted" ? "" : "fixed"}`;
document.documentElement.dataset.theme = settings.theme;
document.body.append(root);
keepFocus();
ignoreStrayPresses();

function tell(message: FromFrame): void {
  // Any page may embed this one, and it learns only what becomes of its own model.
  parent.postMessage(message, "*");
}

function modelFromHost(): Promise<SentModel & { draft?: Draft }> {
  return new Promise((resolve) => {
    addEventListener(
      "message",
      ({ source, data }: MessageEvent<ToFrame | null>) => {
        if (source !== parent || !data) return;
        if (data.sca === "theme")
          document.documentElement.dataset.theme = data.theme;
        else if (["text", "file", "problem"].includes(data.sca)) resolve(data);
      },
    );
    tell({ sca: "ready" });
  });
}

async function model(): Promise<{ shared: Shared; draft?: Draft }> {
  if (settings.host === null)
    return { shared: decodeLink(location.hash), draft: keptDraft() };
  const sent = await modelFromHost();
  if (sent.sca === "problem") throw new Error(sent.message);
  const { text } =
    sent.sca === "file" ? await reader.call("decodeFile", [sent.bytes]) : sent;
  const shared = PACKED.test(text)
    ? decodeLink(text.trim())
    : { name: "Embedded model", text };
  return { shared, draft: sent.draft };
}

async function start({
  shared,
  draft,
}: {
  shared: Shared;
  draft?: Draft;
}): Promise<void> {
  const assignment = await assignmentOf(shared.text, settings.isExercise).catch(
    (error: Error) => {
      throw new Error(`This exercise cannot start: ${error.message}`);
    },
  );
  const original = { ...shared, ...settings.selection };
  if (assignment) {
    confineAdviceTo(assignment.kind === "component" ? assignment.editable : []);
    original.text = assignment.model;
    original.system =
      assignment.system ?? original.system ?? firstSystem(assignment);
  }
  const panels = panelsOf(shownParts(settings, assignment));
  original.panel = panels.find((panel) => panel === original.panel);
  const session = new Session(
    assignment ? accessOf(assignment) : settings.isReadOnly ? "read" : "edit",
    panels[0],
    assignment && restrictionOf(assignment),
  );
  const restored = draft?.original === original.text ? draft : undefined;
  session.open(restored?.text ?? original.text, original);
  const attempt =
    assignment && new Attempt(assignment, session, restored?.answer);
  render(
    <Embed
      session={session}
      settings={settings}
      original={original}
      attempt={attempt}
    />,
    root,
  );
  session.editor.scrollToCursor();
  if (settings.host !== null)
    reportEdits(original.text, session, attempt, (draft) =>
      tell({ sca: "edited", draft }),
    );
  else if (attempt) reportEdits(original.text, session, attempt, keepDraft);
  effect(() => {
    const verdicts = attempt ? verdictsOfAttempt(attempt) : verdictsOf(session);
    if (verdicts) tell({ sca: "verdicts", verdicts });
  });
}

function reportEdits(
  original: string,
  session: Session,
  attempt: Attempt | undefined,
  report: (draft: Draft) => void,
): void {
  let isUntouched = true;
  effect(() => {
    const draft = {
      original,
      text: session.text.value,
      answer: attempt?.answer.value,
    };
    // Merely showing another model must not displace the edits to the last one.
    if (!isUntouched) report(draft);
    isUntouched = false;
  });
}

function refuse(error: unknown): void {
  render(
    <p class="notice error" role="alert" translate={false}>
      <Prose
        text={sentence(error instanceof Error ? error.message : String(error))}
      />
    </p>,
    root,
  );
}

new ResizeObserver(() => {
  // An empty frame keeps its first height, so that the page around it does not jump twice.
  if (root.querySelector(".answers, .notice"))
    tell({
      sca: "height",
      height: Math.ceil(document.body.getBoundingClientRect().height),
    });
}).observe(document.body);
addEventListener("hashchange", () => location.reload());
countAsWork(model().then(start).catch(refuse));
