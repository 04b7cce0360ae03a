// Thresholds that mend the selected check's system, each one click away.
import type { JSX } from "preact";
import type { CheckOutline } from "../engine/engine";
import type { Session } from "../session/session";
import { listed, Prose } from "../ui/Prose";
import { freshness, Status } from "../ui/Status";

const MAX_SHOWN = 3;

export function Repair({
  session,
  check: { name, system },
}: {
  session: Session;
  check: CheckOutline;
}): JSX.Element {
  const query = session.remedies.search;
  const isReady = session.checks.results.value !== undefined;
  const found = query.value.value;
  const note = found?.suggestions[0]?.note;
  const isLimit =
    query.error.value &&
    "kind" in query.error.value &&
    query.error.value.kind === "limit";
  return (
    <div class={`repair ${freshness(query)}`}>
      {isLimit ? (
        <span class="hint">
          The system is too large to search for a repair here; try the command
          line.
        </span>
      ) : (
        isReady && <Status query={query} doing="Looking for a repair" />
      )}
      {found?.suggestions.slice(0, MAX_SHOWN).map(({ thresholds }, index) => (
        <button
          key={JSON.stringify(thresholds)}
          type="button"
          class={index === 0 ? "small primary" : "small"}
          disabled={query.pending.value || !session.isCurrent.value}
          onClick={() => session.thresholds.set(thresholds)}
        >
          {index === 0 ? "Repair: set" : "Or set"} {changes(thresholds)}
        </button>
      ))}
      {found && !found.isForAll && !found.reason && (
        <span class="hint">
          This mends {name} alone; no threshold meets all that is asked of{" "}
          {system}.
        </span>
      )}
      {note && (
        <p class="hint repair-note">
          <Prose text={note} />
        </p>
      )}
    </div>
  );
}

function changes(thresholds: Record<string, string>): string {
  const all = Object.entries(thresholds).map(
    ([component, threshold]) => `${component} to ${threshold}`,
  );
  return listed(
    all.length > 4 ? [...all.slice(0, 3), `${all.length - 3} more`] : all,
  );
}
