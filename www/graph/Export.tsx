// Downloads of a system or a check for other tools.
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { explorer, type Format, type Options } from "../engine/engine";
import { Query } from "../engine/query";
import type { Session } from "../session/session";
import { Dialog } from "../ui/Dialog";
import { download } from "../ui/download";
import { Status } from "../ui/Status";
import type { Picture } from "./layout/use-layout";
import { isWhole, type Panel, placementOf } from "./placement";

const FORMATS: {
  format: Format;
  title: string;
  extension: string;
  about: string;
}[] = [
  {
    format: "dot",
    title: "DOT",
    extension: "dot",
    about: "A graph for Graphviz.",
  },
  {
    format: "tikz",
    title: "TikZ",
    extension: "tex",
    about: "A LaTeX picture that fits a page, of up to 300 states.",
  },
  {
    format: "hoa",
    title: "HOA",
    extension: "hoa",
    about:
      "An automaton for Spot: the system's behaviors, or the check's violations.",
  },
  {
    format: "promela",
    title: "Promela",
    extension: "pml",
    about: "The components for SPIN; for a check, with its property.",
  },
  {
    format: "maude",
    title: "Maude",
    extension: "maude",
    about: "The components for Maude; for a check, with its property.",
  },
];

/** A wider or taller drawing would shrink past reading to fit a page. */
const LEGIBLE_SIZE = { width: 1800, height: 2500 };

/** Stands for the system among the names of its checks, none of which is empty. */
const SYSTEM = "";

interface Props {
  session: Session;
  system: string;
  /** The check whose automaton is on screen, if it is not the system. */
  check?: string;
  /** The graphs on screen. */
  panels?(): Panel[];
  /** Whether they are another graph than that of the reachable states, as a component's own lines are. */
  isOwnGraph?: boolean;
  /** Whether the view has transitions that the threshold does not allow. */
  hasRefused?: boolean;
}

export function Export(props: Props): JSX.Element {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <>
      <button
        type="button"
        class="small"
        disabled={!props.session.isCurrent.value}
        onClick={() => setIsOpen(true)}
      >
        Export
      </button>
      {isOpen && <ExportDialog {...props} onClose={() => setIsOpen(false)} />}
    </>
  );
}

const isPicture = (format: Format): boolean =>
  format === "dot" || format === "tikz";

function ExportDialog({
  session,
  system,
  check,
  panels,
  isOwnGraph,
  hasRefused,
  onClose,
}: Props & { onClose(): void }): JSX.Element {
  const shown = check === undefined ? SYSTEM : check;
  const [chosen, setChosen] = useState(shown);
  const work = useMemo(() => new Query<void>(), []);
  useEffect(() => () => work.stop(), [work]);
  const outline = session.model.value?.outline;
  // Where a system and a check share a name, the engine exports the system.
  const isShadowed = (check: string): boolean =>
    [...(outline?.systems ?? []), ...(outline?.components ?? [])].some(
      ({ name }) => name === check,
    );
  const checks = session.checks.list.value.filter(
    (known) =>
      known.system === system &&
      (known.name === check || !isShadowed(known.name)),
  );
  const name = chosen === SYSTEM ? system : chosen;
  const drawn = (chosen === shown && panels?.()) || [];
  const [first] = drawn;
  const isVerbatim = first && (isOwnGraph || isShadowed(chosen));
  const keepsLayout = isVerbatim || (first && suitsPage(first.picture));
  const save = (format: Format, extension: string, asDrawn: boolean): void => {
    const options: Options = {
      ignoreThreshold: hasRefused,
      placement: asDrawn ? placementOf(drawn) : undefined,
    };
    work.ask("", async (job) =>
      download(
        `${name}.${extension}`,
        await explorer.call(
          "exportModel",
          [session.text.value, name, format, options],
          job,
        ),
      ),
    );
  };
  const isAsDrawn = (format: Format): boolean =>
    Boolean(format === "tikz" ? keepsLayout : format === "dot" && isVerbatim);
  return (
    <Dialog title="Export" onClose={onClose}>
      <select
        aria-label="What to export"
        value={chosen}
        onChange={(event) => setChosen(event.currentTarget.value)}
      >
        <option value={SYSTEM}>The system {system}</option>
        {checks.map(({ name }) => (
          <option key={name} value={name}>
            The check {name}
          </option>
        ))}
      </select>
      <div class="formats">
        {FORMATS.filter(
          ({ format }) => isPicture(format) || !isShadowed(chosen),
        ).flatMap(({ format, title, extension, about }) => [
          <button
            key={format}
            type="button"
            onClick={() => save(format, extension, isAsDrawn(format))}
          >
            {title}
          </button>,
          <span key={about}>{about}</span>,
        ])}
        {first && !keepsLayout && (
          <>
            <button type="button" onClick={() => save("tikz", "tex", true)}>
              As drawn
            </button>
            <span>TikZ of just the states on screen, where they are now.</span>
          </>
        )}
      </div>
      <p class="hint">
        {isVerbatim
          ? "DOT and TikZ have what is on screen."
          : chosen === SYSTEM &&
            `DOT and TikZ have every reachable state${hasRefused ? ". Transitions that the threshold does not allow are dashed" : ", and the allowed transitions"}.`}
      </p>
      <Status query={work} doing="Writing" />
      {work.error.value && first && !keepsLayout && (
        <p class="hint">“As drawn” works for a system of any size.</p>
      )}
    </Dialog>
  );
}

/** Whether it shows the whole system, in a shape that a page can hold. */
function suitsPage(picture: Picture): boolean {
  const { width, height } = picture.layout;
  return (
    isWhole(picture) &&
    width <= LEGIBLE_SIZE.width &&
    height <= LEGIBLE_SIZE.height
  );
}
