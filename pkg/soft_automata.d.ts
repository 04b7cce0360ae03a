/* tslint:disable */
/* eslint-disable */

declare global {
    interface SymbolConstructor {
        readonly dispose: unique symbol;
    }
}



export interface Options {
    /** Called now and then during a search, with the number of states found so far. */
    onProgress?: (states: number) => void;
    /** Asked now and then during any work. Once it returns true, that ends as at a limit. */
    shouldCancel?: () => boolean;
}

export type Format = "dot" | "tikz" | "hoa" | "promela" | "maude";

/** What every function but `analyze` throws. */
export interface EngineError extends Error {
    /** With "word", the diagnostics point into the word or goal that was given, not into the model. */
    kind: "model" | "word" | "request" | "limit" | "unconfirmed";
    diagnostics: Diagnostic[];
}


/**
 * A `check`.
 */
export interface CheckOutline {
    /**
     * Its name.
     */
    name: string;
    /**
     * The system or component that it is about.
     */
    system: string;
    /**
     * The formula as it was read, with its grouping shown.
     */
    formula: string;
    /**
     * Whether that has an `A` or an `E`, so that it cannot be lifted or be an agent's goal.
     */
    isBranching: boolean;
    /**
     * The verdict that its author intends.
     */
    expected: Verdict;
    /**
     * Where it is named.
     */
    location: Location;
}

/**
 * A `component`.
 */
export interface ComponentOutline {
    /**
     * Its name.
     */
    name: string;
    /**
     * Its threshold.
     */
    threshold: string;
    /**
     * Its first thousand states.
     */
    states: string[];
    /**
     * Its first thousand locations: what `initial` and `->` name.
     */
    locations: string[];
    /**
     * Its first thousand variables.
     */
    variables: VariableOutline[];
    /**
     * How many states it has or, if it is on demand, has at least.
     */
    stateCount: number;
    /**
     * Whether it is too large to unfold by itself, and is unfolded as a system reaches its states.
     */
    isOnDemand?: boolean;
    /**
     * Where it is named.
     */
    location: Location;
}

/**
 * A `const`.
 */
export interface ConstantOutline {
    /**
     * Its name.
     */
    name: string;
    /**
     * Its value.
     */
    value: string;
}

/**
 * A `prop`.
 */
export interface PropOutline {
    /**
     * Its name.
     */
    name: string;
    /**
     * Its formula as it was read, with its grouping shown.
     */
    formula: string;
    /**
     * Where it is named.
     */
    location: Location;
}

/**
 * A `system`.
 */
export interface SystemOutline {
    /**
     * Its name.
     */
    name: string;
    /**
     * Its components, with nested systems flattened.
     */
    components: string[];
    /**
     * Its composed threshold.
     */
    threshold: string;
    /**
     * Whether it is declared `with halt`.
     */
    halts: boolean;
    /**
     * Whether it is declared `with best`.
     */
    keepsBest: boolean;
    /**
     * Where it is named.
     */
    location: Location;
}

/**
 * A `trace` or a `keep`.
 */
export interface TraceOutline {
    /**
     * Its name.
     */
    name: string;
    /**
     * The system or component that it is about.
     */
    system: string;
    /**
     * Its actions, as `diagnose` takes them.
     */
    word: string;
    /**
     * Whether it is wanted.
     */
    keep: boolean;
    /**
     * Where it is named.
     */
    location: Location;
}

/**
 * A `var`.
 */
export interface VariableOutline {
    /**
     * Its name.
     */
    name: string;
    /**
     * `bool`, or its range, such as `0..4`.
     */
    range: string;
}

/**
 * A behavior, or a small system.
 */
export interface Example {
    /**
     * On one line. A behavior without states is written as a trace.
     */
    text: string;
    /**
     * Its transitions, unless `text` is such a trace.
     */
    moves: ExampleMove[];
}

/**
 * A cell of an [`Explanation`].
 */
export interface Cell {
    /**
     * A position in its `rows`.
     */
    row?: number;
    /**
     * A position in the word.
     */
    position?: number;
}

/**
 * A change to a component.
 */
export type Stroke = { addState: [string, [number, number]] } | { moveState: [string, [number, number]] } | { renameState: [string, string] } | { deleteState: string } | { setInitial: string } | { setThreshold: string } | { addArrow: Arrow } | { changeArrow: [Arrow, Arrow] } | { deleteArrow: Arrow };

/**
 * A change to a model. It names what it changes, so it means the same in any version of the text.
 */
export type Gesture = { draw: { component: string; stroke: Stroke; shown?: [string, [number, number]][] } } | { addComponent: { name: string; initial: string } } | { setSystem: { name: string; parts: string[] } } | { addCheck: { name: string; system: string; formula: string; fails?: boolean } };

/**
 * A change to a text.
 */
export interface Edit {
    /**
     * The start of what to replace, in UTF-16 units.
     */
    from: number;
    /**
     * The end of what to replace, in UTF-16 units.
     */
    to: number;
    /**
     * What to put there.
     */
    insert: string;
}

/**
 * A check's verdict at a grid of composed thresholds, which includes those where it changes.
 */
export interface SweepMap {
    /**
     * As in a [`Sweep`](crate::Sweep).
     */
    failsAt: string[];
    /**
     * As in a [`Sweep`](crate::Sweep).
     */
    isMonotone: boolean;
    /**
     * As in a [`Sweep`](crate::Sweep).
     */
    aliveAt: string[];
    /**
     * As in a [`Sweep`](crate::Sweep).
     */
    verdicts: VerdictAt[];
    /**
     * One for a numeric semiring, two for two numeric factors, and otherwise none.
     */
    axes: Axis[];
    /**
     * Row by row: the first axis runs within a row.
     */
    cells: MapCell[];
}

/**
 * A check's verdict at every composed threshold.
 */
export interface Sweep {
    /**
     * The strictest thresholds at which it fails.
     */
    failsAt: string[];
    /**
     * Whether it fails at exactly the thresholds that are at most one of `fails_at`. With `A`,
     * `E` or `with halt` it need not.
     */
    isMonotone: boolean;
    /**
     * The strictest thresholds at which its system has a behavior.
     */
    aliveAt: string[];
    /**
     * Strictest first. The verdict at any threshold is that of the most lenient entry that is
     * at least as strict. Empty only past the limit on incomparable thresholds.
     */
    verdicts: VerdictAt[];
    /**
     * Whether any transition of the system has a preference, so that its threshold matters.
     */
    hasPreferences: boolean;
    /**
     * `symbolic` if that engine decided any of the searches.
     */
    engine: EngineName;
}

/**
 * A composed transition, and the component transitions that made it.
 */
export interface Move {
    /**
     * Where it starts: one local state for each component.
     */
    state: string[];
    /**
     * Where it ends.
     */
    target: string[];
    /**
     * The composed action.
     */
    action: string;
    /**
     * The composed preference.
     */
    preference: string;
    /**
     * Whether the preference meets the composed threshold.
     */
    allowed: boolean;
    /**
     * One for each component; none for `halt`.
     */
    parts: Part[];
}

/**
 * A counterexample or a witness step by step.
 */
export interface Explanation {
    /**
     * What the run does that decides the formula, in a sentence.
     */
    story?: string;
    /**
     * The run.
     */
    timeline: Timeline;
    /**
     * The formula, without the `A` or `E` that the run stands for, and then its subformulas,
     * each after its parent.
     */
    rows: Row[];
    /**
     * Whether there are more subformulas than rows.
     */
    rowsTruncated: boolean;
}

/**
 * A deadlock that a check which holds does not see, and because of which it would fail `with halt`.
 */
export interface Caveat {
    /**
     * That, in a sentence. It is also among the check's warnings.
     */
    message: string;
    /**
     * The deadlock.
     */
    deadlock: Deadlock;
}

/**
 * A declared action.
 */
export interface ActionOutline {
    /**
     * Its name.
     */
    name: string;
    /**
     * Its group, counted from 0.
     */
    group: number;
    /**
     * Where it is first declared.
     */
    location: Location;
}

/**
 * A drawn edge.
 */
export interface Curve {
    /**
     * The position of its source in the placement's `states`.
     */
    from: number;
    /**
     * The position of its target there.
     */
    to: number;
    /**
     * A cubic spline, and then the tip of the arrow.
     */
    points: [number, number][];
    /**
     * The centre of its labels.
     */
    label: [number, number];
    /**
     * The lines of its allowed labels and of its others, in place of the full labels.
     */
    lines?: [string[], string[]] | undefined;
}

/**
 * A drawn state.
 */
