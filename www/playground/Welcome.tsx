// What a first visitor needs to know, until they dismiss it.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Store } from "../library/store";
import { IconButton } from "../ui/Icon";

const KEY = "welcomed";

export function Welcome({ store }: { store: Store }): JSX.Element | null {
  const [isDismissed, setIsDismissed] = useState(
    () => store.get(KEY) !== undefined,
  );
  if (isDismissed) return null;
  const dismiss = (): void => {
    store.set(KEY, "yes");
    setIsDismissed(true);
  };
  return (
    <section class="welcome" aria-label="Welcome">
      <p>
        <strong>Soft Component Automata</strong>{" "}
        <span class="wide-only">
          build an agent from parts that rate each action, and whose thresholds
          say how poor an action may be. When the agent can misbehave, this page
          shows how,
        </span>
        <span class="narrow-only">show how an agent can misbehave,</span> and
        whose threshold is to blame.
      </p>
      <IconButton name="close" label="Dismiss the welcome" onClick={dismiss} />
    </section>
  );
}
