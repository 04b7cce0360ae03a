// A component's state, with what has changed in it made easy to see.
import { Fragment, type JSX } from "preact";

/** A state with more parts than this is cut down to its location and its changes. */
const MAX_PARTS = 6;

interface Props {
  /** As the engine prints it: `idle level=3 busy=true`. */
  state: string;
  /** The state one step earlier. */
  before?: string | undefined;
  isWhole?: boolean;
}

export function LocalState({ state, before, isWhole }: Props): JSX.Element {
  const [parts, earlier] = [state.split(" "), (before ?? state).split(" ")];
  const shown = parts
    .map((text, index) => ({ text, isChanged: text !== earlier[index] }))
    .filter(
      ({ text, isChanged }) =>
        isWhole ||
        parts.length <= MAX_PARTS ||
        isChanged ||
        !text.includes("="),
    );
  const isCut = shown.length < parts.length;
  return (
    <span class="state-parts" title={isCut ? state : undefined}>
      {shown.map(({ text, isChanged }, index) => (
        <Fragment key={index}>
          {index > 0 && " "}
          {isChanged ? <mark>{text}</mark> : text}
        </Fragment>
      ))}
      {isCut && " …"}
    </span>
  );
}

/** Where a step of a system ends. */
export function Target({
  state,
  target,
}: {
  state: string[];
  target: string[];
}): JSX.Element {
  return (
    <>
      {target.map((local, index) => (
        <Fragment key={index}>
          {index > 0 && ", "}
          <LocalState state={local} before={state[index]} />
        </Fragment>
      ))}
    </>
  );
}
