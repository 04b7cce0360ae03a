// The variables of a system, and their values along a run.
import type { Model } from "../engine/engine";
import type { Run } from "../session/run";

export interface Variable {
  component: string;
  name: string;
  /** As a formula writes it: `Floor.x`. */
  id: string;
  isTruth: boolean;
  least: number;
  greatest: number;
}

export type Axes = [across: Variable, up: Variable];

export function variablesOf(
  model: Model | undefined,
  components: string[],
): Variable[] {
  const outlines = new Map(
    model?.outline.components.map((outline) => [outline.name, outline]),
  );
  return components.flatMap((component) =>
    (outlines.get(component)?.variables ?? []).map(({ name, range }) => {
      const isTruth = range === "bool";
      const [least = 0, greatest = 1] = isTruth
        ? []
        : range.split("..").map(Number);
      return {
        component,
        name,
        id: `${component}.${name}`,
        isTruth,
        least,
        greatest,
      };
    }),
  );
}

/** An `x` and a `y`, of one component if there is such a one. */
export function naturalAxes(variables: Variable[]): Axes | undefined {
  const named = (wanted: string): Variable[] =>
    variables.filter(({ name }) => name === wanted);
  const [xs, ys] = [named("x"), named("y")];
  for (const x of xs) {
    const y = ys.find(({ component }) => component === x.component);
    if (y) return [x, y];
  }
  return xs[0] && ys[0] && [xs[0], ys[0]];
}

/**
 * Its value where each step starts, and then where the last one ends; none if the run lacks its
 * component. Truth values are 0 and 1.
 */
export function valuesOn(run: Run, { component, name }: Variable): number[] {
  const part = run.components.indexOf(component);
  const values = [run.start, ...run.steps.map(({ target }) => target)].map(
    (state) => {
      const field = state[part]
        ?.split(" ")
        .find((field) => field.startsWith(`${name}=`));
      const text = field?.slice(name.length + 1);
      return text === "true" ? 1 : text === "false" ? 0 : Number(text);
    },
  );
  return values.some(Number.isNaN) ? [] : values;
}

export function showValue({ isTruth }: Variable, value: number): string {
  return String(isTruth ? value === 1 : value);
}