export interface Shape {
    /**
     * Its text.
     */
    lines: string[];
    /**
     * Its width and height. With the two equal it is a circle.
     */
    size: [number, number];
    /**
     * If it is an initial state of a standalone picture, the tail and the tip of the arrow to it.
     */
    start?: [[number, number], [number, number]] | undefined;
    /**
     * Whether a standalone picture marks it as a deadlock.
     */
    isDeadlock?: boolean;
}

/**
 * A heading over some of the states, such as those of one component among several.
 */
export interface Title {
    /**
     * What it says.
     */
    text: string;
    /**
     * Its centre.
     */
    centre: [number, number];
    /**
     * The positions of those states in the placement's `states`.
     */
    states: number[];
}

/**
 * A history, or why it cannot be read.
 */
export interface HistoryReading {
    /**
     * How it was read, if it has no errors.
     */
    history?: History;
    /**
     * Its errors. They point into its text.
     */
    diagnostics: Diagnostic[];
    /**
     * The columns that could be the actions, if there are several.
     */
    candidates: string[];
    /**
     * Whether one of its problems may go away once [`Options::column`] is set.
     */
    asksForColumn: boolean;
    /**
     * The cases of a log that holds several runs: the first thousand.
     */
    cases: string[];
}

/**
 * A line that gives transitions. Its texts have the values of loop variables put in.
 */
export interface WrittenLine {
    /**
     * The positions of its source and target in `locations`. A `loop` is on every location.
     */
    ends?: [number, number];
    /**
     * Its actions, or `others`.
     */
    actions: string;
    /**
     * What follows `@`.
     */
    preference?: string;
    /**
     * What follows `when`.
     */
    guard?: string;
    /**
     * What follows `do`.
     */
    updates?: string;
    /**
     * Where it is written.
     */
    location: Location;
}

/**
 * A moment between two steps. Its numbers are positions in the journey's `levels`.
 */
export interface Stage {
    /**
     * The preference of the step that led here.
     */
    preference?: number;
    /**
     * What the agent needs here.
     */
    needs: number[];
}

/**
 * A name or a word of the language.
 */
export interface Completion {
    /**
     * What to write. A family such as `q[0..3]` is offered as `q`.
     */
    label: string;
    /**
     * What it is.
     */
    kind: CompletionKind;
    /**
     * The same for a reader, such as `variable, 0..3`.
     */
    detail: string;
}

/**
 * A position of a control.
 */
export interface Stop {
    /**
     * The value of the part.
     */
    label: string;
    /**
     * The component's whole threshold with that value.
     */
    threshold: string;
}

/**
 * A run.
 */
export interface Timeline {
    /**
     * The components, in the order of states and parts.
     */
    components: string[];
    /**
     * The initial state.
     */
    start: string[];
    /**
     * The prefix, and then one round of the cycle.
     */
    steps: Move[];
    /**
     * The step that follows the last, if the run is infinite.
     */
    loopStart?: number;
    /**
     * The steps that set the diagnostic preference.
     */
    decisive: number[];
}

/**
 * A state in a drawing.
 */
export interface EditableState {
    /**
     * It is empty for the one location of a component without `initial`.
     */
    name: string;
    /**
     * Whether it is the initial one.
     */
    initial: boolean;
    /**
     * Whether no line names it yet, so that it is no part of the automaton.
     */
    loose: boolean;
    /**
     * Its centre. Either all states have one, or none.
     */
    place?: [number, number];
    /**
     * The name with a computed index that makes it. It can then not be renamed or deleted.
     */
    generator?: Location;
}

/**
 * A state to draw.
 */
export interface DrawnState {
    /**
     * One local state for each component.
     */
    locals: string[];
    /**
     * Whether it is the initial state.
     */
    initial: boolean;
    /**
     * Whether it is known to be reached only through transitions that miss the threshold.
     */
    cutOff: boolean;
    /**
     * Whether it has no allowed transition and is not cut off.
     */
    deadlock: boolean;
    /**
     * Whether some of its transitions are not drawn.
     */
    expandable: boolean;
    /**
     * Its centre, in a component without variables whose text gives places.
     */
    place?: [number, number];
}

/**
 * A state with no allowed transition.
 */
export interface Deadlock {
    /**
     * A way there, or its first steps if all are too many to list.
     */
    path: Step[];
    /**
     * Whether `path` stops short.
     */
    truncated: boolean;
    /**
     * One local state for each component.
     */
    state: string[];
}

/**
 * A stream that satisfies the body of a `captures` or `composable`.
 */
export interface Witness {
    /**
     * That body.
     */
    formula: string;
    /**
     * The prefix, and then one round of the cycle.
     */
    steps: WitnessStep[];
    /**
     * The step that follows the last.
     */
    loopStart: number;
}

/**
 * A stretch of a text.
 */
export interface Location {
    /**
     * Where it starts, in UTF-16 units.
     */
    from: number;
    /**
     * Where it ends, in UTF-16 units.
     */
    to: number;
    /**
     * The line of its start, from 1.
     */
    line: number;
    /**
     * The column of its start, from 1, in UTF-16 units.
     */
    column: number;
}

/**
 * A subformula. What is inside a `captures` or `composable` speaks of another stream, so has none.
 */
export interface Row {
    /**
     * Its text.
     */
    formula: string;
    /**
     * How many operators are above it.
     */
    depth: number;
    /**
     * Whether it holds from each step of the timeline on.
     */
    truths: boolean[];
    /**
     * Whether it is a `captures` or `composable`, which has a witness wherever it holds.
     */
    hasWitness: boolean;
}

/**
 * A trace with its diagnosis.
 */
export interface FollowedTrace {
    /**
     * The trace as it was read.
     */
    word: string;
    /**
     * Who is to blame.
     */
    diagnosis: Diagnosis;
    /**
     * The action at which every run stops.
     */
    impossibleAction?: string;
    /**
     * A best run on the trace, or one that gets furthest, unless it is too long.
     */
    timeline?: Timeline;
}

/**
 * A transition in a drawing.
 */
export interface EditableArrow {
    /**
     * What it says. A gesture names it by this.
     */
    arrow: Arrow;
    /**
     * Whether a `for` loop makes it, so that it can be changed only in the text.
     */
    generated: boolean;
    /**
     * Its line.
     */
    location: Location;
}

/**
 * A transition of a composition.
 */
export interface Transition {
    /**
     * The position of its source in `states`.
     */
    from: number;
    /**
     * The position of its target in `states`.
     */
    to: number;
    /**
     * The composed action.
     */
    action: string;
    /**
     * The composed preference.
     */
    preference: string;
    /**
     * Whether the preference meets the composed threshold.
     */
    allowed: boolean;
}

/**
 * A transition of an example. Its states are numbered from 1, where it starts.
 */
export interface ExampleMove {
    /**
     * The state that it leaves.
     */
    source: number;
    /**
     * The locations and variables that the formulas read, as they are there. It may be empty.
     */
    state: string;
    /**
     * Its action.
     */
    action: string;
    /**
     * The state that it leads to.
     */
    target: number;
}

/**
 * A transition to draw.
 */
export interface DrawnTransition {
    /**
     * The position of its source in `states`.
     */
    from: number;
    /**
     * The position of its target in `states`.
     */
    to: number;
    /**
     * What it is made of.
     */
    step: Move;
    /**
     * The actions of the further stand-by loops that it stands for.
     */
    folded: string[];
    /**
     * Whether it is folded, and no component names those actions: all have them from `loop others`.
     */
    isOthers: boolean;
}

/**
 * A verdict, from one threshold on.
 */
export interface VerdictAt {
    /**
     * A composed threshold.
     */
    threshold: string;
    /**
     * The verdict at it.
     */
    verdict: Verdict;
}

/**
 * A way to search a system's states.
 */
export type EngineChoice = "auto" | "explicit" | "symbolic";

/**
 * A word whose colour depends on where it stands.
 */
export interface Highlight {
    /**
     * Where it starts, in UTF-16 units.
     */
    from: number;
    /**
     * Where it ends, in UTF-16 units.
     */
    to: number;
    /**
     * What it is there.
     */
    style: HighlightStyle;
}

/**
 * An `actions` block. A very large one is described by its first actions.
 */
export interface Group {
    /**
     * The names.
     */
    actions: string[];
    /**
     * How many actions it has.
     */
    actionCount: number;
    /**
     * The Hasse diagram: positions in `actions` of an action and of one directly above it.
     */
    covers: [number, number][];
    /**
     * By two positions in `actions`, the name of their composition, or "" if they have none.
     */
    table: string[][];
}

/**
 * An action of a witness.
 */
export interface WitnessStep {
    /**
     * The position of the word that it belongs to.
     */
    position: number;
    /**
     * The word's action there.
     */
    performed: string;
    /**
     * The action that this captures, or composes with.
     */
    action: string;
}

/**
 * An allowed transition.
 */
