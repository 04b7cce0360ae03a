import type { JSX } from "preact";

/** Says why a picture of one system does not show the run of another. */
export function ForeignRun({ system }: { system: string }): JSX.Element {
  return (
    <span class="hint foreign-run">
      The run below is {system}’s, so it is not drawn here.
    </span>
  );
}
