// One open model: its text, what the engine says about it, and what the user has selected.
import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { Editor } from "../editor/editor";
import type { Locks } from "../editor/locks";
import { afterPause } from "../engine/activity";
import { type CheckResult, type Model, reader } from "../engine/engine";
import type { JobOptions } from "../engine/lane";
import { Query } from "../engine/query";
import type { Revision } from "../engine/revision";
import { Checks } from "./checks";
import { timelineOf } from "./evidence";
import { Guarantee } from "./guarantee";
import type { Panel } from "./panel";
import { Picture } from "./picture";
import { Remedies } from "./remedies";
import { type Run, runOf } from "./run";
import type { Selection } from "./selection";
import { Simulation } from "./simulation";
import { ThresholdEditor } from "./threshold-editor";
import { Traces } from "./traces";

export type { Selection };

/** What the user may change: everything, only the thresholds, or nothing. */
export type Access = "edit" | "thresholds" | "read";

/** Narrows the access to some components, as an exercise does. */
export interface Restriction {
  components: string[];
  /** The text around them, where they can be edited. */
  locks?: Locks;
}

const TYPING_PAUSE_MS = 120;

/** A text as it was read, with any verdicts that were found on the same trip to the engine. */
interface Reading extends Model {
  results: CheckResult[];
  startedAt: number;
}

export class Session {
  readonly text = signal("");
  /** Counts the models opened, so that no view carries over from one to the next. */
  readonly opened = signal(0);
  readonly analysis = new Query<Reading>();
  /** The last text without errors. */
  readonly model = signal<Model | undefined>(undefined);
  readonly isCurrent = computed(
    () => this.model.value?.freshness === "current",
  );
  readonly errors = computed(
    () =>
      this.analysis.value.value?.outline.diagnostics.filter(
        ({ severity }) => severity === "error",
      ) ?? [],
  );

  readonly panel = signal<Panel>("check");
  readonly chosenStep = signal(0);
  readonly picture = new Picture();
  /** Whether the check's run is explained, once the user has chosen. */
  readonly isExplained = signal<boolean | undefined>(undefined);
  private readonly chosenSystem = signal<string | undefined>(undefined);
  private readonly settled = signal<{ source: string } | undefined>(undefined);
  private rehearsed: Reading | undefined;
  private cancelPause: (() => void) | undefined;

  readonly checks = new Checks(this.model);
  readonly guarantee = new Guarantee(this.model, this.checks);

  /** The system or component on display. */
  readonly system = computed(() => {
    const outline = this.model.value?.outline;
    const names = [
      ...(outline?.components ?? []),
      ...(outline?.systems ?? []),
    ].map(({ name }) => name);
    const chosen = names.find((name) => name === this.chosenSystem.value);
    return chosen ?? this.checks.selected.value?.system ?? names.at(-1);
  });

  /** The problems of the text that was read last, with those that its checks found, each once. */
  readonly diagnostics = computed(() => {
    const read = this.analysis.value.value;
    const all = [
      ...(read?.outline.diagnostics ?? []),
      ...(read === this.model.value ? this.checks.diagnostics.value : []),
    ];
    return [
      ...new Map(
        all.map((problem) => [`${problem.from} ${problem.message}`, problem]),
      ).values(),
    ];
  });

  readonly traces = new Traces(this.model, this.system);
  readonly simulation = new Simulation(this.model, this.system, this.panel);
  /** Called for each change of the text other than opening one. */
  onEdit: ((text: string) => void) | undefined;
  readonly editor: Editor;
  readonly thresholds: ThresholdEditor;
  readonly remedies: Remedies;

  /** The run that the open panel is about. */
  readonly run = computed((): Run | undefined => {
    if (this.panel.value === "simulator") return this.simulation.run.value;
    const [timeline, system = ""] =
      this.panel.value === "trace"
        ? [this.traces.followed.value.value?.timeline, this.system.value]
        : [this.evidence.value, this.checks.result.value?.system];
    return timeline && runOf({ ...timeline, system }, this.chosenStep.value);
  });

  /** Whether the page is about a history that the user gave, and not about the selected check. */
  readonly isAboutHistory = computed(
    () => this.panel.value === "trace" && this.traces.isGiven.value,
  );

  /** The text in which `run` was found. */
  readonly runRevision = computed((): Revision | undefined => {
    if (this.panel.value === "simulator")
      return this.simulation.position.revision.value;
    return this.panel.value === "trace"
      ? this.traces.followed.revision.value
      : this.checks.revisionOf(this.checks.selected.value?.name ?? "");
  });

  /** The run that bears out the selected check's verdict. */
  private readonly evidence = computed(() => {
    const result = this.checks.result.value;
    const timeline =
      result && timelineOf(result, this.componentsOf(result.system));
    return (
      timeline && {
        ...timeline,
        decisive: this.remedies.blame.value ? timeline.decisive : [],
        findingAt: result.finding?.step,
      }
    );
  });

