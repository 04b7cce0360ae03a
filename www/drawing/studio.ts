// What the user is doing on the drawing, and all that can be done there, whatever the input device.
import { batch, signal } from "@preact/signals";
import type { Arrow, Gesture, Location, Stroke } from "../engine/engine";
import type { Point } from "../graph/layout/geometry";
import type { Session } from "../session/session";
import { Pen } from "./pen";
import {
  find,
  freePlace,
  generatorOf,
  type Pick,
  type Picked,
  type Sheet,
} from "./sheet";

/** What a form asks for. */
export type Question =
  | { kind: "state"; at: Point }
  | { kind: "rename"; state: string }
  | { kind: "arrow"; state: string; ends: Arrow["ends"]; old?: Arrow }
  | { kind: "threshold" | "component" | "system" | "check" };

/** A state that is shown away from its place, until the sheet has caught up. */
interface Move {
  state: string;
  place: Point;
  isWritten: boolean;
}

const OF_THE_MODEL: (Question["kind"] | undefined)[] = [
  "component",
  "system",
  "check",
];

const pair = ({ x, y }: Point): [number, number] => [x, y];

export class Studio {
  readonly pen: Pen;
  private readonly component = signal<string | undefined>(undefined);
  readonly pick = signal<Pick | undefined>(undefined);
  readonly question = signal<Question | undefined>(undefined);
  private readonly move = signal<Move | undefined>(undefined);
  private readonly shown = signal<Sheet | undefined>(undefined);
  /** Where the page puts the states, while the text gives no places. */
  chosenPlaces = new Map<string, Point>();

  constructor(readonly session: Session) {
    this.pen = new Pen(session);
  }

  get sheet(): Sheet | undefined {
    return this.shown.value;
  }

  /** An exercise opens only some. */
  get components(): string[] {
    const { model, restriction } = this.session;
    const names = model.value?.outline.components.map(({ name }) => name) ?? [];
    return names.filter(
      (name) => restriction?.components.includes(name) ?? true,
    );
  }

  /** The one that the user opened, or else the first of the system on display. */
  componentToDraw(): string | undefined {
    const { session, components } = this;
    const system = session.system.value;
    const shown = system === undefined ? [] : session.componentsOf(system);
    const wanted = [this.component.value, ...shown];
    return (
      wanted.find((name) => name && components.includes(name)) ?? components[0]
    );
  }

  show(sheet: Sheet | undefined, chosenPlaces: Map<string, Point>): void {
    this.chosenPlaces = chosenPlaces;
    batch(() => {
      // What was meant for one component must not be done to the next.
      const before = this.shown.peek()?.component;
      if (before !== undefined && before !== sheet?.component) {
        this.move.value = undefined;
        this.pick.value = undefined;
        if (!OF_THE_MODEL.includes(this.question.peek()?.kind))
          this.question.value = undefined;
      }
      this.shown.value = sheet;
      // A new check or system changes what is on display, but should not turn the page here.
      if (sheet) this.component.value ??= sheet.component;
      if (
        this.move.peek()?.isWritten &&
        sheet?.source === this.session.text.peek()
      )
        this.move.value = undefined;
    });
  }

  get picked(): Picked | undefined {
    const pick = this.pick.value;
    return this.sheet && find(this.sheet, pick);
  }

  get isMoving(): boolean {
    return this.move.value?.isWritten === false;
  }

  placeOf(state: string): Point {
    const move = this.move.value;
    return (
      (move?.state === state ? move.place : this.sheet?.places.get(state)) ?? {
        x: 0,
        y: 0,
      }
    );
  }

  open(component: string): void {
    batch(() => {
      this.component.value = component;
      this.move.value = undefined;
      this.select(undefined);
    });
  }

  select(pick: Pick | undefined): void {
    batch(() => {
      this.pick.value = pick;
      this.ask(undefined);
    });
  }

  /** The first touch selects, and the next edits. */
  touch(pick: Pick): void {
    const [before, now] = [this.picked, this.sheet && find(this.sheet, pick)];
    if (now && now.state === before?.state && now.arrow === before.arrow)
      this.edit();
    else this.select(pick);
  }

  ask(question: Question | undefined): void {
    batch(() => {
      this.pen.say(undefined);
      this.question.value = question;
    });
  }

  askForState(at?: Point): void {
    if (this.sheet)
      this.ask({
        kind: "state",
        at: at ?? freePlace(this.sheet, this.picked?.state.name),
      });
  }

  askForArrow(from?: string, to?: string): void {
    const state =
      from ?? this.picked?.state.name ?? this.sheet?.states[0]?.name;
    if (state !== undefined)
      this.askAboutArrow(state, state ? [state, to ?? state] : undefined);
  }

  /** Opens the form of the selection, or else the line that makes it. */
  edit(): void {
    const { sheet, picked } = this;
    if (!sheet || !picked) return;
    const [state, arrow] = [picked.state.name, picked.arrow?.arrow];
    const generator = generatorOf(sheet, picked);
    if (generator) this.reveal(generator, sheet.source);
    else if (arrow) this.askAboutArrow(state, arrow.ends, arrow);
    else this.ask({ kind: "rename", state });
  }

  makeInitial(): void {
    const state = this.picked?.state.name;
    if (state !== undefined) void this.drawAtOnce({ setInitial: state });
  }

  async remove(): Promise<void> {
    const { state, arrow } = this.picked ?? {};
    if (!state) return;
    const stroke = arrow
      ? { deleteArrow: arrow.arrow }
      : { deleteState: state.name };
    // The state is not selected in its transition's place: a second Delete would take it too.
    if (await this.drawAtOnce(stroke)) this.pick.value = undefined;
  }

  carry(state: string, place: Point): void {
    this.move.value = { state, place, isWritten: false };
  }

  cancelMove(): void {
    this.move.value = undefined;
  }

  /** Writes the place of the state that is being carried. */
  async drop(): Promise<void> {
    const move = this.move.peek();
    if (!move || move.isWritten) return;
    const isDrawn = await this.drawAtOnce({
      moveState: [move.state, pair(move.place)],
    });
    if (this.move.peek() !== move) return;
    const isAwaited =
      isDrawn && this.shown.peek()?.source !== this.session.text.peek();
    this.move.value = isAwaited ? { ...move, isWritten: true } : undefined;
  }

  /** A place in an older text would select something else. */
  reveal(location: Location, source: string): void {
    if (source === this.session.text.peek())
      this.session.editor.reveal(location);
  }

  gestureOf(stroke: Stroke): Gesture {
    const { component = "", places = [] } = this.sheet ?? {};
    const shown = [...places].map(
      ([state, place]): [string, [number, number]] => [state, pair(place)],
    );
    return { draw: { component, stroke, shown } };
  }

  private async drawAtOnce(stroke: Stroke): Promise<boolean> {
    const refusal = await this.pen.write(this.gestureOf(stroke));
    if (refusal) this.pen.say(refusal);
    return !refusal;
  }

  private askAboutArrow(state: string, ends: Arrow["ends"], old?: Arrow): void {
    this.ask({ kind: "arrow", state, ends, old });
  }
}
