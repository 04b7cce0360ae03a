// Each check's verdict at every composed threshold.
import type { JSX } from "preact";
import {
  type CheckOutline,
  explorer,
  type MapCell,
  type SweepMap,
} from "../engine/engine";
import type { Session } from "../session/session";
import { useAnswer } from "../session/use-answer";
import { Icon } from "../ui/Icon";
import { listed } from "../ui/Prose";
import { Result } from "../ui/Result";
import { Scroller } from "../ui/Scroller";
import { Status } from "../ui/Status";

const MAX_CHECKS = 12;
const MAX_BANDS = 40;
const BANDS = {
  vacuous: "no behavior",
  holds: "holds",
  fails: "fails",
  unknown: "unknown",
};

export function SweepPanel({ session }: { session: Session }): JSX.Element {
  const [all, selected] = [
    session.checks.list.value,
    session.checks.selected.value,
  ];
  const checks = all.filter(
    (check, index) => index < MAX_CHECKS || check === selected,
  );
  if (checks.length === 0)
    return (
      <p class="empty">Add a check to see at which thresholds it holds.</p>
    );
  if (!session.model.value?.outline.hasPreferences)
    return (
      <p class="empty">
        There is nothing to sweep: no transition has a preference, such as{" "}
        <code>@ 2</code>.
      </p>
    );
  return (
    <>
      <p class="legend">
        {(["vacuous", "holds", "fails"] as const).map((verdict) => (
          <span key={verdict} class={verdict}>
            <Icon name={verdict} /> {BANDS[verdict]}
          </span>
        ))}
        <span class="hint">
          The composed threshold is outlined. Select another to move it there.
        </span>
      </p>
      {checks.map((check) => (
        <Sweep key={check.name} session={session} check={check} />
      ))}
      {checks.length < all.length && (
        <p class="note hint">Select any other check to see its sweep.</p>
      )}
    </>
  );
}

function Sweep({
  session,
  check: { name, system },
}: {
  session: Session;
  check: CheckOutline;
}): JSX.Element {
  const query = useAnswer(session, name, ({ source }, job) =>
    explorer.call("sweepMap", [source, name], job),
  );
  const map = query.value.value;
  return (
    <section class="sweep" aria-label={`Sweep of ${name}`}>
      <h3 class="code">{name}</h3>{" "}
      {map && (
        <Result of={query} as="span">
          {inWords(map, system)}
        </Result>
      )}
      <Status query={query} doing="Sweeping" />
      {map && map.axes.length > 0 && (
        <Result of={query}>
          <Scroller label={`Thresholds of ${name}`}>
            <Plot
              map={map}
              onChoose={
                session.access === "read"
                  ? undefined
                  : (cell) => session.thresholds.set(cell.thresholds)
              }
            />
          </Scroller>
        </Result>
      )}
    </section>
  );
}

function inWords(map: SweepMap, system: string): string {
  const { failsAt, aliveAt, verdicts, isMonotone, axes } = map;
  const from = (bounds: string[]): string =>
    bounds.length === 0 ? "at no threshold" : `from ${bounds.join(" or ")}`;
  const alive = `${system} has a behavior ${from(aliveAt)}.`;
  if (isMonotone || failsAt.length === 0)
    return `fails ${from(failsAt)}. ${alive}`;
  if (verdicts.length === 0)
    return `fails at ${listed(failsAt)}, and may hold at a more lenient threshold. ${alive}`;
  if (verdicts.length === 1) return "fails at every threshold.";
  const bands = verdicts
    .slice(0, MAX_BANDS)
    .map(
      ({ threshold, verdict }) =>
        `${verdict === "vacuous" ? "is vacuous" : verdict} from ${threshold}`,
    );
  if (verdicts.length > MAX_BANDS)
    bands.push(`${verdicts.length - MAX_BANDS} more`);
  return axes.length === 1
    ? `${bands.join(", then ")}.`
    : `${listed(bands)}. Of those at least as strict as a threshold, the most lenient gives its verdict.`;
}

function Plot({
  map: { axes, cells },
  onChoose,
}: {
  map: SweepMap;
  onChoose?: (cell: MapCell) => void;
}): JSX.Element {
  const [across, down] = axes;
  const columns = across?.stops ?? [];
  return (
    <table>
      <thead>
        <tr>
          {down && (
            <th scope="row">
              {down.label} ↓ {across?.label} →
            </th>
          )}
          {columns.map((stop) => (
            <th key={stop} scope="col">
              {stop}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {(down?.stops ?? [""]).map((stop, row) => (
          <tr key={stop}>
            {down && <th scope="row">{stop}</th>}
            {cells
              .slice(row * columns.length, (row + 1) * columns.length)
              .map((cell, column) => (
                <td key={columns[column]} class={cell.verdict}>
                  <button
                    type="button"
                    aria-label={`${cell.threshold}: ${BANDS[cell.verdict]}`}
                    aria-current={cell.current}
                    disabled={!onChoose}
                    onClick={() => onChoose?.(cell)}
                  >
                    <Icon name={cell.verdict} />
                  </button>
                </td>
              ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
