// The page inside an embed's frame. It imports nothing that can reach the library.
import { render } from "preact";
import { countAsWork } from "../engine/activity";
import { reader } from "../engine/engine";
import {
  accessOf,
  assignmentOf,
  firstSystem,
  restrictionOf,
  UNNAMED,
  whatIsOpen,
} from "../exercise/assignment";
import { Attempt } from "../exercise/attempt";
import { Session } from "../session/session";
import { checksum, decodeLink, type Shared } from "../share/link";
import "../styles/index.css";
import { explainLocks } from "../editor/locks";
import { confineAdviceTo } from "../engine/engine";
import { Spotlight } from "../exercise/spotlight";
import { lookOf } from "../share/look";
import { ignoreStrayPresses } from "../ui/double-press";
import { keepFocus } from "../ui/keep-focus";
import { Prose, sentence } from "../ui/Prose";
import { panelsOf } from "../workspace/Workspace";
import { Embed } from "./Embed";
import { delivery, placeOfElement, tell } from "./element-link";
import { draftInHistory } from "./history-draft";
import { noPlace, ownPlace, type Place } from "./place";
import type { Draft } from "./protocol";
import { readSettings, shownParts } from "./settings";
import { reportVerdicts } from "./verdicts";
import { draftOf, filingOf, Work } from "./work";

/** A model may be given as the fragment of its link, so that a page does not show its solution. */
const PACKED = /^\s*sca=\d+\./;

const query = new URLSearchParams(location.search);
const { host, theme } = readSettings(query);
const root = document.createElement("div");
root.className = `embed ${host === "fitted" ? "" : "fixed"}`;
document.documentElement.dataset.theme = theme;
document.body.append(root);
keepFocus();
ignoreStrayPresses();

interface Start {
  shared: Shared;
  /** Absent if the frame stores its own drafts. */
  place?: Place;
  draft?: Draft;
}

async function model(): Promise<Start> {
  if (host === null)
    return { shared: decodeLink(location.hash), draft: draftInHistory() };
  const sent = await delivery();
  if (sent.sca === "problem") throw new Error(sent.message);
  const place = placeOfElement(sent);
  const { text } =
    sent.sca === "file" ? await reader.call("decodeFile", [sent.bytes]) : sent;
  const shared = PACKED.test(text)
    ? decodeLink(text.trim())
    : { name: UNNAMED, text };
  const name = sent.placement?.label ?? shared.name;
  // The element stores every draft that it holds, unless it is an old one.
  return {
    shared: { ...shared, name },
    place,
    draft: sent.placement ? undefined : sent.draft,
  };
}

/** A teacher's file gives the panels and the theme that the address leaves open. */
function adoptLookOf(text: string): void {
  const { panels, theme } = lookOf(text);
  if (panels && !query.has("panels")) query.set("panels", panels);
  if (theme && !query.has("theme"))
    document.documentElement.dataset.theme = theme;
}

async function start({ shared, place, draft }: Start): Promise<void> {
  adoptLookOf(shared.text);
  const settings = readSettings(query);
  const assignment = await assignmentOf(shared, settings.isExercise).catch(
    (error: Error) => {
      throw new Error(`This exercise cannot start: ${error.message}`);
    },
  );
  const original = { ...shared, ...settings.selection };
  // The editor has one kind of line break, and its text is compared with this one.
  original.text = assignment?.model ?? shared.text.replace(/\r\n?/g, "\n");
  if (assignment) {
    confineAdviceTo(assignment.kind === "component" ? assignment.editable : []);
    original.system =
      assignment.system ?? original.system ?? firstSystem(assignment);
  }
  const parts = shownParts(settings, assignment);
  const panels = panelsOf(parts);
  original.panel = panels.find((panel) => panel === original.panel);
  const session = new Session(
    settings.isReadOnly ? "read" : assignment ? accessOf(assignment) : "edit",
    panels[0],
    assignment && restrictionOf(assignment),
  );
  // One page may show a model in several frames, each with a view of its own.
  place ??= settings.isPreview
    ? noPlace()
    : ownPlace(assignment ? "" : checksum(location.search + location.hash));
  const filing = filingOf(place, original, assignment);
  const restored =
    draftOf(place, filing) ??
    (draft?.original === original.text ? draft : undefined);
  session.open(restored?.text ?? original.text, original);
  explainLocks(
    session.editor.view,
    assignment && !settings.isReadOnly
      ? `This text is locked. ${whatIsOpen(assignment).replaceAll("`", "")}`
      : "This text is read-only. “Open in playground” gives you a copy to edit.",
  );
  const attempt =
    assignment &&
    new Attempt(assignment, session, settings.isReadOnly, restored?.answer);
  render(
    <Embed
      work={new Work(session, attempt, original, place, filing)}
      settings={settings}
      spotlight={attempt && new Spotlight(attempt, parts)}
    />,
    root,
  );
  session.editor.scrollToCursor();
  reportVerdicts(session, attempt, (verdicts) =>
    tell({ sca: "verdicts", verdicts }),
  );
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