export interface Choice {
    /**
     * What it is made of.
     */
    step: Move;
    /**
     * Whether it can be performed in this situation.
     */
    available: boolean;
    /**
     * Whether it is available, and no available choice is better.
     */
    preferred: boolean;
}

/**
 * An automaton that accepts a stream when a run from state 0 takes accepting edges for ever.
 */
export interface BuchiAutomaton {
    /**
     * How many states it has.
     */
    stateCount: number;
    /**
     * How many edges it has.
     */
    edgeCount: number;
    /**
     * The edges; of a large automaton, those nearest to its initial state.
     */
    edges: BuchiEdge[];
}

/**
 * An edge of a Büchi automaton.
 */
export interface BuchiEdge {
    /**
     * Its source.
     */
    from: number;
    /**
     * Its target.
     */
    to: number;
    /**
     * What it reads. An action's name stands for the actions that have exactly that part.
     */
    guard: string;
    /**
     * Whether it is accepting.
     */
    accepting: boolean;
}

/**
 * An error or a warning about a place in a text.
 */
export interface Diagnostic {
    /**
     * How serious it is.
     */
    severity: Severity;
    /**
     * What is wrong.
     */
    message: string;
    /**
     * What to do about it.
     */
    help?: string;
    /**
     * Where it starts, in UTF-16 units.
     */
    from: number;
    /**
     * Where it ends, in UTF-16 units.
     */
    to: number;
    /**
     * The line of its start, from 1.
     */
    line: number;
    /**
     * The column of its start, from 1, in UTF-16 units.
     */
    column: number;
    /**
     * A change that mends it.
     */
    fix?: Edit;
    /**
     * Whether it points into the checks that `check_against` was given, not into the model.
     */
    inChecks?: boolean;
}

/**
 * An exercise, with nothing of its solution.
 */
export interface Exercise {
    /**
     * What the student is to do.
     */
    kind: ExerciseKind;
    /**
     * The paragraphs of the task.
     */
    task: string[];
    /**
     * The paragraphs of the hint.
     */
    hint: string[];
    /**
     * The student's copy of the model.
     */
    model: string;
    /**
     * The components that can be edited, or whose thresholds can be set.
     */
    editable: string[];
    /**
     * The stretches of `model` that can be edited, in order.
     */
    regions: Location[];
    /**
     * The system that a formula or a trace is about.
     */
    system?: string;
    /**
     * The formula or the trace that the student starts with. It may be empty.
     */
    answer: string;
}

/**
 * An infinite run: `prefix`, and then `cycle` for ever. A witness has the same form.
 */
export interface Counterexample {
    /**
     * The shortest way into the cycle that bears out the verdict.
     */
    prefix: Step[];
    /**
     * The steps that repeat.
     */
    cycle: Step[];
    /**
     * The actions, as `diagnose` takes them.
     */
    word: string;
    /**
     * False if a limit ended the search for a shorter prefix.
     */
    shortestPrefix: boolean;
    /**
     * Whether `prefix` and `cycle` have only their first steps, since all are too many to list.
     */
    truncated: boolean;
    /**
     * How many steps the whole prefix has.
     */
    prefixLength: number;
    /**
     * How many steps the whole cycle has.
     */
    cycleLength: number;
}

/**
 * How a cycle keeps one constraint.
 */
export interface KeptConstraint {
    /**
     * The action or component.
     */
    name: string;
    /**
     * Whether it is `strongly fair`.
     */
    isStrong: boolean;
    /**
     * Whether the cycle does it.
     */
    isDone: boolean;
    /**
     * A step of the run, from 0, that does it, or else one at which it is not enabled.
     * Missing if the cycle never enables it.
     */
    step?: number;
}

/**
 * How a cycle keeps the fairness constraints of its system.
 */
export interface Fairness {
    /**
     * That, in a sentence.
     */
    summary: string;
    /**
     * One for each constraint, in the order of the text.
     */
    constraints: KeptConstraint[];
}

/**
 * How a history was read.
 */
export interface History {
    /**
     * How many steps it has, with those of a cycle counted once.
     */
    stepCount: number;
    /**
     * In a table or records, the column that was read, as [`Options::column`] names it.
     */
    column?: string;
    /**
     * The columns that could be the actions, if there are several.
     */
    candidates: string[];
    /**
     * Whether one of its problems may go away once [`Options::column`] is set.
     */
    asksForColumn: boolean;
    /**
     * The case that was read, if [`Options::case`] chose one.
     */
    case?: string;
    /**
     * The cases of a log that holds several runs: the first thousand.
     */
    cases: string[];
    /**
     * The titles and headers that were left out.
     */
    skipped: Location[];
    /**
     * In a diagnosis, where the step is written that no run can take.
     */
    stop?: Location;
    /**
     * What was read, in a sentence or two, with the first steps and the last.
     */
    summary: string;
    /**
     * Signs that the text means something else. They point into it.
     */
    warnings: Diagnostic[];
}

/**
 * How a wrong formula differs from the right one.
 */
export type Strength = "tooStrong" | "tooWeak" | "neither";

/**
 * How an agent stands along a course, and what it will do next.
 */
export interface Journey {
    /**
     * The thresholds and preferences that occur here. None is after a more lenient one.
     */
    levels: string[];
    /**
     * The system's threshold, as a position in `levels`.
     */
    threshold: number;
    /**
     * One for the initial state, one after each step of the course, and one after each of `plan`.
     */
    stages: Stage[];
    /**
     * The steps that the agent will take. A long plan is cut. With none, it is lost or blocked.
     */
    plan: Move[];
    /**
     * The step of `plan` that follows its last, unless it is cut.
     */
    loopStart?: number;
    /**
     * What the plan needs, as a position in `levels`. Unavailable actions can make it more than `needs`.
     */
    accepts?: number;
    /**
     * After how many steps of the course and the plan the goal is met, whichever steps follow.
     * A goal that has no end, such as `G F drop`, never is.
     */
    metAfter?: number;
    /**
     * Why there is no way to the goal after the course.
     */
    loss?: Loss;
}

/**
 * How an answer fares.
 */
export interface Marking {
    /**
     * The kind of the exercise.
     */
    kind: ExerciseKind;
    /**
     * Whether each goal that counts is known to be met.
     */
    solved: boolean;
    /**
     * The same goals for every answer to one exercise, in the same order.
     */
    goals: MarkedGoal[];
    /**
     * What is still wrong, or else that nothing is, in a phrase.
     */
    summary: string;
    /**
     * How a wrong formula relates to the right one, if that is known.
     */
    strength?: Strength;
    /**
     * The formula or the trace, as it was handed in.
     */
    answer?: string;
    /**
     * Why the answer could not be marked. They point into the handed-in text.
     */
    errors: Diagnostic[];
    /**
     * Whether the text also changes what is locked. Such changes are ignored.
     */
    changesLocked: boolean;
}

/**
 * How serious a diagnostic is.
 */
export type Severity = "error" | "warning";

/**
 * How two formulas relate, as checks of any system with the model's actions, locations and ranges.
 */
export interface Comparison {
    /**
     * Whether they hold of the same systems. With `A` or `E`, that may not be known.
     */
    equivalent?: boolean;
    /**
     * Whether the second holds wherever the first does.
     */
    forwards: Entailment;
    /**
     * Whether the first holds wherever the second does.
     */
    backwards: Entailment;
}

/**
 * Locations, and the lines between them.
 */
export interface WrittenComponent {
    /**
     * Its locations. A component without `initial` has one, which has no name.
     */
    locations: string[];
    /**
     * Their centres, if the text gives places.
     */
    places?: [number, number][];
    /**
     * The position of the initial one in `locations`.
     */
    initial: number;
    /**
     * Its initial state, with the value of each variable.
     */
    start: string;
    /**
     * Its lines, with `for` and `if` expanded.
     */
    lines: WrittenLine[];
}

/**
 * New thresholds for some components.
 */
export interface Suggestion {
    /**
     * The thresholds, by component.
     */
    thresholds: Record<string, string>;
    /**
     * The system's composed threshold with them.
     */
    composed: string;
    /**
     * The other checks and traces that are met now, and that it is not known to keep. They are
     * those of systems that share a changed component, and those that `only` leaves out.
     */
    breaks: string[];
    /**
     * What it does to them, in a sentence.
     */
    warning?: string;
    /**
     * The checks of the system itself that then hold only with a caveat. The note names them too.
     */
    caveats: string[];
    /**
     * Why it is this threshold, where advice on one check may name another.
     */
    note?: string;
}

/**
 * One action of a line, with the rest of that line. A part that is not written is empty.
 */
