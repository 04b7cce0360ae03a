// Steps to choose from. Many of them are grouped by their action, and can be searched.
import type { ComponentChildren, JSX } from "preact";
import type { Move } from "../engine/engine";
import { familyOf } from "../session/run";
import { changedLanes } from "../ui/Changes";
import { count } from "../ui/Prose";

/** A longer list is grouped, and gets a search field. */
export const FEW_STEPS = 12;

/** Whether a text has each word of a search, in any case. */
export function isFound(search: string, text: string): boolean {
  const lower = text.toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => lower.includes(word));
}

/** In the order of their first steps. Those that are alone in their family share a group. */
function groupsOf<T extends { step: Move }>(items: T[]): [string, T[]][] {
  const familyAt = items.map(({ step }) =>
    [...new Set(step.action.split("+").map(familyOf))].join("+"),
  );
  const alone = new Set(
    familyAt.filter(
      (family) => familyAt.indexOf(family) === familyAt.lastIndexOf(family),
    ),
  );
  const groups = new Map<string, T[]>();
  for (const [index, item] of items.entries()) {
    const family = familyAt[index] ?? "";
    const title = alone.size > 1 && alone.has(family) ? "various" : family;
    groups.set(title, [...(groups.get(title) ?? []), item]);
  }
  return [...groups];
}

interface Props<T> {
  label: string;
  components: string[];
  items: T[];
  search: string;
  children(item: T): ComponentChildren;
}

export function StepList<T extends { step: Move }>({
  label,
  components,
  items,
  search,
  children,
}: Props<T>): JSX.Element {
  // By position, so that the focus stays in the list as the steps change.
  const rows = (items: T[]): JSX.Element[] =>
    items.map((item, index) => <li key={index}>{children(item)}</li>);
  const found = items.filter(({ step }) => {
    const changes = changedLanes(step).map(
      (lane) => `${components[lane]} ${step.target[lane]}`,
    );
    return isFound(search, [step.action, ...changes].join(" "));
  });
  if (found.length === 0 && items.length > 0)
    return <p class="hint">No step matches the search.</p>;
  if (items.length <= FEW_STEPS)
    return (
      <ul class="chips" aria-label={label}>
        {rows(found)}
      </ul>
    );
  return (
    <ul class="step-groups" aria-label={label}>
      {groupsOf(found).map(([title, members]) => (
        <li key={title}>
          <p>
            <code>{title}</code>{" "}
            <span class="hint">{count(members.length, "step")}</span>
          </p>
          <ul aria-label={title}>{rows(members)}</ul>
        </li>
      ))}
    </ul>
  );
}