  constructor(
    readonly access: Access,
    private readonly firstPanel: Panel = "check",
    readonly restriction: Restriction | undefined = undefined,
  ) {
    this.remedies = new Remedies(this.model, this.checks, this.isFree);
    this.editor = new Editor({
      readOnly: access !== "edit",
      locks: restriction?.locks,
      onEdit: (text, typed) => {
        this.onEdit?.(text);
        this.change(text, typed);
      },
      undoPending: () => this.thresholds.undoPending(),
    });
    this.thresholds = new ThresholdEditor(
      this.editor,
      {
        check: () => this.checks.quickOne(),
        take: ({ source, outline, results }, startedAt) => {
          this.rehearsed = this.reading(source, {
            outline,
            results,
            startedAt,
          });
        },
      },
      this.model,
    );
    effect(() => this.analyze(this.settled.value?.source));
    effect(() => this.adopt(this.analysis.value.value));
    effect(() => this.showDiagnostics());
  }

  open(text: string, selection: Selection = {}): void {
    this.startOver(selection, () => this.editor.open(text));
  }

  /** Like `open`, but as an edit, which can be undone. */
  rewrite(text: string, selection: Selection): void {
    this.startOver(selection, () => this.editor.rewrite(text));
  }

  private startOver(selection: Selection, setText: () => void): void {
    batch(() => {
      this.opened.value = this.opened.peek() + 1;
      this.model.value = undefined;
      this.panel.value = selection.panel ?? this.firstPanel;
      this.picture.reset(selection);
      this.isExplained.value = selection.explained;
      this.chosenSystem.value = selection.system;
      this.chosenStep.value = selection.step ?? 0;
      this.thresholds.cancel();
      this.checks.reset(selection.check);
      this.traces.reset(selection.trace);
      this.simulation.reset(selection.simulation);
      setText();
      this.change(this.editor.text, false);
    });
  }

  /** What is on display. A closed panel adds nothing, so a link gives away no log that is out of sight. */
  get selection(): Selection {
    const panel = this.panel.value;
    const step = this.run.value?.position;
    const ofPanel: Record<Panel, Selection> = {
      check: { step, explained: this.isExplained.value },
      sweep: {},
      trace: { step, trace: this.traces.selection },
      simulator: { simulation: this.simulation.selection },
    };
    return {
      system: this.system.value,
      check: this.checks.selected.value?.name,
      ...this.picture.selection,
      panel,
      ...ofPanel[panel],
    };
  }

  /** It is outdated from the moment that the text differs, or a slider asks for a change to it. */
  revisionOf(source: string): Revision {
    const isPresent = (): boolean =>
      source === this.text.value && !this.thresholds.busy.value;
    return {
      source,
      get freshness() {
        return isPresent() ? "current" : "outdated";
      },
    };
  }

  componentsOf(system: string): string[] {
    const systems = this.model.value?.outline.systems;
    return systems?.find(({ name }) => name === system)?.components ?? [system];
  }

  /** Whether the whole text can be changed. */
  get isFree(): boolean {
    return this.access === "edit" && !this.restriction;
  }

  /** Whether the page has a place for the selected check's run. */
  get showsEvidence(): boolean {
    return this.firstPanel === "check";
  }

  showCheckAt(step: number): void {
    batch(() => {
      this.chosenSystem.value = undefined;
      this.panel.value = "check";
      this.chosenStep.value = step;
    });
  }

  selectCheck(name: string): void {
    batch(() => {
      this.checks.chosen.value = name;
      this.chosenSystem.value = undefined;
      this.selectPanel(
        this.panel.value === "sweep" ? "sweep" : this.firstPanel,
      );
    });
  }

  selectSystem(name: string): void {
    this.chosenSystem.value = name;
  }

  selectPanel(panel: Panel): void {
    batch(() => {
      this.panel.value = panel;
      this.chosenStep.value = 0;
    });
  }

  private change(source: string, typed: boolean): void {
    this.text.value = source;
    this.cancelPause?.();
    const settle = (): void => {
      this.settled.value = { source };
    };
    if (typed) this.cancelPause = afterPause(TYPING_PAUSE_MS, settle);
    else settle();
  }

  private analyze(source: string | undefined): void {
    if (source === undefined) return;
    const { rehearsed } = this;
    this.rehearsed = undefined;
    if (source === rehearsed?.source) {
      this.analysis.answer(rehearsed, rehearsed);
      return;
    }
    const only = untracked(() => this.checks.quickOne());
    const read = async (job: JobOptions): Promise<Reading> => {
      const startedAt = performance.now();
      const found = await reader.call("glance", [source, { only }], job);
      return this.reading(source, { startedAt, ...found });
    };
    this.analysis.ask(
      String(this.opened.peek()),
      read,
      this.revisionOf(source),
    );
  }

  private reading(
    source: string,
    found: Omit<Reading, keyof Revision>,
  ): Reading {
    return Object.assign(this.revisionOf(source), found);
  }

  /** A verdict that came with the text is recorded with it, so that the page changes once. */
  private adopt(read: Reading | undefined): void {
    if (!read) return;
    untracked(() => {
      for (const result of read.results)
        this.checks.record(read, result, read.startedAt);
      if (this.errors.value.length === 0) this.model.value = read;
      else this.checks.work.stop();
    });
  }

  private showDiagnostics(): void {
    const diagnostics = this.diagnostics.value;
    if (this.analysis.value.value?.source === this.text.peek())
      this.editor.showDiagnostics(diagnostics);
  }
}