export interface Arrow {
    /**
     * The names of its source and target. Without them it is a `loop`, on every state.
     */
    ends?: [string, string];
    /**
     * Its action, a range of them, or `others`.
     */
    action: string;
    /**
     * What follows `@`.
     */
    preference: string;
    /**
     * What follows `when`.
     */
    guard: string;
    /**
     * What follows `do`.
     */
    updates: string;
}

/**
 * One action's place in its group. It also composes with every action of the other groups.
 */
export interface ActionRelations {
    /**
     * The other actions that it captures.
     */
    captures: string[];
    /**
     * The other actions that capture it.
     */
    capturedBy: string[];
    /**
     * Each other action of its group that it composes with, and their composition.
     */
    composes: [string, string][];
    /**
     * Whether the model has other groups.
     */
    otherGroups: boolean;
}

/**
 * One adjustable part of a threshold.
 */
export interface Control {
    /**
     * The factor or set element; empty if the threshold has one part.
     */
    label: string;
    /**
     * A switch has two stops and is on at the first. Any other control is a slider.
     */
    isSwitch: boolean;
    /**
     * From strict to lenient.
     */
    stops: Stop[];
    /**
     * The position in `stops` of the present value.
     */
    current: number;
    /**
     * Whether it can be left out, since it changes nothing or nothing that the others cannot.
     */
    isIdle: boolean;
}

/**
 * One component's transition in a composed one.
 */
export interface Part {
    /**
     * The component's own action.
     */
    action: string;
    /**
     * The component's own preference.
     */
    preference: string;
    /**
     * Where the transition is written.
     */
    location: Location;
}

/**
 * One composed threshold.
 */
export interface MapCell {
    /**
     * The threshold.
     */
    threshold: string;
    /**
     * The check's verdict at it.
     */
    verdict: Verdict;
    /**
     * Whether it is the system's threshold now.
     */
    current: boolean;
    /**
     * Component thresholds that would make it so.
     */
    thresholds: Record<string, string>;
}

/**
 * One direction of a map.
 */
export interface Axis {
    /**
     * The factor's label, if there are two.
     */
    label: string;
    /**
     * From strict to lenient.
     */
    stops: string[];
}

/**
 * One step of a run.
 */
export interface Step {
    /**
     * Where it starts: one local state for each component.
     */
    state: string[];
    /**
     * The composed action.
     */
    action: string;
    /**
     * The composed preference.
     */
    preference: string;
}

/**
 * One thing that an answer must achieve.
 */
export interface MarkedGoal {
    /**
     * What that is.
     */
    text: string;
    /**
     * Whether the answer does.
     */
    status: GoalStatus;
    /**
     * Why not, or why it does not count.
     */
    detail?: string;
    /**
     * The behavior or the system that `detail` speaks of.
     */
    example?: Example;
    /**
     * Whether its check holds, but only because a run that violates it ends in a deadlock.
     */
    isHiddenByDeadlock?: boolean;
}

/**
 * One transition.
 */
export interface Performed {
    /**
     * Its action.
     */
    action?: string;
    /**
     * Where it ends: one local state for each component.
     */
    target?: string[];
}

/**
 * Options for every function. Each function ignores those that do not concern it.
 */
export interface Options {
    /**
     * Values that replace those of `const` lines.
     */
    constants?: Record<string, number | string | boolean>;
    /**
     * Thresholds that replace those of components.
     */
    thresholds?: Record<string, string>;
    /**
     * Keep the transitions that miss the threshold too, as the paper draws them.
     */
    ignoreThreshold?: boolean | undefined;
    /**
     * With `false`, a composition has its counts alone.
     */
    graph?: boolean | undefined;
    /**
     * The most states that a search may find. Unless it is set, the symbolic engine has no such limit.
     */
    maxStates?: number | undefined;
    /**
     * The most time that a search may take. In `check`, each check has this long. So has reading the
     * text, but at least a second.
     */
    maxSeconds?: number | undefined;
    /**
     * Where messages are shown, so that their advice names what is to be had there.
     */
    audience?: Audience | undefined;
    /**
     * The only components whose text the reader can edit, as in an exercise. Advice then proposes no other change.
     */
    editable?: string[] | undefined;
    /**
     * Which engine searches.
     */
    engine?: EngineChoice | undefined;
    /**
     * The name of the one check or measure to run, or of the one check or trace to repair for.
     */
    only?: string | undefined;
    /**
     * Add to each counterexample and witness an `explanation`: its timeline, and the truth of its subformulas.
     */
    explain?: boolean | undefined;
    /**
     * The column of a history that holds the actions: its heading, or its number from 1.
     */
    column?: string | number;
    /**
     * The one case to read of a history that holds several: its name, or `heading=name`.
     */
    case?: string | number;
    /**
     * Where a TikZ export puts states and edges, or a whole picture for TikZ or DOT.
     */
    placement?: Placement | undefined;
}

/**
 * States and transitions to draw. Which they are does not depend on the threshold, if it is ignored.
 */
export interface Drawing {
    /**
     * The components, in the order of states and parts.
     */
    components: string[];
    /**
     * The composed threshold.
     */
    threshold: string;
    /**
     * The best preference, which a label leaves unsaid.
     */
    best: string;
    /**
     * Whether this is the whole reachable system.
     */
    complete: boolean;
    /**
     * The states.
     */
    states: DrawnState[];
    /**
     * The transitions between them.
     */
    transitions: DrawnTransition[];
}

/**
 * The answer to a check.
 */
export type Verdict = "holds" | "fails" | "vacuous" | "unknown";

/**
 * The beginning of a behavior that shows a value.
 */
export interface MeasuredRun {
    /**
     * The last is the one at which the span has ended, or at which the value is read.
     */
    steps: Step[];
    /**
     * The span's first step, from 0. For `min` and `max` of a value, the last step.
     */
    start: number;
}

/**
 * The counts of a composition.
 */
export interface ExactCounts {
    /**
     * How many states are reachable.
     */
    stateCount: string;
    /**
     * How many transitions leave them.
     */
    transitionCount: string;
    /**
     * How many of them have no transition.
     */
    deadlockCount: string;
}

/**
 * The engine that gave an answer.
 */
export type EngineName = "explicit" | "symbolic";

/**
 * The outcome of one check.
 */
export interface CheckResult {
    /**
     * The check's name.
     */
    name: string;
    /**
     * The system or component that it is about.
     */
    system: string;
    /**
     * The formula as it was read, with its grouping shown.
     */
    formula: string;
    /**
     * Whether it asks for some behavior, as `E φ` does, rather than something of all.
     */
    isExistential: boolean;
    /**
     * The answer.
     */
    verdict: Verdict;
    /**
     * The verdict that the check's author intends.
     */
    expected: Verdict;
    /**
     * The system's composed threshold.
     */
    threshold: string;
    /**
     * Whether any transition of the system has a preference, so that its threshold matters.
     */
    hasPreferences: boolean;
    /**
     * How many states of the system the search found. Past 2^53 it is rounded.
     */
    statesExplored: number;
    /**
     * The same in decimal digits, which no size rounds.
     */
    exactStatesExplored: string;
    /**
     * The engine that gave the verdict.
     */
    engine: EngineName;
    /**
     * Why the verdict is `unknown`, or why its counterexample or witness is missing.
     */
    reason?: string;
    /**
     * A behavior that violates the formula.
     */
    counterexample?: Counterexample;
    /**
     * For a formula `E φ` that holds, a behavior that satisfies φ.
     */
    witness?: Counterexample;
    /**
     * Why the cycle of the counterexample or witness is fair, if the system has fairness.
     */
    fairness?: Fairness;
    /**
     * For a failure that comes down to an `A`, an `E` or a `follows`, the state in which it does.
     */
    finding?: Finding;
    /**
     * For a check that fails or is vacuous, what a change of threshold can do about it.
     */
    advice?: Advice;
    /**
     * For a check that holds only because runs into a deadlock are no behaviors, that deadlock.
     */
    caveat?: Caveat;
    /**
     * The diagnosis of the counterexample, unless that is past a limit. Its words are the advice's.
     */
    diagnosis?: Diagnosis;
    /**
     * Why a counterexample has no diagnosis, and so nobody to blame.
     */
    undiagnosed?: string;
    /**
     * Signs that the check does not ask what was meant.
     */
    warnings: Diagnostic[];
    /**
     * Those of the warnings that can explain a failure as well as a success. `analyze` gives them
     * too, but for the one that offers fairness.
     */
    cautions: Diagnostic[];
    /**
     * A reachable deadlock, unless the system halts. One far from a violation may be missed.
     */
    deadlock?: Deadlock;
    /**
     * With the option `explain`, the counterexample or witness step by step, unless it is too long.
     */
    explanation?: Explanation;
}

/**
 * The outcome of one measure.
 */
