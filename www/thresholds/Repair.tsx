// Thresholds that mend the selected check's system, each one click away.
import { Fragment, type JSX } from "preact";
import type { Suggestion } from "../engine/engine";
import { isLimit } from "../engine/lane";
import type { Session } from "../session/session";
import { Icon } from "../ui/Icon";
import { Popover } from "../ui/Popover";
import { abridged, Prose } from "../ui/Prose";
import { Result } from "../ui/Result";
import { Status } from "../ui/Status";

const MAX_SHOWN = 3;

export function Repair({ session }: { session: Session }): JSX.Element | null {
  const [check, advice] = [
    session.checks.selected.value,
    session.remedies.advice.value,
  ];
  if (!session.isFree || !check || !advice || advice.isHopeless) return null;
  const query = session.remedies.search;
  const isReady = session.checks.areAllIn.value;
  const found = query.value.value;
  const [first, ...others] = found?.suggestions.slice(0, MAX_SHOWN) ?? [];
  const offer = (suggestion: Suggestion, isFirst: boolean): JSX.Element => (
    <Fragment key={JSON.stringify(suggestion.thresholds)}>
      <button
        type="button"
        class={isFirst ? "primary" : "small"}
        disabled={query.freshness !== "current"}
        onClick={() => session.thresholds.set(suggestion.thresholds)}
      >
        {isFirst ? "Repair: set" : "Or set"} {changes(suggestion.thresholds)}
      </button>
      {!isFirst && <SideEffects {...suggestion} />}
    </Fragment>
  );
  return (
    <Result of={query} class="repair">
      {isLimit(query.error.value) ? (
        <p class="hint">
          The system is too large to search for a repair here; try the command
          line.
        </p>
      ) : (
        isReady && <Status query={query} doing="Looking for a repair" />
      )}
      {first && offer(first, true)}
      {(first?.note || others.length > 0) && (
        <Popover
          icon="down"
          label={others.length > 0 ? "Other repairs" : "About this repair"}
        >
          {first?.note && (
            <p>
              <Prose text={first.note} />
            </p>
          )}
          {others.map((other) => offer(other, false))}
        </Popover>
      )}
      {first && <SideEffects {...first} />}
      {found && !found.isForAll && !found.reason && (
        <p class="hint">
          This mends {check.name} alone; no threshold meets all that is asked of{" "}
          {check.system}.
        </p>
      )}
    </Result>
  );
}

function SideEffects({ warning, caveats }: Suggestion): JSX.Element | null {
  if (!warning && caveats.length === 0) return null;
  // The note says which, and how. This has to fit one line.
  const caveat =
    caveats.length > 0 ? "A violation then ends in a deadlock." : "";
  return (
    <p class="caution">
      <Icon name="warning" label="warning" />{" "}
      <Prose text={`${warning ?? ""} ${caveat}`} />
    </p>
  );
}

function changes(thresholds: Record<string, string>): string {
  return abridged(
    Object.entries(thresholds).map(
      ([component, threshold]) => `${component} to ${threshold}`,
    ),
  );
}
