import { render } from "preact";
import { checker, explorer, reader } from "../engine/engine";
import { Library } from "../library/library";
import { persistOnceUsed } from "../library/persistence";
import { Store } from "../library/store";
import { workOffline } from "../offline/register";
import { Session } from "../session/session";
import { isLink } from "../share/link";
import "../styles/index.css";
import { ignoreStrayPresses } from "../ui/double-press";
import { keepFocus } from "../ui/keep-focus";
import { Desk } from "./desk";
import { acceptDrops } from "./files";
import { Layout } from "./layout";
import { Playground } from "./Playground";
import { warnAboutStorage } from "./storage-warnings";
import { restoreTheme } from "./theme";

for (const engine of [reader, checker, explorer]) engine.lane.warmUp();
const store = new Store(() => localStorage);
const session = new Session("edit");
const desk = new Desk(session, new Library(store));
const layout = new Layout();
session.editor.onReveal = () => layout.revealEditor();
// A dropped history and a pasted link open among the results, which another pane may cover.
session.traces.file.subscribe((file) => file && layout.showResults());
addEventListener("hashchange", () => {
  if (isLink(location.hash)) layout.showResults();
});
restoreTheme(store);
keepFocus();
ignoreStrayPresses();
warnAboutStorage(desk.library);
desk.visit();
acceptDrops(desk);
persistOnceUsed(desk.library);
render(<Playground desk={desk} layout={layout} />, document.body);

// The rest of the site can wait until the first model is read.
const stopWaiting = session.analysis.value.subscribe((read) => {
  if (!read || IS_SINGLE_FILE) return;
  stopWaiting();
  setTimeout(workOffline, 500);
});
