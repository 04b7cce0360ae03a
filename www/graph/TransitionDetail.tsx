// Where a composed transition comes from.
import type { JSX } from "preact";
import type { Drawing, Move } from "../engine/engine";
import { stateKey } from "../session/run";
import type { Session } from "../session/session";
import { composed } from "../ui/arithmetic";
import { IconButton } from "../ui/Icon";
import { LocalState } from "../ui/LocalState";

interface Props {
  session: Session;
  drawing: Drawing;
  move: Move;
  /** Whether it is a component's share in a system, and so has no threshold of its own to meet. */
  isPart: boolean;
  onClose(): void;
}

export function TransitionDetail({
  session,
  drawing,
  move,
  isPart,
  onClose,
}: Props): JSX.Element {
  const preferences = move.parts.map(({ preference }) => preference);
  return (
    <section class="transition-detail" aria-label="Selected transition">
      <header>
        <h3 class="code">
          {stateKey(move.state)} → {stateKey(move.target)}: {move.action}
        </h3>
        <IconButton
          name="close"
          label="Clear the selection"
          onClick={onClose}
        />
      </header>
      <table class="data">
        <tbody>
          {move.parts.map(({ action, preference, location }, index) => (
            <tr key={drawing.components[index]}>
              <th scope="row">{drawing.components[index]}</th>
              <td class="code">
                {move.state[index]} →{" "}
                <LocalState
                  state={move.target[index] ?? ""}
                  before={move.state[index]}
                  isWhole
                />
                : {action} @ {preference}
              </td>
              <td>
                <button
                  type="button"
                  class="link"
                  disabled={!session.isCurrent.value}
                  onClick={() => session.editor.reveal(location)}
                >
                  line {location.line}
                </button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {!isPart && session.model.value?.outline.hasPreferences && (
        <p>
          Its preference is{" "}
          <code>
            {composed(session.model.value, preferences, move.preference)}
          </code>
          , which {move.allowed ? "meets" : "misses"} the threshold of{" "}
          <code>{drawing.threshold}</code>.
        </p>
      )}
    </section>
  );
}
