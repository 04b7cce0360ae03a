// The page inside an embed's frame. It imports nothing that can reach storage.
import { effect } from "@preact/signals";
import { render } from "preact";
import { reader } from "../engine/engine";
import { Session } from "../session/session";
import { decodeLink, type Shared } from "../share/link";
import "../styles/index.css";
import { keepFocus } from "../ui/keep-focus";
import { sentence } from "../ui/Prose";
import { panelsOf } from "../workspace/Workspace";
import { Embed, verdictsOf } from "./Embed";
import type { Draft, FromFrame, SentModel, ToFrame } from "./protocol";
import { readSettings } from "./settings";

const settings = readSettings(new URLSearchParams(location.search));
const root = document.createElement("div");
root.className = `embed ${settings.host === "fitted" ? "" : "fixed"}`;
document.documentElement.dataset.theme = settings.theme;
document.body.append(root);
keepFocus();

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
  if (settings.host === null) return { shared: decodeLink(location.hash) };
  const sent = await modelFromHost();
  if (sent.sca === "problem") throw new Error(sent.message);
  const { text } =
    sent.sca === "file" ? await reader.call("decodeFile", [sent.bytes]) : sent;
  return { shared: { name: "Embedded model", text }, draft: sent.draft };
}

function start({ shared, draft }: { shared: Shared; draft?: Draft }): void {
  const original = { ...shared, ...settings.selection };
  const session = new Session(settings.access, panelsOf(settings.parts)[0]);
  session.open(
    draft?.original === original.text ? draft.text : original.text,
    original,
  );
  if (settings.host !== null)
    session.onEdit = (text) =>
      tell({ sca: "edited", draft: { original: original.text, text } });
  render(
    <Embed session={session} settings={settings} original={original} />,
    root,
  );
  effect(() => {
    const verdicts = verdictsOf(session);
    if (verdicts) tell({ sca: "verdicts", verdicts });
  });
}

function refuse(error: unknown): void {
  render(
    <p class="notice error" role="alert" translate={false}>
      {sentence(error instanceof Error ? error.message : String(error))}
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
model().then(start, refuse);
