// The picture of the model, in each of its forms.
import type { JSX } from "preact";
import { MapView } from "../map/MapView";
import { naturalAxes, variablesOf } from "../map/variables";
import type { View } from "../session/picture";
import type { Session } from "../session/session";
import { Tabs } from "../ui/Tabs";
import { ActionsView } from "./ActionsView";
import { AutomatonView } from "./AutomatonView";
import { ComponentGraphs } from "./ComponentGraphs";
import { Export } from "./Export";
import { SystemView } from "./SystemView";

const VIEWS: Record<View, string> = {
  map: "Map",
  graph: "Graph",
  draw: "Draw",
  components: "Components",
  table: "Table",
  actions: "Actions",
  automaton: "Büchi automaton",
};

interface Props {
  session: Session;
  /** The view for drawing by hand, where the model can be edited. */
  drawing?: JSX.Element | undefined;
}

export function Stage({ session, drawing }: Props): JSX.Element {
  const opened = session.opened.value;
  const { picture } = session;
  const hidesForbidden = picture.onlyAllowed.value;
  const choose = (view: View): void => {
    picture.view.value = view;
  };
  const system = session.system.value;
  const components = system === undefined ? [] : session.componentsOf(system);
  const variables = variablesOf(session.model.value, components);
  const isOffered: Partial<Record<View, boolean>> = {
    map: variables.length > 1,
    draw: drawing !== undefined,
    components: components.length > 1,
  };
  const tabs = (Object.entries(VIEWS) as [View, string][]).filter(
    ([view]) => isOffered[view] ?? true,
  );
  // A component that the user picks out of a system opens as it is written.
  const isPicked =
    components.length === 1 && system !== session.checks.selected.value?.system;
  const isFloor = !isPicked && naturalAxes(variables) !== undefined;
  const wanted = picture.view.value ?? (isFloor ? "map" : "graph");
  const view = isOffered[wanted] === false ? "graph" : wanted;
  const showsTransitions = view === "graph" || view === "table";
  const showsSystem = !["draw", "actions", "automaton"].includes(view);
  const tools = showsSystem && (
    <>
      {showsTransitions && (
        <label class="switch">
          <input
            type="checkbox"
            checked={hidesForbidden}
            onChange={(event) => {
              picture.onlyAllowed.value = event.currentTarget.checked;
            }}
          />
          Only allowed
        </label>
      )}
      <SystemPicker session={session} />
    </>
  );
  const key = `${opened} ${system}`;
  return (
    <section class="stage" aria-label="Picture">
      <Tabs<View>
        label="Views"
        tabs={tabs}
        selected={view}
        onSelect={choose}
        tools={tools}
      >
        {showsSystem && system === undefined && (
          <p class="empty">
            Define a component to see it here
            {drawing && (
              <>
                , or{" "}
                <button
                  type="button"
                  class="link"
                  onClick={() => choose("draw")}
                >
                  draw one
                </button>
              </>
            )}
            .
          </p>
        )}
        {showsTransitions && system !== undefined && (
          <SystemView
            key={key}
            session={session}
            system={system}
            asTable={view === "table"}
            hidesForbidden={hidesForbidden}
          />
        )}
        {view === "map" && system !== undefined && (
          <MapView
            key={key}
            session={session}
            system={system}
            variables={variables}
          >
            <Export session={session} system={system} />
          </MapView>
        )}
        {view === "components" && system !== undefined && (
          <ComponentGraphs key={key} session={session} system={system} />
        )}
        {view === "draw" && drawing}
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