export interface MeasureResult {
    /**
     * The measure's name.
     */
    name: string;
    /**
     * The system or component that it is about.
     */
    system: string;
    /**
     * What it asks for, as it was read.
     */
    question: string;
    /**
     * None where there is no such span or step, and several only for `best total`. It is
     * missing when a limit was hit.
     */
    values?: string[];
    /**
     * One for each value, in the same order. `max steps` of `inf` has none.
     */
    runs?: MeasuredRun[];
    /**
     * Why the values or their runs are missing.
     */
    reason?: string;
    /**
     * `symbolic` if that engine found the values.
     */
    engine: EngineName;
}

/**
 * The problems of a text, and an outline of as much as could be read.
 */
export interface Analysis {
    /**
     * Errors and warnings, in source order.
     */
    diagnostics: Diagnostic[];
    /**
     * The semiring, as the language writes it.
     */
    semiring: string;
    /**
     * Its best preference, which a transition has unless it says otherwise.
     */
    best: string;
    /**
     * Whether any transition has another preference than that, so that thresholds matter.
     */
    hasPreferences: boolean;
    /**
     * The constants, with their values.
     */
    constants: ConstantOutline[];
    /**
     * The declared actions.
     */
    actions: ActionOutline[];
    /**
     * The components.
     */
    components: ComponentOutline[];
    /**
     * The declared systems.
     */
    systems: SystemOutline[];
    /**
     * The `prop`s.
     */
    props: PropOutline[];
    /**
     * The checks.
     */
    checks: CheckOutline[];
    /**
     * The `trace`s and `keep`s.
     */
    traces: TraceOutline[];
}

/**
 * The reachable part of a system, without `halt` loops.
 */
export interface Composition {
    /**
     * The components, in the order in which states list their local states.
     */
    components: string[];
    /**
     * The composed threshold.
     */
    threshold: string;
    /**
     * How many states are reachable. Past 2^53 the counts are rounded.
     */
    stateCount: number;
    /**
     * How many transitions leave them.
     */
    transitionCount: number;
    /**
     * How many of them have no transition.
     */
    deadlockCount: number;
    /**
     * The three counts in decimal digits, which no size rounds.
     */
    exact: ExactCounts;
    /**
     * The engine that counted.
     */
    engine: EngineName;
    /**
     * One local state for each component. The first is the initial state.
     */
    states?: string[][];
    /**
     * The transitions.
     */
    transitions?: Transition[];
}

/**
 * The reachable states that share a value of each axis. Truth values are 0 and 1.
 */
export interface MapSquare {
    /**
     * The value to the right.
     */
    x: number;
    /**
     * The value upwards.
     */
    y: number;
    /**
     * How many there are.
     */
    states: number;
    /**
     * How many are on a behavior, and violate the invariant.
     */
    violating: number;
    /**
     * How many are on no behavior, since every run from them ends in a deadlock.
     */
    doomed: number;
    /**
     * Whether one is on a behavior, and satisfies the goal.
     */
    hasGoal: boolean;
}

/**
 * The state on a counterexample in which an `A` or an `E` has the wrong truth value, or in
 * which the step starts that the system after `follows` cannot follow.
 */
export interface Finding {
    /**
     * What is wrong there, in a sentence.
     */
    message: string;
    /**
     * The step of the counterexample that starts in that state, from 0.
     */
    step: number;
    /**
     * One local state for each component.
     */
    state: string[];
    /**
     * The `A`, `E` or `follows`.
     */
    formula: string;
}

/**
 * The steps that a system has taken from its initial state, and what it cannot do next.
 */
export interface Course {
    /**
     * Any transitions, allowed or not.
     */
    steps?: Performed[];
    /**
     * Actions that the next step must not capture.
     */
    unavailable?: string[];
}

/**
 * The text of a file.
 */
export interface DecodedText {
    /**
     * The text, without a byte-order mark or a terminal's escape sequences, and with `\n` for each line break.
     */
    text: string;
    /**
     * What to tell the user, if the encoding had to be guessed.
     */
    note?: string;
}

/**
 * The threshold of one component.
 */
export interface ComponentControls {
    /**
     * The component.
     */
    name: string;
    /**
     * Its threshold.
     */
    threshold: string;
    /**
     * One for each factor or set element.
     */
    controls: Control[];
}

/**
 * The thresholds of a system.
 */
export interface ThresholdControls {
    /**
     * The composed threshold.
     */
    threshold: string;
    /**
     * Its components, up to 64.
     */
    components: ComponentControls[];
    /**
     * How many components it has.
     */
    componentCount: number;
}

/**
 * The words that the lexer and the parser know.
 */
export interface Vocabulary {
    /**
     * Reserved words that start a declaration.
     */
    declarations: string[];
    /**
     * Reserved words for values, and `halt`.
     */
    values: string[];
    /**
     * Reserved words for operators.
     */
    connectives: string[];
    /**
     * The other reserved words.
     */
    keywords: string[];
    /**
     * Words that are special only where the grammar expects them.
     */
    contextual: string[];
    /**
     * Letters that are operators in a formula.
     */
    operators: string[];
}

/**
 * Ways to mend a system by its thresholds alone.
 */
export interface Repair {
    /**
     * Each has been checked. If the goals are met already, there is one, which changes nothing.
     */
    suggestions: Suggestion[];
    /**
     * Why there is no suggestion.
     */
    reason?: string;
    /**
     * False if the search for the fewest components to change was cut short.
     */
    minimal: boolean;
    /**
     * `symbolic` if that engine decided any of the searches.
     */
    engine: EngineName;
}

/**
 * What [`gesture_edits`](super::gesture_edits) can change.
 */
export interface EditableComponent {
    /**
     * Its locations, and then the states that have only a place.
     */
    states: EditableState[];
    /**
     * Its transitions as they are written, with `for` and `if` expanded.
     */
    arrows: EditableArrow[];
    /**
     * Its heading, if a loop makes it. Its states can then only be moved.
     */
    generator?: Location;
}

/**
 * What a change of threshold can do for a check, with the system's `keep`s still admitted.
 */
export interface Advice {
    /**
     * Which way the composed threshold must go.
     */
    direction: Direction;
    /**
     * Whether `summary` names the suspects of the counterexample's diagnosis.
     */
    blames: boolean;
    /**
     * The finding in one sentence.
     */
    summary: string;
    /**
     * The reason for it, and what would change it.
     */
    detail: string;
}

/**
 * What a completion is.
 */
export type CompletionKind = "keyword" | "variable" | "name";

/**
 * What a component is willing to do.
 */
export interface Offers {
    /**
     * The component.
     */
    component: string;
    /**
     * Its local state.
     */
    state: string;
    /**
     * The actions of its transitions from there.
     */
    actions: string[];
}

/**
 * What a gesture comes to.
 */
export interface GestureEdits {
    /**
     * In order. Together they leave a text without errors.
     */
    edits: Edit[];
    /**
     * The actions that they declare.
     */
    declared: string[];
    /**
     * Why there are no edits, if the gesture cannot be made.
     */
    refusal?: string;
    /**
     * What in the text stands in its way.
     */
    location?: Location;
}

/**
 * What a highlighted word is.
 */
export type HighlightStyle = "keyword" | "value" | "operator" | "declaration";

/**
 * What a name, an operator or a keyword stands for.
 */
export interface Hover {
    /**
     * The word.
     */
    location: Location;
    /**
     * Terms, each with what is said of it, in plain text.
     */
    facts: [string, string][];
}

/**
 * What a student is asked to do.
 */
export type ExerciseKind = "thresholds" | "formula" | "component" | "trace";

/**
 * What a system can do in one state.
 */
export interface Choices {
    /**
     * The components, in the order of states and parts.
     */
    components: string[];
    /**
     * The state.
     */
    state: string[];
    /**
     * The composed threshold.
     */
    threshold: string;
    /**
     * The allowed transitions, best first. Past some hundreds, only the best are listed.
     */
    choices: Choice[];
    /**
     * How many allowed transitions there are. Past 2^53 it is rounded.
     */
    choiceCount: number;
    /**
     * Whether the preferred choices have preferences that cannot be compared.
     */
    incomparable: boolean;
    /**
     * The best of the transitions that miss the threshold.
     */
    misses: Move[];
    /**
     * If the situation asks for them, all that miss it, best first. The list is cut like `choices`.
     */
    refused: Move[];
    /**
     * Whether `refused` lacks some.
     */
    hasMoreRefused: boolean;
    /**
     * With no transition at any threshold: components with no step in common.
     */
    disagreement: Offers[];
}

/**
 * What an agent will do while nothing disturbs it: `prefix`, and then `cycle` for ever.
 */
