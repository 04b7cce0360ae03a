// The trace that the user is looking at, and the standing of those that the model names.
import {
  batch,
  computed,
  effect,
  type ReadonlySignal,
  signal,
} from "@preact/signals";
import {
  type DecodedText,
  type Diagnosis,
  explorer,
  type FollowedTrace,
  type HistoryReading,
  type Model,
  reader,
} from "../engine/engine";
import type { JobOptions } from "../engine/lane";
import { Query } from "../engine/query";
import type { TraceSelection } from "./selection";

export interface Standing {
  model: Model;
  admitted: ReadonlyMap<string, boolean>;
}

export interface HistoryFile {
  name: string;
  /** What to say of its encoding. */
  note?: string;
}

/** Why a history could not be read. */
export interface Unread extends HistoryReading {
  /** What the diagnostics point into. */
  text: string;
}

interface Choice {
  column: string | undefined;
  case: string | undefined;
}

/** More than the engine accepts, so that it refuses a huge file without all of it being read. */
const READ_BYTES = 40 << 20;

export async function decoded(file: File): Promise<DecodedText> {
  const bytes = await file.slice(0, READ_BYTES).arrayBuffer();
  return reader.call("decodeFile", [new Uint8Array(bytes)]);
}

export class Traces {
  readonly text = signal("");
  /** The column that the user says has the actions. */
  readonly column = signal<string | undefined>(undefined);
  /** The one case to read of a log that holds several. */
  readonly case = signal<string | undefined>(undefined);
  /** The file that the text is, until that is edited. */
  readonly file = signal<HistoryFile | undefined>(undefined);
  readonly followed = new Query<FollowedTrace>();
  /** Set while `followed` fails for a fault in the text. */
  readonly unread = signal<Unread | undefined>(undefined);
  readonly standing = new Query<Standing>();

  readonly isGiven = computed(
    () => this.text.value.trim() !== "" || this.file.value !== undefined,
  );

  constructor(
    model: ReadonlySignal<Model | undefined>,
    system: ReadonlySignal<string | undefined>,
  ) {
    effect(() => {
      const [source, name, word, choice] = [
        model.value?.source,
        system.value,
        this.text.value,
        { column: this.column.value, case: this.case.value },
      ];
      const isAsked =
        source !== undefined && name !== undefined && this.isGiven.value;
      if (!isAsked) this.unread.value = undefined;
      this.followed.ask(
        name ?? "",
        isAsked
          ? (job) => this.follow(source, name, word, choice, job)
          : undefined,
        model.value,
      );
    });
    effect(() => {
      const current = model.value;
      this.standing.ask(
        "",
        current && ((job) => standingOf(current, job)),
        current,
      );
    });
  }

  reset(selection: TraceSelection | undefined): void {
    batch(() => {
      this.write(selection?.text ?? "");
      this.column.value = selection?.column;
      this.case.value = selection?.case;
    });
  }

  get selection(): TraceSelection {
    return {
      text: this.text.value,
      column: this.column.value,
      case: this.case.value,
    };
  }

  write(text: string): void {
    // A choice is about one table, known by its first line and by what was chosen.
    const isSameTable = firstLine(text) === firstLine(this.text.peek());
    const isStillThere = (chosen: string): boolean =>
      chosen
        .split("=")
        .every((part) => text.toLowerCase().includes(part.toLowerCase()));
    batch(() => {
      this.text.value = text;
      this.file.value = undefined;
      for (const choice of [this.column, this.case]) {
        const chosen = choice.peek();
        if (chosen !== undefined && !(isSameTable && isStillThere(chosen)))
          choice.value = undefined;
      }
    });
  }

  show(file: HistoryFile, text: string): void {
    batch(() => {
      this.text.value = text;
      this.column.value = undefined;
      this.case.value = undefined;
      this.file.value = file;
    });
  }

  private async follow(
    source: string,
    system: string,
    text: string,
    choice: Choice,
    job: JobOptions,
  ): Promise<FollowedTrace> {
    let unread: Unread | undefined;
    try {
      return await explorer.call("follow", [source, system, text, choice], job);
    } catch (error) {
      // An error crosses from the worker without its diagnostics.
      if (error instanceof Error && "kind" in error && error.kind === "word") {
        const reading = await explorer.call(
          "readHistory",
          [source, text, choice],
          job,
        );
        unread = { ...reading, text };
      }
      throw error;
    } finally {
      if (!job.signal?.aborted) this.unread.value = unread;
    }
  }
}

/** The components that answer for a trace, if a stricter threshold can exclude it. */
export function suspectsOf(diagnosis: Diagnosis): string[] {
  const { admitted, excludable, halts, suspects } = diagnosis;
  return admitted && excludable && !halts ? suspects.flat() : [];
}

function firstLine(text: string): string | undefined {
  return text.split("\n", 1)[0];
}

async function standingOf(model: Model, job: JobOptions): Promise<Standing> {
  const admitted = new Map<string, boolean>();
  for (const { name, system, word } of model.outline.traces) {
    const diagnosis = await explorer.call(
      "diagnose",
      [model.source, system, word],
      job,
    );
    admitted.set(name, diagnosis.admitted);
  }
  return { model, admitted };
}
