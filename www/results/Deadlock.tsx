// Why the simulator cannot go on, or what the threshold keeps it from.
import type { JSX } from "preact";
import type { Choices } from "../engine/engine";
import { moveKey } from "../session/run";
import type { Session } from "../session/session";
import { composed } from "../ui/arithmetic";
import { listed } from "../ui/Prose";
import { wordingOf } from "../ui/wording";

export function Deadlock({
  session,
  choices,
}: {
  session: Session;
  choices: Choices;
}): JSX.Element | null {
  const { misses, disagreement, threshold } = choices;
  const isDeadlock = choices.choices.every(
    ({ step }) => step.parts.length === 0,
  );
  if (!isDeadlock && misses.length === 0) return null;
  const names = disagreement.map(({ component }) => component);
  return (
    <section
      class={isDeadlock ? "note deadlock" : "note hint"}
      aria-label={isDeadlock ? "Deadlock" : "Not allowed"}
    >
      <p>
        {isDeadlock && <strong>Deadlock. </strong>}
        {names.length === 1 && `${names[0]} has no transition here.`}
        {names.length > 1 &&
          `${listed(names)} disagree: none of their actions compose.`}
        {misses.length > 0 &&
          `Only just ${wordingOf(session.model.value).refused} for the threshold of ${threshold}:`}
      </p>
      <ul>
        {names.length > 1 &&
          disagreement.map(({ component, state, actions }) => (
            <li key={component}>
              {component} in <code>{state}</code> offers{" "}
              <code>{actions.join(", ")}</code>
            </li>
          ))}
        {misses.map((miss) => (
          <li key={moveKey(miss)}>
            <code>{miss.action}</code> has preference{" "}
            <code>
              {composed(
                session.model.value,
                miss.parts.map(({ preference }) => preference),
                miss.preference,
              )}
            </code>
          </li>
        ))}
      </ul>
    </section>
  );
}
