// Downloads of a system or a check for other tools.
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import {
  explorer,
  type Format,
  type Options,
  type Placement,
} from "../engine/engine";
import { Query } from "../engine/query";
import type { Session } from "../session/session";
import { Dialog } from "../ui/Dialog";
import { download } from "../ui/download";
import { Status } from "../ui/Status";
import type { Point } from "./layout/geometry";
import type { Picture } from "./layout/use-layout";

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

interface Props {
  session: Session;
  system: string;
  picture: Picture;
  /** Whether the picture has every transition, without marking those that are not allowed. */
  ignoresThreshold?: boolean;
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

function ExportDialog({
  session,
  system,
  picture,
  ignoresThreshold,
  onClose,
}: Props & { onClose(): void }): JSX.Element {
  const [name, setName] = useState(system);
  const work = useMemo(() => new Query<void>(), []);
  useEffect(() => () => work.stop(), [work]);
  const outline = session.model.value?.outline;
  const systems = [...(outline?.systems ?? []), ...(outline?.components ?? [])];
  // A name that a system has too would export that system.
  const checks = session.checks.list.value.filter(
    (check) =>
      check.system === system &&
      !systems.some(({ name }) => name === check.name),
  );
  const isDrawn = name === system;
  const keepsDrawing = isDrawn && suitsPage(picture);
  const save = (format: Format, extension: string, asDrawn: boolean): void => {
    const ignoreThreshold =
      ignoresThreshold ||
      picture.diagram.edges.some(({ labels }) =>
        labels.some(
          ({ marks }) =>
            marks.includes("forbidden") && !marks.includes("hidden"),
        ),
      );
    const options: Options = {
      ignoreThreshold,
      placement: asDrawn ? placementOf(picture) : undefined,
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
  return (
    <Dialog title="Export" onClose={onClose}>
      <select
        aria-label="What to export"
        value={name}
        onChange={(event) => setName(event.currentTarget.value)}
      >
        <option value={system}>The system {system}</option>
        {checks.map(({ name }) => (
          <option key={name} value={name}>
            The check {name}
          </option>
        ))}
      </select>
      <div class="formats">
        {FORMATS.flatMap(({ format, title, extension, about }) => [
          <button
            key={format}
            type="button"
            onClick={() => save(format, extension, keepsDrawing)}
          >
            {title}
          </button>,
          <span key={about}>{about}</span>,
        ])}
        {isDrawn && !keepsDrawing && picture.diagram.kind === "automaton" && (
          <>
            <button type="button" onClick={() => save("tikz", "tex", true)}>
              As drawn
            </button>
            <span>TikZ of just the states on screen, where they are now.</span>
          </>
        )}
      </div>
      <Status query={work} doing="Writing" />
    </Dialog>
  );
}

/** Whether it shows the whole system, in a shape that a page can hold. */
function suitsPage({ diagram, layout }: Picture): boolean {
  return (
    diagram.kind === "automaton" &&
    !diagram.nodes.some(({ marks }) => marks.includes("expandable")) &&
    layout.width <= LEGIBLE_SIZE.width &&
    layout.height <= LEGIBLE_SIZE.height
  );
}

function placementOf({ diagram, layout }: Picture): Placement {
  const pair = ({ x, y }: Point = { x: 0, y: 0 }): [number, number] => [x, y];
  const { points: [tail] = [], tip } = layout.initialArrow ?? {};
  return {
    start: tail && [pair(tail), pair(tip)],
    shapes: diagram.nodes.map(({ lines }, index) => {
      const { width = 0, height = 0 } = layout.nodes[index] ?? {};
      return { lines, size: [width, height] };
    }),
    states: diagram.nodes.map(({ id }, index) => [
      id,
      pair(layout.nodes[index]),
    ]),
    curves: diagram.edges.map(({ from, to, labels }, index) => {
      const linesOf = (isForbidden: boolean): string[] =>
        labels
          .filter(
            ({ marks }) =>
              !marks.includes("hidden") &&
              marks.includes("forbidden") === isForbidden,
          )
          .flatMap(({ lines }) => lines);
      const { points = [], tip, label } = layout.edges[index] ?? {};
      return {
        from,
        to,
        points: [...points, ...(tip ? [tip] : [])].map((point) => pair(point)),
        label: pair(label),
        lines: [linesOf(false), linesOf(true)],
      };
    }),
  };
}
