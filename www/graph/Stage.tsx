// The picture of the model, in each of its forms.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Session } from "../session/session";
import { Tabs } from "../ui/Tabs";
import { ActionsView } from "./ActionsView";
import { AutomatonView } from "./AutomatonView";
import { SystemView } from "./SystemView";

const VIEWS = {
  graph: "Graph",
  table: "Table",
  actions: "Actions",
  automaton: "Büchi automaton",
};
type View = keyof typeof VIEWS;

export function Stage({ session }: { session: Session }): JSX.Element {
  const [view, setView] = useState<View>("graph");
  const [hidesForbidden, setHidesForbidden] = useState(false);
  const system = session.system.value;
  const showsSystem = view === "graph" || view === "table";
  const tools = showsSystem && (
    <>
      <label class="switch">
        <input
          type="checkbox"
          checked={hidesForbidden}
          onChange={(event) => setHidesForbidden(event.currentTarget.checked)}
        />
        Hide below threshold
      </label>
      <SystemPicker session={session} />
    </>
  );
  return (
    <section class="card stage" aria-label="Picture">
      <Tabs<View>
        label="Views"
        tabs={Object.entries(VIEWS) as [View, string][]}
        selected={view}
        onSelect={setView}
        tools={tools}
      >
        {showsSystem && system === undefined && (
          <p class="empty">Define a component to see it here.</p>
        )}
        {showsSystem && system !== undefined && (
          <SystemView
            key={`${session.opened.value} ${system}`}
            session={session}
            system={system}
            asTable={view === "table"}
            hidesForbidden={hidesForbidden}
          />
        )}
        {view === "actions" && <ActionsView session={session} />}
        {view === "automaton" && <AutomatonView session={session} />}
      </Tabs>
    </section>
  );
}

function SystemPicker({ session }: { session: Session }): JSX.Element {
  const outline = session.model.value?.outline;
  const group = (
    label: string,
    items: { name: string }[] = [],
  ): JSX.Element | false =>
    items.length > 0 && (
      <optgroup label={label}>
        {items.slice(0, 500).map(({ name }) => (
          <option key={name} value={name}>
            {name}
          </option>
        ))}
      </optgroup>
    );
  return (
    <select
      aria-label="System or component"
      value={session.system.value}
      onChange={(event) => session.selectSystem(event.currentTarget.value)}
    >
      {group("Systems", outline?.systems)}
      {group("Components", outline?.components)}
    </select>
  );
}