export interface Plan {
    /**
     * The steps from its present state into the cycle.
     */
    prefix: Step[];
    /**
     * The steps that repeat.
     */
    cycle: Step[];
    /**
     * The actions, written as a trace.
     */
    word: string;
    /**
     * The strictest threshold that allows every step. It is one of the agent's `needs`.
     */
    threshold: string;
}

/**
 * What fits at a cursor.
 */
export interface Completions {
    /**
     * The start of the word before the cursor, which a completion replaces, in UTF-16 units.
     */
    from: number;
    /**
     * Up to 200 names and then the keywords, each starting with that word in any letter case.
     */
    items: Completion[];
}

/**
 * What giving something another name comes to.
 */
export interface Renaming {
    /**
     * In order. They keep the meaning of the model.
     */
    edits: Edit[];
    /**
     * Why there are no edits, if it cannot be renamed so.
     */
    refusal?: string;
    /**
     * What in the text stands in the way.
     */
    location?: Location;
}

/**
 * What to draw of a system that is too large to draw whole.
 */
export interface DrawRequest {
    /**
     * States to show first, with the transitions between neighbours in the list.
     */
    path?: string[][];
    /**
     * States whose successors to show, even past the caps.
     */
    expanded?: string[][];
    /**
     * Whether a state's stand-by loops of one preference are drawn as one.
     */
    foldsStandBy?: boolean;
}

/**
 * What to put on a map.
 */
export interface MapRequest {
    /**
     * The variable that grows to the right, such as `Floor.x`.
     */
    across?: string;
    /**
     * The variable that grows upwards.
     */
    up?: string;
    /**
     * A check whose troubles to mark, if it is about this system.
     */
    check?: string | undefined;
}

/**
 * When and why a goal was lost.
 */
export interface Loss {
    /**
     * The step that lost it, from 1. With 0, it was out of reach from the start.
     */
    step: number;
    /**
     * Why, in a sentence.
     */
    reason: string;
}

/**
 * Where a picture's parts are drawn, in points, with y pointing down and labels 14 points high.
 */
export interface Placement {
    /**
     * Each state's local states joined by `, `, and its centre. Other states are left out.
     */
    states: [string, [number, number]][];
    /**
     * The edges between them.
     */
    curves: Curve[];
    /**
     * How each of `states` looks. If they are given, no edge but those of `curves` is drawn.
     */
    shapes?: Shape[];
    /**
     * The tail and the tip of the arrow to the initial state.
     */
    start?: [[number, number], [number, number]] | undefined;
    /**
     * Whether it is the whole picture, in DOT too: just `shapes`, and `curves` with their `lines`.
     * The system is then not searched, so it can be of any size.
     */
    isStandalone?: boolean;
    /**
     * Headings, in a standalone picture.
     */
    titles?: Title[];
}

/**
 * Where a system can be at its threshold.
 */
export interface StateMap {
    /**
     * The least and greatest value to the right that the component reaches by itself.
     */
    across: [number, number];
    /**
     * The same upwards.
     */
    up: [number, number];
    /**
     * For a check `AG φ` or `G φ` in which φ speaks of a state alone, φ.
     */
    invariant?: string;
    /**
     * For a check `AG EF φ` or `EF φ`, φ.
     */
    goal?: string;
    /**
     * The cells that have a reachable state, unless the system is too large to list.
     */
    cells?: MapSquare[];
}

/**
 * Where an agent is, and what the world keeps it from doing.
 */
export interface Situation {
    /**
     * One local state for each component; empty for the initial state.
     */
    state?: string[];
    /**
     * Actions that cannot be performed now. Whatever captures one cannot be either.
     */
    unavailable?: string[];
    /**
     * Whether to list the transitions that miss the threshold, in `refused`.
     */
    listsRefused?: boolean;
}

/**
 * Where the messages of a function are shown.
 */
export type Audience = "library" | "commandLine" | "page";

/**
 * Where the thresholds that mend a check lie.
 */
export type Direction = "stricter" | "looser" | "sideways" | "nowhere" | "unexplored";

/**
 * Whether a goal is met.
 */
export type GoalStatus = "met" | "unmet" | "unknown" | "waived";

/**
 * Whether one formula implies another.
 */
export interface Entailment {
    /**
     * Missing if that was neither proved nor refuted.
     */
    holds?: boolean;
    /**
     * A behavior or a system that satisfies the one and violates the other.
     */
    example?: Example;
}

/**
 * Which thresholds admit a trace, and which components are to blame for it.
 */
export interface Diagnosis {
    /**
     * The paper's diagnostic preference: a bound on the thresholds that admit the trace.
     */
    preference: string;
    /**
     * Whether some run on the trace meets the composed threshold at every step. A trace with
     * `halt` must also end in a deadlock there; its other results are those of the steps before.
     */
    admitted: boolean;
    /**
     * The minimal sets of components whose composed threshold is at most `preference`.
     */
    suspects: string[][];
    /**
     * The components in no minimal suspect set.
     */
    innocent: string[];
    /**
     * The strictest thresholds that admit the trace. Any that is at most one of them does too.
     */
    admittedAt: string[];
    /**
     * The system's composed threshold.
     */
    threshold: string;
    /**
     * The composed threshold of each set in `suspects`.
     */
    suspectThresholds: string[];
    /**
     * Whether `suspects` stops short. It lists a thousand sets at most.
     */
    suspectsTruncated: boolean;
    /**
     * Where `suspects` stops short, the components neither convicted nor cleared.
     */
    undecided: string[];
    /**
     * False when every threshold admits the trace.
     */
    excludable: boolean;
    /**
     * Whether any transition of the system has a preference. If none has, no component is to blame.
     */
    hasPreferences: boolean;
    /**
     * Whether the trace ends in `halt`. Its suspects are then no advice: a strict threshold may be the cause.
     */
    halts: boolean;
    /**
     * The first step that no run can take, from 0 and with the cycle unrolled.
     */
    stopsAt?: number;
    /**
     * The finding in one sentence.
     */
    summary: string;
    /**
     * The reason for it, and what would change it.
     */
    advice: string;
    /**
     * How the text of the trace was read. A check's diagnosis has no such text.
     */
    history?: History;
}

/**
 * Who guarantees a check, whatever else is composed with them.
 */
export interface Lifting {
    /**
     * A minimal set that does. It is empty for a formula that no system can violate.
     */
    components?: string[];
    /**
     * Why there is no such set.
     */
    reason?: string;
    /**
     * The system's composed threshold. The guarantee is good for it and for any stricter one.
     */
    threshold: string;
    /**
     * The strictest thresholds at which the set is no guarantee, unless those are hard to find.
     * It is one at each threshold that allows none of them.
     */
    breaksAt?: string[];
    /**
     * With a set, the thresholds that it is good for, in words: "at any threshold stricter than 2".
     */
    extent?: string;
    /**
     * The answer in a sentence.
     */
    summary: string;
}


/**
 * Runs a system towards a goal, and accepts only as poor a preference as it must.
 * A method that throws leaves the agent as it was.
 */
export class Agent {
    free(): void;
    [Symbol.dispose](): void;
    /**
     * An agent in the system's initial state. `goal` is the text of a formula without `A` or `E`.
     */
    constructor(source: string, system: string, goal: string, options?: Options);
    /**
     * Records a transition of the system, allowed or not. Where the action has several, `target` says which.
     */
    perform(action: string, target?: string[]): void;
    /**
     * What the agent will do while nothing disturbs it, if the goal can still be met.
     */
    plan(): Plan | undefined;
    /**
     * For a front end: how an agent with this goal would stand along a course. It stays where it is.
     */
    review(course: Course): Journey;
    /**
     * Takes a best step that keeps the goal and captures none of `unavailable`. With none, it stays.
     */
    step(unavailable?: string[]): Move | undefined;
    /**
     * The strictest thresholds at which the goal can still be met. It is empty while the goal is lost.
     */
    readonly needs: string[];
    /**
     * One local state for each component.
     */
    readonly state: string[];
}

/**
 * A text that has been read once, for any number of questions. Each function that takes a text is a
 * method here. It keeps what one question has found for the next, until `forget` or `free`.
 */
