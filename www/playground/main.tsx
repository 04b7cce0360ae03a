import { render } from "preact";
import { checker, explorer, reader } from "../engine/engine";
import { Library } from "../library/library";
import { persistOnceUsed } from "../library/persistence";
import { Store } from "../library/store";
import { workOffline } from "../offline/register";
import { Session } from "../session/session";
import "../styles/index.css";
import { Desk } from "./desk";
import { acceptDrops } from "./files";
import { Playground } from "./Playground";
import { restoreTheme } from "./theme";

for (const engine of [reader, checker, explorer]) engine.lane.warmUp();
const store = new Store(() => localStorage);
const session = new Session("edit");
const desk = new Desk(session, new Library(store));
restoreTheme(store);
desk.start();
acceptDrops(desk);
persistOnceUsed(desk.library);
render(<Playground desk={desk} />, document.body);

// The rest of the site can wait until the first model is read.
const stopWaiting = session.analysis.value.subscribe((read) => {
  if (!read || IS_SINGLE_FILE) return;
  stopWaiting();
  setTimeout(workOffline, 500);
});
