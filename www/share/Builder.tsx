// Makes an exercise of the open model: a form, a preview, and what to give out.
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { type ExerciseKind, reader } from "../engine/engine";
import { useQuery } from "../engine/query";
import { download } from "../ui/download";
import { count, Prose } from "../ui/Prose";
import { Result } from "../ui/Result";
import { Status } from "../ui/Status";
import { Copyable } from "./Copyable";
import type { Description } from "./description";
import { Embedding, embedAddress } from "./Embedding";
import { Choice, Choices, TextField } from "./Fields";
import {
  type Form,
  isAnyFormAtRisk,
  keepForm,
  keptForm,
  noteSaved,
  writtenForm,
} from "./forms";
import { SAFE_LENGTH, type Shared } from "./link";
import { type Look, withLook } from "./look";
import {
  hasField,
  isAboutChecks,
  PANEL_TITLES,
  type PanelName,
  USUAL_PANELS,
} from "./panels";
import { Questions } from "./Questions";
import { type Built, build, doubtsAbout } from "./trial";

const KINDS: [ExerciseKind, string][] = [
  ["thresholds", "Set the thresholds"],
  ["formula", "Write the formula"],
  ["component", "Fix or write a component"],
  ["trace", "Write a trace"],
];
const THEMES: [string, string][] = [
  ["", "As the student's system"],
  ["light", "Light"],
  ["dark", "Dark"],
];

export function Builder({
  reference,
  shared,
}: {
  reference: string;
  shared: Shared;
}): JSX.Element {
  const model = { reference, text: shared.text };
  const [kept, setKept] = useState(() => keptForm(model));
  useEffect(() => kept && keepForm(model, kept), [reference, shared.text]);
  const form = kept ?? writtenForm(shared.text);
  const { description, theme, panels } = form;
  const change = (values: Partial<Form>): void => {
    const changed = { ...form, ...values };
    keepForm(model, changed);
    setKept(changed);
  };
  const describe = (values: Partial<Description>): void =>
    change({ description: { ...description, ...values } });

  const outline = useQuery(
    "",
    (job) => reader.call("analyze", [shared.text], job),
    [shared.text],
  ).value.value;
  const building = useQuery("", (job) => build(shared, description, job), [
    shared.text,
    JSON.stringify(description),
  ]);
  const built = building.value.value;
  const look = { panels: panels?.join(" "), theme };
  const offered = (
    Object.entries(PANEL_TITLES) as [PanelName, string][]
  ).filter(([panel]) => !hasField(description.kind) || !isAboutChecks(panel));
  return (
    <div class="builder">
      <div class="fields">
        <Choice
          label="Kind"
          options={KINDS}
          chosen={description.kind}
          onChange={(kind) =>
            change({ description: { ...description, kind }, panels: undefined })
          }
        />
        <TextField
          label="Task"
          rows={3}
          value={description.task}
          note="Each line is a paragraph. `Backticks` make code."
          onChange={(task) => describe({ task })}
        />
        {outline && (
          <Questions
            description={description}
            outline={outline}
            onChange={describe}
          />
        )}
        <TextField
          label="Hint"
          rows={2}
          value={description.hint}
          onChange={(hint) => describe({ hint })}
        />
        <Choices
          label="Panels"
          options={offered}
          chosen={panels ?? USUAL_PANELS[description.kind]}
          onChange={(chosen) =>
            change({ panels: chosen.length > 0 ? chosen : panels })
          }
        />
        <Choice
          label="Theme"
          options={THEMES}
          chosen={theme}
          onChange={(chosen) => change({ theme: chosen })}
        />
        {isAnyFormAtRisk.value && (
          <p class="notice" role="alert">
            This browser's storage is blocked or full, so this form is lost when
            you leave or reload. The teacher's file keeps it.
          </p>
        )}
      </div>
      <Result
        of={building}
        as="section"
        class="preview"
        aria-label="Preview"
        translate={false}
      >
        <Status query={building} doing="Reading the exercise" />
        {typeof built === "string" && (
          <p class="notice" role="status">
            <Prose text={built} />
          </p>
        )}
        {typeof built === "object" && (
          <Preview built={built} look={look} panels={panels} />
        )}
      </Result>
      {typeof built === "object" && (
        <Results
          built={built}
          look={look}
          isStale={building.freshness !== "current"}
          onSaved={() => noteSaved(model)}
        />
      )}
    </div>
  );
}

function Preview({
  built,
  look,
  panels,
}: {
  built: Built;
  look: Look;
  panels: PanelName[] | undefined;
}): JSX.Element {
  const doubt = useQuery(built.fragment, (job) => doubtsAbout(built, job), [])
    .value.value;
  const address = embedAddress(built.fragment, { ...look, preview: "true" });
  const needed = NEEDED[built.exercise.kind];
  const isBare =
    needed && panels && !needed.some((panel) => panels.includes(panel));
  const warning = isBare
    ? `The student cannot answer without the panel ${needed.map((panel) => PANEL_TITLES[panel]).join(" or ")}.`
    : doubt;
  return (
    <>
      <p class={warning ? "notice" : "hint"} role="status">
        <Prose
          text={
            warning ??
            "This is what the student gets. Solve it once, to be sure that it can be."
          }
        />
      </p>
      {/* A new frame for each address, since a change of address would go into the browser's history. */}
      <iframe key={address} title="Preview" src={address} />
    </>
  );
}

const NEEDED: Partial<Record<ExerciseKind, PanelName[]>> = {
  thresholds: ["thresholds"],
  component: ["editor", "graph"],
};

function Results({
  built,
  look,
  isStale,
  onSaved,
}: {
  built: Built;
  look: Look;
  isStale: boolean;
  onSaved(): void;
}): JSX.Element {
  const { shared, fragment, isSecret } = built;
  const link = embedAddress(fragment, look);
  const save = (): void => {
    const name = shared.name.replace(/ \(teacher\)$/, "");
    download(`${name} (teacher).sca`, withLook(shared.text, look));
    onSaved();
  };
  return (
    <Result
      of={{ freshness: isStale ? "outdated" : "current" }}
      as="section"
      class="share"
      aria-label="What to give out"
    >
      <p class="notice">
        <strong>
          A determined student can read whatever is in a link, a solution too:
        </strong>{" "}
        it is packed, not encrypted. For marks that count, have the answers
        handed in, and run <code>sca mark</code> on them with the teacher's
        file.
      </p>
      <Copyable label="Link" text={link} />
      {link.length > SAFE_LENGTH && (
        <p class="hint" translate={false}>
          Some apps cut links of over {count(SAFE_LENGTH, "character")}, and
          this one has {count(link.length, "character")}. An embed is safer.
        </p>
      )}
      <Embedding
        shared={shared}
        fragment={fragment}
        look={look}
        isSecret={isSecret}
      />
      <p class="row">
        <button type="button" onClick={save}>
          Download the teacher's file
        </button>
        <span class="hint">
          Keep it for marking. Open it here to change the exercise.
        </span>
      </p>
    </Result>
  );
}