export class Document {
    free(): void;
    [Symbol.dispose](): void;
    /**
     * An agent in the system's initial state. It stays usable after the document is freed.
     */
    agent(system: string, goal: string, options?: Options): Agent;
    /**
     * Reads a model without exploring it. Bad text gives diagnostics and never throws.
     */
    analyze(options?: Options): Analysis;
    /**
     * Runs the model's checks in source order, or the one that `options.only` names.
     */
    check(options?: Options): CheckResult[];
    /**
     * Tells whether two formulas mean the same, with an example if they do not.
     */
    compare(system: string, first: string, second: string, options?: Options): Comparison;
    /**
     * The names and keywords that fit at a cursor. The text may have errors.
     */
    completions(offset: number, options?: Options): Completions;
    /**
     * Explores a system, or a component by itself.
     */
    compose(system: string, options?: Options): Composition;
    /**
     * Where the name at an offset is declared.
     */
    definition(offset: number, options?: Options): Location[];
    /**
     * What one declared action captures and composes with.
     */
    describeAction(action: string, options?: Options): ActionRelations;
    /**
     * Each group's capture order and composition table.
     */
    describeGroups(options?: Options): Group[];
    /**
     * Diagnoses a history such as `a, b` or a log, or a periodic trace such as `a, (b, c)^w`.
     */
    diagnose(system: string, word: string, options?: Options): Diagnosis;
    /**
     * A component with variables as it is written: its locations, guards and updates.
     */
    drawAsWritten(component: string, options?: Options): WrittenComponent | null;
    /**
     * The states and transitions to draw: all of a small system, or a neighbourhood of a large one.
     */
    draw(system: string, request: DrawRequest, options?: Options): Drawing;
    /**
     * A component to draw on: all its states, and an arrow for each action of a line.
     */
    editableComponent(component: string, options?: Options): EditableComponent;
    /**
     * Writes a system or a check for another tool.
     */
    exportModel(name: string, format: Format, options?: Options): string;
    /**
     * The diagnosis of a trace, with a run to show it on.
     */
    follow(system: string, word: string, options?: Options): FollowedTrace;
    /**
     * Frees what searches have found, and keeps the reading.
     */
    forget(): void;
    /**
     * The edits that make a gesture on a picture, or the reason that there are none.
     */
    gestureEdits(gesture: Gesture, options?: Options): GestureEdits;
    /**
     * On the lines between two offsets, the words whose colour depends on where they stand.
     */
    highlights(from: number, to: number, options?: Options): Highlight[];
    /**
     * What the word at an offset stands for.
     */
    hover(offset: number, options?: Options): Hover | null;
    /**
     * Finds a minimal set of components that guarantees a check, whatever else is composed with them.
     */
    lift(check: string, options?: Options): Lifting;
    /**
     * Marks a handed-in text against the teacher's, goal by goal.
     */
    mark(handed_in: string, options?: Options): Marking;
    /**
     * Finds the values of the model's measures in source order, or of the one that `options.only` names.
     */
    measure(options?: Options): MeasureResult[];
    /**
     * Reads a text with the `constants` and `thresholds` of the options. Bad text does not throw here.
     */
    constructor(source: string, options?: Options);
    /**
     * The exercise that a text's `#?` lines describe, as the student gets it.
     */
    readExercise(options?: Options): Exercise | null;
    /**
     * Reads a history as `diagnose` does. Its errors are part of the result.
     */
    readHistory(text: string, options?: Options): HistoryReading;
    /**
     * Wherever the name at an offset is written, its declarations included.
     */
    references(offset: number, options?: Options): Location[];
    /**
     * The edits that give what is named at an offset another name, or the reason that there are none.
     */
    rename(offset: number, name: string, options?: Options): Renaming;
    /**
     * Suggests thresholds under which a system meets all its checks and traces.
     */
    repair(system: string, options?: Options): Repair;
    /**
     * The steps that a system can take from one state, best first.
     */
    simulate(system: string, situation: Situation, options?: Options): Choices;
    /**
     * The cells that a system reaches on a map of two variables, and those where a check can fail.
     */
    stateMap(system: string, request: MapRequest, options?: Options): StateMap;
    /**
     * A sweep, with a grid of thresholds to draw it on.
     */
    sweepMap(check: string, options?: Options): SweepMap;
    /**
     * Finds a check's verdict at every composed threshold.
     */
    sweep(check: string, options?: Options): Sweep;
    /**
     * For each component of a system, the thresholds that a control can offer.
     */
    thresholdControls(system: string, options?: Options): ThresholdControls;
    /**
     * The edits that write `options.thresholds` into the text.
     */
    thresholdEdits(options?: Options): Edit[];
    /**
     * The Büchi automaton of the streams that violate a check's formula.
     */
    violationAutomaton(check: string, options?: Options): BuchiAutomaton;
    /**
     * The stream that makes a row of a check's explanation true at a position of a word.
     */
    witness(check: string, word: string, cell: Cell, options?: Options): Witness;
    /**
     * About how much memory it holds of what searches have found. Past 256 MB, the next question frees it.
     */
    readonly keptBytes: number;
}

/**
 * Reads a model without exploring it. Bad text gives diagnostics and never throws.
 */
export function analyze(source: string, options?: Options): Analysis;

/**
 * Runs the model's checks in source order, or the one that `options.only` names.
 */
export function check(source: string, options?: Options): CheckResult[];

/**
 * Runs the checks of another text on a model, in place of its own.
 */
export function checkAgainst(source: string, checks: string, options?: Options): CheckResult[];

/**
 * Tells whether two formulas mean the same, with an example if they do not.
 */
export function compare(source: string, system: string, first: string, second: string, options?: Options): Comparison;

/**
 * The names and keywords that fit at a cursor. The text may have errors.
 */
export function completions(source: string, offset: number, options?: Options): Completions;

/**
 * Explores a system, or a component by itself.
 */
export function compose(source: string, system: string, options?: Options): Composition;

/**
 * The text of a model's file, whichever common encoding it has.
 */
export function decodeFile(bytes: Uint8Array | number[]): DecodedText;

/**
 * Where the name at an offset is declared.
 */
export function definition(source: string, offset: number, options?: Options): Location[];

/**
 * What one declared action captures and composes with.
 */
export function describeAction(source: string, action: string, options?: Options): ActionRelations;

/**
 * Each group's capture order and composition table.
 */
export function describeGroups(source: string, options?: Options): Group[];

/**
 * Diagnoses a history such as `a, b` or a log, or a periodic trace such as `a, (b, c)^w`.
 */
export function diagnose(source: string, system: string, word: string, options?: Options): Diagnosis;

/**
 * The states and transitions to draw: all of a small system, or a neighbourhood of a large one.
 */
export function draw(source: string, system: string, request: DrawRequest, options?: Options): Drawing;

/**
 * A component with variables as it is written: its locations, guards and updates.
 */
export function drawAsWritten(source: string, component: string, options?: Options): WrittenComponent | null;

/**
 * A component to draw on: all its states, and an arrow for each action of a line.
 */
export function editableComponent(source: string, component: string, options?: Options): EditableComponent;

/**
 * Writes a system or a check for another tool.
 */
export function exportModel(source: string, name: string, format: Format, options?: Options): string;

/**
 * The diagnosis of a trace, with a run to show it on.
 */
export function follow(source: string, system: string, word: string, options?: Options): FollowedTrace;

/**
 * The edits that make a gesture on a picture, or the reason that there are none.
 */
export function gestureEdits(source: string, gesture: Gesture, options?: Options): GestureEdits;

/**
 * On the lines between two offsets, the words whose colour depends on where they stand.
 */
export function highlights(source: string, from: number, to: number, options?: Options): Highlight[];

/**
 * What the word at an offset stands for.
 */
export function hover(source: string, offset: number, options?: Options): Hover | null;

/**
 * Finds a minimal set of components that guarantees a check, whatever else is composed with them.
 */
export function lift(source: string, check: string, options?: Options): Lifting;

/**
 * Marks a handed-in text against the teacher's, goal by goal.
 */
export function mark(source: string, handed_in: string, options?: Options): Marking;

/**
 * Finds the values of the model's measures in source order, or of the one that `options.only` names.
 */
export function measure(source: string, options?: Options): MeasureResult[];

/**
 * The exercise that a text's `#?` lines describe, as the student gets it.
 */
export function readExercise(source: string, options?: Options): Exercise | null;

/**
 * Reads a history as `diagnose` does. Its errors are part of the result.
 */
export function readHistory(source: string, text: string, options?: Options): HistoryReading;

/**
 * Wherever the name at an offset is written, its declarations included.
 */
export function references(source: string, offset: number, options?: Options): Location[];

/**
 * The edits that give what is named at an offset another name, or the reason that there are none.
 */
export function rename(source: string, offset: number, name: string, options?: Options): Renaming;

/**
 * Suggests thresholds under which a system meets all its checks and traces.
 */
export function repair(source: string, system: string, options?: Options): Repair;

/**
 * The steps that a system can take from one state, best first.
 */
export function simulate(source: string, system: string, situation: Situation, options?: Options): Choices;

/**
 * The cells that a system reaches on a map of two variables, and those where a check can fail.
 */
export function stateMap(source: string, system: string, request: MapRequest, options?: Options): StateMap;

/**
 * Finds a check's verdict at every composed threshold.
 */
export function sweep(source: string, check: string, options?: Options): Sweep;

/**
 * A sweep, with a grid of thresholds to draw it on.
 */
export function sweepMap(source: string, check: string, options?: Options): SweepMap;

/**
 * For each component of a system, the thresholds that a control can offer.
 */
export function thresholdControls(source: string, system: string, options?: Options): ThresholdControls;

/**
 * The edits that write `options.thresholds` into the text.
 */
export function thresholdEdits(source: string, options?: Options): Edit[];

/**
 * The Büchi automaton of the streams that violate a check's formula.
 */
export function violationAutomaton(source: string, check: string, options?: Options): BuchiAutomaton;

/**
 * The words of the model language.
 */
export function vocabulary(): Vocabulary;

/**
 * The stream that makes a row of a check's explanation true at a position of a word.
 */
export function witness(source: string, check: string, word: string, cell: Cell, options?: Options): Witness;

export type InitInput = RequestInfo | URL | Response | BufferSource | WebAssembly.Module;

export interface InitOutput {
    readonly memory: WebAssembly.Memory;
    readonly __wbg_agent_free: (a: number, b: number) => void;
    readonly __wbg_document_free: (a: number, b: number) => void;
    readonly agent_needs: (a: number) => [number, number, number];
    readonly agent_new: (a: any, b: any, c: any, d: any) => [number, number, number];
    readonly agent_perform: (a: number, b: any, c: any) => [number, number];
    readonly agent_plan: (a: number) => [number, number, number];
    readonly agent_review: (a: number, b: any) => [number, number, number];
    readonly agent_state: (a: number) => [number, number, number];
    readonly agent_step: (a: number, b: any) => [number, number, number];
    readonly analyze: (a: any, b: any) => [number, number, number];
    readonly check: (a: any, b: any) => [number, number, number];
    readonly checkAgainst: (a: any, b: any, c: any) => [number, number, number];
    readonly compare: (a: any, b: any, c: any, d: any, e: any) => [number, number, number];
    readonly completions: (a: any, b: any, c: any) => [number, number, number];
    readonly compose: (a: any, b: any, c: any) => [number, number, number];
    readonly decodeFile: (a: number, b: number) => [number, number, number];
    readonly definition: (a: any, b: any, c: any) => [number, number, number];
    readonly describeAction: (a: any, b: any, c: any) => [number, number, number];
    readonly describeGroups: (a: any, b: any) => [number, number, number];
    readonly diagnose: (a: any, b: any, c: any, d: any) => [number, number, number];
    readonly document_agent: (a: number, b: any, c: any, d: any) => [number, number, number];
    readonly document_analyze: (a: number, b: any) => [number, number, number];
    readonly document_check: (a: number, b: any) => [number, number, number];
    readonly document_compare: (a: number, b: any, c: any, d: any, e: any) => [number, number, number];
    readonly document_completions: (a: number, b: any, c: any) => [number, number, number];
    readonly document_compose: (a: number, b: any, c: any) => [number, number, number];
    readonly document_definition: (a: number, b: any, c: any) => [number, number, number];
    readonly document_describeAction: (a: number, b: any, c: any) => [number, number, number];
    readonly document_describeGroups: (a: number, b: any) => [number, number, number];
    readonly document_diagnose: (a: number, b: any, c: any, d: any) => [number, number, number];
    readonly document_draw: (a: number, b: any, c: any, d: any) => [number, number, number];
    readonly document_drawAsWritten: (a: number, b: any, c: any) => [number, number, number];
    readonly document_editableComponent: (a: number, b: any, c: any) => [number, number, number];
    readonly document_exportModel: (a: number, b: any, c: any, d: any) => [number, number, number];
    readonly document_follow: (a: number, b: any, c: any, d: any) => [number, number, number];
    readonly document_forget: (a: number) => void;
    readonly document_gestureEdits: (a: number, b: any, c: any) => [number, number, number];
    readonly document_highlights: (a: number, b: any, c: any, d: any) => [number, number, number];
    readonly document_hover: (a: number, b: any, c: any) => [number, number, number];
    readonly document_keptBytes: (a: number) => number;
    readonly document_lift: (a: number, b: any, c: any) => [number, number, number];
    readonly document_mark: (a: number, b: any, c: any) => [number, number, number];
    readonly document_measure: (a: number, b: any) => [number, number, number];
    readonly document_new: (a: any, b: any) => [number, number, number];
    readonly document_readExercise: (a: number, b: any) => [number, number, number];
    readonly document_readHistory: (a: number, b: any, c: any) => [number, number, number];
    readonly document_references: (a: number, b: any, c: any) => [number, number, number];
    readonly document_rename: (a: number, b: any, c: any, d: any) => [number, number, number];
    readonly document_repair: (a: number, b: any, c: any) => [number, number, number];
    readonly document_simulate: (a: number, b: any, c: any, d: any) => [number, number, number];
    readonly document_stateMap: (a: number, b: any, c: any, d: any) => [number, number, number];
    readonly document_sweep: (a: number, b: any, c: any) => [number, number, number];
    readonly document_sweepMap: (a: number, b: any, c: any) => [number, number, number];
    readonly document_thresholdControls: (a: number, b: any, c: any) => [number, number, number];
    readonly document_thresholdEdits: (a: number, b: any) => [number, number, number];
    readonly document_violationAutomaton: (a: number, b: any, c: any) => [number, number, number];
    readonly document_witness: (a: number, b: any, c: any, d: any, e: any) => [number, number, number];
    readonly draw: (a: any, b: any, c: any, d: any) => [number, number, number];
    readonly drawAsWritten: (a: any, b: any, c: any) => [number, number, number];
    readonly editableComponent: (a: any, b: any, c: any) => [number, number, number];
    readonly exportModel: (a: any, b: any, c: any, d: any) => [number, number, number];
    readonly follow: (a: any, b: any, c: any, d: any) => [number, number, number];
    readonly gestureEdits: (a: any, b: any, c: any) => [number, number, number];
    readonly highlights: (a: any, b: any, c: any, d: any) => [number, number, number];
    readonly hover: (a: any, b: any, c: any) => [number, number, number];
    readonly lift: (a: any, b: any, c: any) => [number, number, number];
    readonly mark: (a: any, b: any, c: any) => [number, number, number];
    readonly measure: (a: any, b: any) => [number, number, number];
    readonly readExercise: (a: any, b: any) => [number, number, number];
    readonly readHistory: (a: any, b: any, c: any) => [number, number, number];
    readonly references: (a: any, b: any, c: any) => [number, number, number];
    readonly rename: (a: any, b: any, c: any, d: any) => [number, number, number];
    readonly repair: (a: any, b: any, c: any) => [number, number, number];
    readonly simulate: (a: any, b: any, c: any, d: any) => [number, number, number];
    readonly start: () => void;
    readonly stateMap: (a: any, b: any, c: any, d: any) => [number, number, number];
    readonly sweep: (a: any, b: any, c: any) => [number, number, number];
    readonly sweepMap: (a: any, b: any, c: any) => [number, number, number];
    readonly thresholdControls: (a: any, b: any, c: any) => [number, number, number];
    readonly thresholdEdits: (a: any, b: any) => [number, number, number];
    readonly violationAutomaton: (a: any, b: any, c: any) => [number, number, number];
    readonly vocabulary: () => [number, number, number];
    readonly witness: (a: any, b: any, c: any, d: any, e: any) => [number, number, number];
    readonly __wbindgen_malloc: (a: number, b: number) => number;
    readonly __wbindgen_realloc: (a: number, b: number, c: number, d: number) => number;
    readonly __wbindgen_free: (a: number, b: number, c: number) => void;
    readonly __wbindgen_exn_store: (a: number) => void;
    readonly __externref_table_alloc: () => number;
    readonly __wbindgen_externrefs: WebAssembly.Table;
    readonly __externref_table_dealloc: (a: number) => void;
    readonly __wbindgen_start: () => void;
}

export type SyncInitInput = BufferSource | WebAssembly.Module;

/**
 * Instantiates the given `module`, which can either be bytes or
 * a precompiled `WebAssembly.Module`.
 *
 * @param {{ module: SyncInitInput }} module - Passing `SyncInitInput` directly is deprecated.
 *
 * @returns {InitOutput}
 */
export function initSync(module: { module: SyncInitInput } | SyncInitInput): InitOutput;

/**
 * If `module_or_path` is {RequestInfo} or {URL}, makes a request and
 * for everything else, calls `WebAssembly.instantiate` directly.
 *
 * @param {{ module_or_path: InitInput | Promise<InitInput> }} module_or_path - Passing `InitInput` directly is deprecated.
 *
 * @returns {Promise<InitOutput>}
 */
export default function __wbg_init (module_or_path?: { module_or_path: InitInput | Promise<InitInput> } | InitInput | Promise<InitInput>): Promise<InitOutput>;
