/* @ts-self-types="./soft_automata.d.ts" */

/**
 * Runs a system towards a goal, and accepts only as poor a preference as it must.
 * A method that throws leaves the agent as it was.
 */
export class Agent {
    static __wrap(ptr) {
        const obj = Object.create(Agent.prototype);
        obj.__wbg_ptr = ptr;
        AgentFinalization.register(obj, obj.__wbg_ptr, obj);
        return obj;
    }
    __destroy_into_raw() {
        const ptr = this.__wbg_ptr;
        this.__wbg_ptr = 0;
        AgentFinalization.unregister(this);
        return ptr;
    }
    free() {
        const ptr = this.__destroy_into_raw();
        wasm.__wbg_agent_free(ptr, 0);
    }
    /**
     * The strictest thresholds at which the goal can still be met. It is empty while the goal is lost.
     * @returns {string[]}
     */
    get needs() {
        const ret = wasm.agent_needs(this.__wbg_ptr);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * An agent in the system's initial state. `goal` is the text of a formula without `A` or `E`.
     * @param {string} source
     * @param {string} system
     * @param {string} goal
     * @param {Options} [options]
     */
    constructor(source, system, goal, options) {
        const ret = wasm.agent_new(source, system, goal, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        this.__wbg_ptr = ret[0];
        AgentFinalization.register(this, this.__wbg_ptr, this);
        return this;
    }
    /**
     * Records a transition of the system, allowed or not. Where the action has several, `target` says which.
     * @param {string} action
     * @param {string[]} [target]
     */
    perform(action, target) {
        const ret = wasm.agent_perform(this.__wbg_ptr, action, target);
        if (ret[1]) {
            throw takeFromExternrefTable0(ret[0]);
        }
    }
    /**
     * What the agent will do while nothing disturbs it, if the goal can still be met.
     * @returns {Plan | undefined}
     */
    plan() {
        const ret = wasm.agent_plan(this.__wbg_ptr);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * For a front end: how an agent with this goal would stand along a course. It stays where it is.
     * @param {Course} course
     * @returns {Journey}
     */
    review(course) {
        const ret = wasm.agent_review(this.__wbg_ptr, course);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * One local state for each component.
     * @returns {string[]}
     */
    get state() {
        const ret = wasm.agent_state(this.__wbg_ptr);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * Takes a best step that keeps the goal and captures none of `unavailable`. With none, it stays.
     * @param {string[]} [unavailable]
     * @returns {Move | undefined}
     */
    step(unavailable) {
        const ret = wasm.agent_step(this.__wbg_ptr, unavailable);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
}
if (Symbol.dispose) Agent.prototype[Symbol.dispose] = Agent.prototype.free;

/**
 * A text that has been read once, for any number of questions. Each function that takes a text is a
 * method here. It keeps what one question has found for the next, until `forget` or `free`.
 */
export class Document {
    __destroy_into_raw() {
        const ptr = this.__wbg_ptr;
        this.__wbg_ptr = 0;
        DocumentFinalization.unregister(this);
        return ptr;
    }
    free() {
        const ptr = this.__destroy_into_raw();
        wasm.__wbg_document_free(ptr, 0);
    }
    /**
     * An agent in the system's initial state. It stays usable after the document is freed.
     * @param {string} system
     * @param {string} goal
     * @param {Options} [options]
     * @returns {Agent}
     */
    agent(system, goal, options) {
        const ret = wasm.document_agent(this.__wbg_ptr, system, goal, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return Agent.__wrap(ret[0]);
    }
    /**
     * Reads a model without exploring it. Bad text gives diagnostics and never throws.
     * @param {Options} [options]
     * @returns {Analysis}
     */
    analyze(options) {
        const ret = wasm.document_analyze(this.__wbg_ptr, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * Runs the model's checks in source order, or the one that `options.only` names.
     * @param {Options} [options]
     * @returns {CheckResult[]}
     */
    check(options) {
        const ret = wasm.document_check(this.__wbg_ptr, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * Tells whether two formulas mean the same, with an example if they do not.
     * @param {string} system
     * @param {string} first
     * @param {string} second
     * @param {Options} [options]
     * @returns {Comparison}
     */
    compare(system, first, second, options) {
        const ret = wasm.document_compare(this.__wbg_ptr, system, first, second, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * The names and keywords that fit at a cursor. The text may have errors.
     * @param {number} offset
     * @param {Options} [options]
     * @returns {Completions}
     */
    completions(offset, options) {
        const ret = wasm.document_completions(this.__wbg_ptr, offset, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * Explores a system, or a component by itself.
     * @param {string} system
     * @param {Options} [options]
     * @returns {Composition}
     */
    compose(system, options) {
        const ret = wasm.document_compose(this.__wbg_ptr, system, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * Where the name at an offset is declared.
     * @param {number} offset
     * @param {Options} [options]
     * @returns {Location[]}
     */
    definition(offset, options) {
        const ret = wasm.document_definition(this.__wbg_ptr, offset, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * What one declared action captures and composes with.
     * @param {string} action
     * @param {Options} [options]
     * @returns {ActionRelations}
     */
    describeAction(action, options) {
        const ret = wasm.document_describeAction(this.__wbg_ptr, action, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * Each group's capture order and composition table.
     * @param {Options} [options]
     * @returns {Group[]}
     */
    describeGroups(options) {
        const ret = wasm.document_describeGroups(this.__wbg_ptr, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * Diagnoses a history such as `a, b` or a log, or a periodic trace such as `a, (b, c)^w`.
     * @param {string} system
     * @param {string} word
     * @param {Options} [options]
     * @returns {Diagnosis}
     */
    diagnose(system, word, options) {
        const ret = wasm.document_diagnose(this.__wbg_ptr, system, word, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * A component with variables as it is written: its locations, guards and updates.
     * @param {string} component
     * @param {Options} [options]
     * @returns {WrittenComponent | null}
     */
    drawAsWritten(component, options) {
        const ret = wasm.document_drawAsWritten(this.__wbg_ptr, component, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * The states and transitions to draw: all of a small system, or a neighbourhood of a large one.
     * @param {string} system
     * @param {DrawRequest} request
     * @param {Options} [options]
     * @returns {Drawing}
     */
    draw(system, request, options) {
        const ret = wasm.document_draw(this.__wbg_ptr, system, request, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * A component to draw on: all its states, and an arrow for each action of a line.
     * @param {string} component
     * @param {Options} [options]
     * @returns {EditableComponent}
     */
    editableComponent(component, options) {
        const ret = wasm.document_editableComponent(this.__wbg_ptr, component, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * Writes a system or a check for another tool.
     * @param {string} name
     * @param {Format} format
     * @param {Options} [options]
     * @returns {string}
     */
    exportModel(name, format, options) {
        const ret = wasm.document_exportModel(this.__wbg_ptr, name, format, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * The diagnosis of a trace, with a run to show it on.
     * @param {string} system
     * @param {string} word
     * @param {Options} [options]
     * @returns {FollowedTrace}
     */
    follow(system, word, options) {
        const ret = wasm.document_follow(this.__wbg_ptr, system, word, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * Frees what searches have found, and keeps the reading.
     */
    forget() {
        wasm.document_forget(this.__wbg_ptr);
    }
    /**
     * The edits that make a gesture on a picture, or the reason that there are none.
     * @param {Gesture} gesture
     * @param {Options} [options]
     * @returns {GestureEdits}
     */
    gestureEdits(gesture, options) {
        const ret = wasm.document_gestureEdits(this.__wbg_ptr, gesture, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * On the lines between two offsets, the words whose colour depends on where they stand.
     * @param {number} from
     * @param {number} to
     * @param {Options} [options]
     * @returns {Highlight[]}
     */
    highlights(from, to, options) {
        const ret = wasm.document_highlights(this.__wbg_ptr, from, to, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * What the word at an offset stands for.
     * @param {number} offset
     * @param {Options} [options]
     * @returns {Hover | null}
     */
    hover(offset, options) {
        const ret = wasm.document_hover(this.__wbg_ptr, offset, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * About how much memory it holds of what searches have found. Past 256 MB, the next question frees it.
     * @returns {number}
     */
    get keptBytes() {
        const ret = wasm.document_keptBytes(this.__wbg_ptr);
        return ret >>> 0;
    }
    /**
     * Finds a minimal set of components that guarantees a check, whatever else is composed with them.
     * @param {string} check
     * @param {Options} [options]
     * @returns {Lifting}
     */
    lift(check, options) {
        const ret = wasm.document_lift(this.__wbg_ptr, check, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * Marks a handed-in text against the teacher's, goal by goal.
     * @param {string} handed_in
     * @param {Options} [options]
     * @returns {Marking}
     */
    mark(handed_in, options) {
        const ret = wasm.document_mark(this.__wbg_ptr, handed_in, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * Finds the values of the model's measures in source order, or of the one that `options.only` names.
     * @param {Options} [options]
     * @returns {MeasureResult[]}
     */
    measure(options) {
        const ret = wasm.document_measure(this.__wbg_ptr, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * Reads a text with the `constants` and `thresholds` of the options. Bad text does not throw here.
     * @param {string} source
     * @param {Options} [options]
     */
    constructor(source, options) {
        const ret = wasm.document_new(source, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        this.__wbg_ptr = ret[0];
        DocumentFinalization.register(this, this.__wbg_ptr, this);
        return this;
    }
    /**
     * The exercise that a text's `#?` lines describe, as the student gets it.
     * @param {Options} [options]
     * @returns {Exercise | null}
     */
    readExercise(options) {
        const ret = wasm.document_readExercise(this.__wbg_ptr, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * Reads a history as `diagnose` does. Its errors are part of the result.
     * @param {string} text
     * @param {Options} [options]
     * @returns {HistoryReading}
     */
    readHistory(text, options) {
        const ret = wasm.document_readHistory(this.__wbg_ptr, text, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * Wherever the name at an offset is written, its declarations included.
     * @param {number} offset
     * @param {Options} [options]
     * @returns {Location[]}
     */
    references(offset, options) {
        const ret = wasm.document_references(this.__wbg_ptr, offset, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * The edits that give what is named at an offset another name, or the reason that there are none.
     * @param {number} offset
     * @param {string} name
     * @param {Options} [options]
     * @returns {Renaming}
     */
    rename(offset, name, options) {
        const ret = wasm.document_rename(this.__wbg_ptr, offset, name, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * Suggests thresholds under which a system meets all its checks and traces.
     * @param {string} system
     * @param {Options} [options]
     * @returns {Repair}
     */
    repair(system, options) {
        const ret = wasm.document_repair(this.__wbg_ptr, system, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * The steps that a system can take from one state, best first.
     * @param {string} system
     * @param {Situation} situation
     * @param {Options} [options]
     * @returns {Choices}
     */
    simulate(system, situation, options) {
        const ret = wasm.document_simulate(this.__wbg_ptr, system, situation, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * The cells that a system reaches on a map of two variables, and those where a check can fail.
     * @param {string} system
     * @param {MapRequest} request
     * @param {Options} [options]
     * @returns {StateMap}
     */
    stateMap(system, request, options) {
        const ret = wasm.document_stateMap(this.__wbg_ptr, system, request, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * A sweep, with a grid of thresholds to draw it on.
     * @param {string} check
     * @param {Options} [options]
     * @returns {SweepMap}
     */
    sweepMap(check, options) {
        const ret = wasm.document_sweepMap(this.__wbg_ptr, check, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * Finds a check's verdict at every composed threshold.
     * @param {string} check
     * @param {Options} [options]
     * @returns {Sweep}
     */
    sweep(check, options) {
        const ret = wasm.document_sweep(this.__wbg_ptr, check, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * For each component of a system, the thresholds that a control can offer.
     * @param {string} system
     * @param {Options} [options]
     * @returns {ThresholdControls}
     */
    thresholdControls(system, options) {
        const ret = wasm.document_thresholdControls(this.__wbg_ptr, system, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * The edits that write `options.thresholds` into the text.
     * @param {Options} [options]
     * @returns {Edit[]}
     */
    thresholdEdits(options) {
        const ret = wasm.document_thresholdEdits(this.__wbg_ptr, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * The Büchi automaton of the streams that violate a check's formula.
     * @param {string} check
     * @param {Options} [options]
     * @returns {BuchiAutomaton}
     */
    violationAutomaton(check, options) {
        const ret = wasm.document_violationAutomaton(this.__wbg_ptr, check, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
    /**
     * The stream that makes a row of a check's explanation true at a position of a word.
     * @param {string} check
     * @param {string} word
     * @param {Cell} cell
     * @param {Options} [options]
     * @returns {Witness}
     */
    witness(check, word, cell, options) {
        const ret = wasm.document_witness(this.__wbg_ptr, check, word, cell, options);
        if (ret[2]) {
            throw takeFromExternrefTable0(ret[1]);
        }
        return takeFromExternrefTable0(ret[0]);
    }
}
if (Symbol.dispose) Document.prototype[Symbol.dispose] = Document.prototype.free;

/**
 * Reads a model without exploring it. Bad text gives diagnostics and never throws.
 * @param {string} source
 * @param {Options} [options]
 * @returns {Analysis}
 */
export function analyze(source, options) {
    const ret = wasm.analyze(source, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * Runs the model's checks in source order, or the one that `options.only` names.
 * @param {string} source
 * @param {Options} [options]
 * @returns {CheckResult[]}
 */
export function check(source, options) {
    const ret = wasm.check(source, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * Runs the checks of another text on a model, in place of its own.
 * @param {string} source
 * @param {string} checks
 * @param {Options} [options]
 * @returns {CheckResult[]}
 */
export function checkAgainst(source, checks, options) {
    const ret = wasm.checkAgainst(source, checks, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * Tells whether two formulas mean the same, with an example if they do not.
 * @param {string} source
 * @param {string} system
 * @param {string} first
 * @param {string} second
 * @param {Options} [options]
 * @returns {Comparison}
 */
export function compare(source, system, first, second, options) {
    const ret = wasm.compare(source, system, first, second, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * The names and keywords that fit at a cursor. The text may have errors.
 * @param {string} source
 * @param {number} offset
 * @param {Options} [options]
 * @returns {Completions}
 */
export function completions(source, offset, options) {
    const ret = wasm.completions(source, offset, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * Explores a system, or a component by itself.
 * @param {string} source
 * @param {string} system
 * @param {Options} [options]
 * @returns {Composition}
 */
export function compose(source, system, options) {
    const ret = wasm.compose(source, system, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * The text of a model's file, whichever common encoding it has.
 * @param {Uint8Array | number[]} bytes
 * @returns {DecodedText}
 */
export function decodeFile(bytes) {
    const ptr0 = passArray8ToWasm0(bytes, wasm.__wbindgen_malloc);
    const len0 = WASM_VECTOR_LEN;
    const ret = wasm.decodeFile(ptr0, len0);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * Where the name at an offset is declared.
 * @param {string} source
 * @param {number} offset
 * @param {Options} [options]
 * @returns {Location[]}
 */
export function definition(source, offset, options) {
    const ret = wasm.definition(source, offset, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * What one declared action captures and composes with.
 * @param {string} source
 * @param {string} action
 * @param {Options} [options]
 * @returns {ActionRelations}
 */
export function describeAction(source, action, options) {
    const ret = wasm.describeAction(source, action, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * Each group's capture order and composition table.
 * @param {string} source
 * @param {Options} [options]
 * @returns {Group[]}
 */
export function describeGroups(source, options) {
    const ret = wasm.describeGroups(source, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * Diagnoses a history such as `a, b` or a log, or a periodic trace such as `a, (b, c)^w`.
 * @param {string} source
 * @param {string} system
 * @param {string} word
 * @param {Options} [options]
 * @returns {Diagnosis}
 */
export function diagnose(source, system, word, options) {
    const ret = wasm.diagnose(source, system, word, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * The states and transitions to draw: all of a small system, or a neighbourhood of a large one.
 * @param {string} source
 * @param {string} system
 * @param {DrawRequest} request
 * @param {Options} [options]
 * @returns {Drawing}
 */
export function draw(source, system, request, options) {
    const ret = wasm.draw(source, system, request, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * A component with variables as it is written: its locations, guards and updates.
 * @param {string} source
 * @param {string} component
 * @param {Options} [options]
 * @returns {WrittenComponent | null}
 */
export function drawAsWritten(source, component, options) {
    const ret = wasm.drawAsWritten(source, component, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * A component to draw on: all its states, and an arrow for each action of a line.
 * @param {string} source
 * @param {string} component
 * @param {Options} [options]
 * @returns {EditableComponent}
 */
export function editableComponent(source, component, options) {
    const ret = wasm.editableComponent(source, component, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * Writes a system or a check for another tool.
 * @param {string} source
 * @param {string} name
 * @param {Format} format
 * @param {Options} [options]
 * @returns {string}
 */
export function exportModel(source, name, format, options) {
    const ret = wasm.exportModel(source, name, format, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * The diagnosis of a trace, with a run to show it on.
 * @param {string} source
 * @param {string} system
 * @param {string} word
 * @param {Options} [options]
 * @returns {FollowedTrace}
 */
export function follow(source, system, word, options) {
    const ret = wasm.follow(source, system, word, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * The edits that make a gesture on a picture, or the reason that there are none.
 * @param {string} source
 * @param {Gesture} gesture
 * @param {Options} [options]
 * @returns {GestureEdits}
 */
export function gestureEdits(source, gesture, options) {
    const ret = wasm.gestureEdits(source, gesture, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * On the lines between two offsets, the words whose colour depends on where they stand.
 * @param {string} source
 * @param {number} from
 * @param {number} to
 * @param {Options} [options]
 * @returns {Highlight[]}
 */
export function highlights(source, from, to, options) {
    const ret = wasm.highlights(source, from, to, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * What the word at an offset stands for.
 * @param {string} source
 * @param {number} offset
 * @param {Options} [options]
 * @returns {Hover | null}
 */
export function hover(source, offset, options) {
    const ret = wasm.hover(source, offset, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * Finds a minimal set of components that guarantees a check, whatever else is composed with them.
 * @param {string} source
 * @param {string} check
 * @param {Options} [options]
 * @returns {Lifting}
 */
export function lift(source, check, options) {
    const ret = wasm.lift(source, check, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * Marks a handed-in text against the teacher's, goal by goal.
 * @param {string} source
 * @param {string} handed_in
 * @param {Options} [options]
 * @returns {Marking}
 */
export function mark(source, handed_in, options) {
    const ret = wasm.mark(source, handed_in, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * Finds the values of the model's measures in source order, or of the one that `options.only` names.
 * @param {string} source
 * @param {Options} [options]
 * @returns {MeasureResult[]}
 */
export function measure(source, options) {
    const ret = wasm.measure(source, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * The exercise that a text's `#?` lines describe, as the student gets it.
 * @param {string} source
 * @param {Options} [options]
 * @returns {Exercise | null}
 */
export function readExercise(source, options) {
    const ret = wasm.readExercise(source, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * Reads a history as `diagnose` does. Its errors are part of the result.
 * @param {string} source
 * @param {string} text
 * @param {Options} [options]
 * @returns {HistoryReading}
 */
export function readHistory(source, text, options) {
    const ret = wasm.readHistory(source, text, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * Wherever the name at an offset is written, its declarations included.
 * @param {string} source
 * @param {number} offset
 * @param {Options} [options]
 * @returns {Location[]}
 */
export function references(source, offset, options) {
    const ret = wasm.references(source, offset, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * The edits that give what is named at an offset another name, or the reason that there are none.
 * @param {string} source
 * @param {number} offset
 * @param {string} name
 * @param {Options} [options]
 * @returns {Renaming}
 */
export function rename(source, offset, name, options) {
    const ret = wasm.rename(source, offset, name, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * Suggests thresholds under which a system meets all its checks and traces.
 * @param {string} source
 * @param {string} system
 * @param {Options} [options]
 * @returns {Repair}
 */
export function repair(source, system, options) {
    const ret = wasm.repair(source, system, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * The steps that a system can take from one state, best first.
 * @param {string} source
 * @param {string} system
 * @param {Situation} situation
 * @param {Options} [options]
 * @returns {Choices}
 */
export function simulate(source, system, situation, options) {
    const ret = wasm.simulate(source, system, situation, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * The cells that a system reaches on a map of two variables, and those where a check can fail.
 * @param {string} source
 * @param {string} system
 * @param {MapRequest} request
 * @param {Options} [options]
 * @returns {StateMap}
 */
export function stateMap(source, system, request, options) {
    const ret = wasm.stateMap(source, system, request, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * Finds a check's verdict at every composed threshold.
 * @param {string} source
 * @param {string} check
 * @param {Options} [options]
 * @returns {Sweep}
 */
export function sweep(source, check, options) {
    const ret = wasm.sweep(source, check, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * A sweep, with a grid of thresholds to draw it on.
 * @param {string} source
 * @param {string} check
 * @param {Options} [options]
 * @returns {SweepMap}
 */
export function sweepMap(source, check, options) {
    const ret = wasm.sweepMap(source, check, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * For each component of a system, the thresholds that a control can offer.
 * @param {string} source
 * @param {string} system
 * @param {Options} [options]
 * @returns {ThresholdControls}
 */
export function thresholdControls(source, system, options) {
    const ret = wasm.thresholdControls(source, system, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * The edits that write `options.thresholds` into the text.
 * @param {string} source
 * @param {Options} [options]
 * @returns {Edit[]}
 */
export function thresholdEdits(source, options) {
    const ret = wasm.thresholdEdits(source, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * The Büchi automaton of the streams that violate a check's formula.
 * @param {string} source
 * @param {string} check
 * @param {Options} [options]
 * @returns {BuchiAutomaton}
 */
export function violationAutomaton(source, check, options) {
    const ret = wasm.violationAutomaton(source, check, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * The words of the model language.
 * @returns {Vocabulary}
 */
export function vocabulary() {
    const ret = wasm.vocabulary();
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}

/**
 * The stream that makes a row of a check's explanation true at a position of a word.
 * @param {string} source
 * @param {string} check
 * @param {string} word
 * @param {Cell} cell
 * @param {Options} [options]
 * @returns {Witness}
 */
export function witness(source, check, word, cell, options) {
    const ret = wasm.witness(source, check, word, cell, options);
    if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
}
function __wbg_get_imports() {
    const import0 = {
        __proto__: null,
        __wbg_Error_208446807d0d1e30: function(arg0, arg1) {
            const ret = Error(getStringFromWasm0(arg0, arg1));
            return ret;
        },
        __wbg_Number_ff192a72a0dcdf6d: function(arg0) {
            const ret = Number(arg0);
            return ret;
        },
        __wbg_String_8564e559799eccda: function(arg0, arg1) {
            const ret = String(arg1);
            const ptr1 = passStringToWasm0(ret, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
            const len1 = WASM_VECTOR_LEN;
            getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 1, len1, true);
            getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 0, ptr1, true);
        },
        __wbg___wbindgen_bigint_get_as_i64_11da4b52cd0aedef: function(arg0, arg1) {
            const v = arg1;
            const ret = typeof(v) === 'bigint' ? v : undefined;
            getDataViewMemory0().setBigInt64((arg0 >>> 0) + 8 * 1, isLikeNone(ret) ? BigInt(0) : ret, true);
            getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 0, !isLikeNone(ret), true);
        },
        __wbg___wbindgen_boolean_get_4f1baf9a00be3c74: function(arg0) {
            const v = arg0;
            const ret = typeof(v) === 'boolean' ? v : undefined;
            return isLikeNone(ret) ? 0xFFFFFF : ret ? 1 : 0;
        },
        __wbg___wbindgen_debug_string_f249a2a76caa9a55: function(arg0, arg1) {
            const ret = debugString(arg1);
            const ptr1 = passStringToWasm0(ret, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
            const len1 = WASM_VECTOR_LEN;
            getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 1, len1, true);
            getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 0, ptr1, true);
        },
        __wbg___wbindgen_in_3f58a9d3b3a7eed2: function(arg0, arg1) {
            const ret = arg0 in arg1;
            return ret;
        },
        __wbg___wbindgen_is_bigint_5fa10641e039d3ef: function(arg0) {
            const ret = typeof(arg0) === 'bigint';
            return ret;
        },
        __wbg___wbindgen_is_falsy_d864b623500ae65d: function(arg0) {
            const ret = !arg0;
            return ret;
        },
        __wbg___wbindgen_is_function_741ff2bb612836f5: function(arg0) {
            const ret = typeof(arg0) === 'function';
            return ret;
        },
        __wbg___wbindgen_is_object_8b968c3ab8e96595: function(arg0) {
            const val = arg0;
            const ret = typeof(val) === 'object' && val !== null;
            return ret;
        },
        __wbg___wbindgen_is_string_fc456fee5d3317de: function(arg0) {
            const ret = typeof(arg0) === 'string';
            return ret;
        },
        __wbg___wbindgen_is_undefined_be5b34249ff1fc15: function(arg0) {
            const ret = arg0 === undefined;
            return ret;
        },
        __wbg___wbindgen_jsval_eq_38d7bfbe4cc84039: function(arg0, arg1) {
            const ret = arg0 === arg1;
            return ret;
        },
        __wbg___wbindgen_jsval_loose_eq_b2f214e2e4b30e36: function(arg0, arg1) {
            const ret = arg0 == arg1;
            return ret;
        },
        __wbg___wbindgen_number_get_934b640d0889af78: function(arg0, arg1) {
            const obj = arg1;
            const ret = typeof(obj) === 'number' ? obj : undefined;
            getDataViewMemory0().setFloat64((arg0 >>> 0) + 8 * 1, isLikeNone(ret) ? 0 : ret, true);
            getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 0, !isLikeNone(ret), true);
        },
        __wbg___wbindgen_string_get_7ce8eee7fd327545: function(arg0, arg1) {
            const obj = arg1;
            const ret = typeof(obj) === 'string' ? obj : undefined;
            var ptr1 = isLikeNone(ret) ? 0 : passStringToWasm0(ret, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
            var len1 = WASM_VECTOR_LEN;
            getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 1, len1, true);
            getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 0, ptr1, true);
        },
        __wbg___wbindgen_throw_4c88d8bf264fd984: function(arg0, arg1) {
            throw new Error(getStringFromWasm0(arg0, arg1));
        },
        __wbg_call_40b008ba32f73991: function() { return handleError(function (arg0, arg1) {
            const ret = arg0.call(arg1);
            return ret;
        }, arguments); },
        __wbg_call_a410eb4b59ed5965: function() { return handleError(function (arg0, arg1, arg2) {
            const ret = arg0.call(arg1, arg2);
            return ret;
        }, arguments); },
        __wbg_done_57e08d0be6e30c02: function(arg0) {
            const ret = arg0.done;
            return ret;
        },
        __wbg_entries_7bb1459bd9b5c2b9: function(arg0) {
            const ret = Object.entries(arg0);
            return ret;
        },
        __wbg_error_757e9472f8410341: function(arg0, arg1) {
            let deferred0_0;
            let deferred0_1;
            try {
                deferred0_0 = arg0;
                deferred0_1 = arg1;
                console.error(getStringFromWasm0(arg0, arg1));
            } finally {
                wasm.__wbindgen_free(deferred0_0, deferred0_1, 1);
            }
        },
        __wbg_get_2080c49015e35254: function() { return handleError(function (arg0, arg1) {
            const ret = Reflect.get(arg0, arg1);
            return ret;
        }, arguments); },
        __wbg_get_635eea311fa1a291: function() { return handleError(function (arg0, arg1) {
            const ret = Reflect.get(arg0, arg1);
            return ret;
        }, arguments); },
        __wbg_get_d7176cfb76d71114: function(arg0, arg1) {
            const ret = arg0[arg1 >>> 0];
            return ret;
        },
        __wbg_get_unchecked_e6325ad374eff861: function(arg0, arg1) {
            const ret = arg0[arg1 >>> 0];
            return ret;
        },
        __wbg_get_with_ref_key_fc601247060b7204: function(arg0, arg1) {
            const ret = arg0[arg1];
            return ret;
        },
        __wbg_instanceof_ArrayBuffer_12cdaa4161423e6b: function(arg0) {
            let result;
            try {
                result = arg0 instanceof ArrayBuffer;
            } catch (_) {
                result = false;
            }
            const ret = result;
            return ret;
        },
        __wbg_instanceof_Map_0b4fc8b62e73f163: function(arg0) {
            let result;
            try {
                result = arg0 instanceof Map;
            } catch (_) {
                result = false;
            }
            const ret = result;
            return ret;
        },
        __wbg_instanceof_Uint8Array_d7aeb0dcb3108fea: function(arg0) {
            let result;
            try {
                result = arg0 instanceof Uint8Array;
            } catch (_) {
                result = false;
            }
            const ret = result;
            return ret;
        },
        __wbg_isArray_bcf1376d0d732d08: function(arg0) {
            const ret = Array.isArray(arg0);
            return ret;
        },
        __wbg_isSafeInteger_1a35ba4d31e71d38: function(arg0) {
            const ret = Number.isSafeInteger(arg0);
            return ret;
        },
        __wbg_iterator_e4c5e8f68ada7b58: function() {
            const ret = Symbol.iterator;
            return ret;
        },
        __wbg_length_186163212ffe79c3: function(arg0) {
            const ret = arg0.length;
            return ret;
        },
        __wbg_length_b03a0fabb109b1e9: function(arg0) {
            const ret = arg0.length;
            return ret;
        },
        __wbg_new_13de428334042d26: function(arg0) {
            const ret = new Uint8Array(arg0);
            return ret;
        },
        __wbg_new_37eb45aaf5eeb820: function() {
            const ret = new Array();
            return ret;
        },
        __wbg_new_7075786089b89c5e: function() {
            const ret = new Map();
            return ret;
        },
        __wbg_new_787b9fb330d55d78: function(arg0, arg1) {
            const ret = new Error(getStringFromWasm0(arg0, arg1));
            return ret;
        },
        __wbg_new_bb74001155cb8ca8: function() {
            const ret = new Error();
            return ret;
        },
        __wbg_new_cd4348290afae586: function() {
            const ret = new Object();
            return ret;
        },
        __wbg_next_178c1651c11432b3: function(arg0) {
            const ret = arg0.next;
            return ret;
        },
        __wbg_next_af5ac6a08bb0a717: function() { return handleError(function (arg0) {
            const ret = arg0.next();
            return ret;
        }, arguments); },
        __wbg_normalize_2d352f86793b4b5f: function(arg0, arg1, arg2) {
            const ret = arg0.normalize(getStringFromWasm0(arg1, arg2));
            return ret;
        },
        __wbg_now_043d245551b22f9c: function(arg0) {
            const ret = arg0.now();
            return ret;
        },
        __wbg_now_463ac581d2fc7ea3: function() {
            const ret = Date.now();
            return ret;
        },
        __wbg_prototypesetcall_13162965d1fe7aa3: function(arg0, arg1, arg2) {
            Uint8Array.prototype.set.call(getArrayU8FromWasm0(arg0, arg1), arg2);
        },
        __wbg_set_2793479888329cb6: function() { return handleError(function (arg0, arg1, arg2) {
            const ret = Reflect.set(arg0, arg1, arg2);
            return ret;
        }, arguments); },
        __wbg_set_8282f7e0d2d01336: function(arg0, arg1, arg2) {
            const ret = arg0.set(arg1, arg2);
            return ret;
        },
        __wbg_set_d2d33b52458e984a: function(arg0, arg1, arg2) {
            arg0[arg1 >>> 0] = arg2;
        },
        __wbg_set_e4b9a833d288759a: function(arg0, arg1, arg2) {
            arg0[arg1] = arg2;
        },
        __wbg_stack_575c4e0918581b9c: function(arg0, arg1) {
            const ret = arg1.stack;
            const ptr1 = passStringToWasm0(ret, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
            const len1 = WASM_VECTOR_LEN;
            getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 1, len1, true);
            getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 0, ptr1, true);
        },
        __wbg_static_accessor_GLOBAL_THIS_003ee833af9699fc: function() {
            const ret = typeof globalThis === 'undefined' ? undefined : globalThis;
            return isLikeNone(ret) ? 0 : addToExternrefTable0(ret);
        },
        __wbg_static_accessor_GLOBAL_e4293fb22cbe77da: function() {
            const ret = typeof global === 'undefined' ? undefined : global;
            return isLikeNone(ret) ? 0 : addToExternrefTable0(ret);
        },
        __wbg_static_accessor_SELF_53bb20457401453d: function() {
            const ret = typeof self === 'undefined' ? undefined : self;
            return isLikeNone(ret) ? 0 : addToExternrefTable0(ret);
        },
        __wbg_static_accessor_WINDOW_b5e0810bfecb7feb: function() {
            const ret = typeof window === 'undefined' ? undefined : window;
            return isLikeNone(ret) ? 0 : addToExternrefTable0(ret);
        },
        __wbg_value_e0f328965e184931: function(arg0) {
            const ret = arg0.value;
            return ret;
        },
        __wbindgen_generic_0000000000000001: function(arg0) {
            // Cast intrinsic for `F64 -> Externref`.
            const ret = arg0;
            return ret;
        },
        __wbindgen_generic_0000000000000002: function(arg0) {
            // Cast intrinsic for `I64 -> Externref`.
            const ret = arg0;
            return ret;
        },
        __wbindgen_generic_0000000000000003: function(arg0, arg1) {
            // Cast intrinsic for `Ref(String) -> Externref`.
            const ret = getStringFromWasm0(arg0, arg1);
            return ret;
        },
        __wbindgen_generic_0000000000000004: function(arg0) {
            // Cast intrinsic for `U64 -> Externref`.
            const ret = BigInt.asUintN(64, arg0);
            return ret;
        },
        __wbindgen_init_externref_table: function() {
            const table = wasm.__wbindgen_externrefs;
            table.set(0, undefined);
            table.set(1024, undefined);
            table.set(1025, null);
            table.set(1026, true);
            table.set(1027, false);
        },
    };
    return {
        __proto__: null,
        "./soft_automata_bg.js": import0,
    };
}

const AgentFinalization = (typeof FinalizationRegistry === 'undefined')
    ? { register: () => {}, unregister: () => {} }
    : new FinalizationRegistry(ptr => wasm.__wbg_agent_free(ptr, 1));
const DocumentFinalization = (typeof FinalizationRegistry === 'undefined')
    ? { register: () => {}, unregister: () => {} }
    : new FinalizationRegistry(ptr => wasm.__wbg_document_free(ptr, 1));

function addToExternrefTable0(obj) {
    const idx = wasm.__externref_table_alloc();
    wasm.__wbindgen_externrefs.set(idx, obj);
    return idx;
}

function debugString(val) {
    switch (typeof val) {
        // primitive types
        case 'number':
        case 'boolean':
        case 'undefined':
        return `${val}`;
        case 'string':
        return JSON.stringify(val);
        case 'bigint':
        return `${val}n`;
        case 'symbol':
        return val.description !== undefined
            ? `Symbol(${val.description})`
            : 'Symbol';
        case 'function':
        return typeof val.name === 'string' && val.name !== ''
            ? `Function(${val.name})`
            : 'Function';
        case 'object': {
            if (val === null) {
                return 'null';
            }
            // objects
            if (Array.isArray(val)) {
                return '[' + Array.from(val, debugString).join(', ') + ']';
            }
            // errors
            if (val instanceof Error) {
                return `${val.name}: ${val.message}\n${val.stack}`;
            }

            const toStringOutput = toString.call(val);
            // Test for built-in
            const className = /\[object ([^\]]+)\]/.exec(toStringOutput)?.[1];

            // Failed to match the standard '[object ClassName]'
            if (className === undefined) {
                return toStringOutput;
            }
            if (className === 'Object') {
                // we're a user defined class or Object
                // JSON.stringify avoids problems with cycles, and is generally much
                // easier than looping through ownProperties of `val`.
                try {
                    return 'Object(' + JSON.stringify(val) + ')';
                } catch (_) {
                    return 'Object';
                }
            }
            // TODO we could test for more things here, like `Set`s and `Map`s.
            return className;
        }
        // Per MDN: 'This list of values is exhaustive.'
        // https://developer.mozilla.org/en-US/docs/Web/JavaScript/Reference/Operators/typeof#description
    }
}

function getArrayU8FromWasm0(ptr, len) {
    ptr = ptr >>> 0;
    return getUint8ArrayMemory0().subarray(ptr / 1, ptr / 1 + len);
}

let cachedDataViewMemory0 = null;
function getDataViewMemory0() {
    if (cachedDataViewMemory0 === null || cachedDataViewMemory0.buffer.detached === true || (cachedDataViewMemory0.buffer.detached === undefined && cachedDataViewMemory0.buffer !== wasm.memory.buffer)) {
        cachedDataViewMemory0 = new DataView(wasm.memory.buffer);
    }
    return cachedDataViewMemory0;
}

function getStringFromWasm0(ptr, len) {
    ptr = ptr >>> 0;
    return decodeText(getUint8ArrayMemory0().subarray(ptr, ptr + len));
}

let cachedUint8ArrayMemory0 = null;
function getUint8ArrayMemory0() {
    if (cachedUint8ArrayMemory0 === null || cachedUint8ArrayMemory0.byteLength === 0) {
        cachedUint8ArrayMemory0 = new Uint8Array(wasm.memory.buffer);
    }
    return cachedUint8ArrayMemory0;
}

function handleError(f, args) {
    try {
        return f.apply(this, args);
    } catch (e) {
        const idx = addToExternrefTable0(e);
        wasm.__wbindgen_exn_store(idx);
    }
}

function isLikeNone(x) {
    return x === undefined || x === null;
}

function passArray8ToWasm0(arg, malloc) {
    const ptr = malloc(arg.length * 1, 1) >>> 0;
    getUint8ArrayMemory0().set(arg, ptr / 1);
    WASM_VECTOR_LEN = arg.length;
    return ptr;
}

function passStringToWasm0(arg, malloc, realloc) {
    if (realloc === undefined) {
        const buf = cachedTextEncoder.encode(arg);
        const ptr = malloc(buf.length, 1) >>> 0;
        getUint8ArrayMemory0().subarray(ptr, ptr + buf.length).set(buf);
        WASM_VECTOR_LEN = buf.length;
        return ptr;
    }

    let len = arg.length;
    let ptr = malloc(len, 1) >>> 0;

    const mem = getUint8ArrayMemory0();

    let offset = 0;

    for (; offset < len; offset++) {
        const code = arg.charCodeAt(offset);
        if (code > 0x7F) break;
        mem[ptr + offset] = code;
    }
    if (offset !== len) {
        if (offset !== 0) {
            arg = arg.slice(offset);
        }
        ptr = realloc(ptr, len, len = offset + arg.length * 3, 1) >>> 0;
        const view = getUint8ArrayMemory0().subarray(ptr + offset, ptr + len);
        const ret = cachedTextEncoder.encodeInto(arg, view);

        offset += ret.written;
        ptr = realloc(ptr, len, offset, 1) >>> 0;
    }

    WASM_VECTOR_LEN = offset;
    return ptr;
}

function takeFromExternrefTable0(idx) {
    const value = wasm.__wbindgen_externrefs.get(idx);
    wasm.__externref_table_dealloc(idx);
    return value;
}

let cachedTextDecoder = new TextDecoder('utf-8', { ignoreBOM: true });
cachedTextDecoder.decode();
const MAX_SAFARI_DECODE_BYTES = 2146435072;
let numBytesDecoded = 0;
function decodeText(bytes) {
    numBytesDecoded += bytes.length;
    if (numBytesDecoded >= MAX_SAFARI_DECODE_BYTES) {
        cachedTextDecoder = new TextDecoder('utf-8', { ignoreBOM: true });
        cachedTextDecoder.decode();
        numBytesDecoded = bytes.length;
    }
    return cachedTextDecoder.decode(bytes);
}

const cachedTextEncoder = new TextEncoder();

if (!('encodeInto' in cachedTextEncoder)) {
    cachedTextEncoder.encodeInto = function (arg, view) {
        const buf = cachedTextEncoder.encode(arg);
        view.set(buf);
        return {
            read: arg.length,
            written: buf.length
        };
    };
}

let WASM_VECTOR_LEN = 0;

let wasmModule, wasmInstance, wasm;
function __wbg_finalize_init(instance, module) {
    wasmInstance = instance;
    wasm = instance.exports;
    wasmModule = module;
    cachedDataViewMemory0 = null;
    cachedUint8ArrayMemory0 = null;
    wasm.__wbindgen_start();
    return wasm;
}

async function __wbg_load(module, imports) {
    if (typeof Response === 'function' && module instanceof Response) {
        if (!module.ok) {
            throw new Error(`failed to fetch Wasm: ${module.status} ${module.statusText} fetching '${module.url}'`);
        }

        if (typeof WebAssembly.instantiateStreaming === 'function') {
            try {
                return await WebAssembly.instantiateStreaming(module, imports);
            } catch (e) {
                const validResponse = expectedResponseType(module.type);

                if (validResponse && module.headers.get('Content-Type') !== 'application/wasm') {
                    console.warn("`WebAssembly.instantiateStreaming` failed because your server does not serve Wasm with `application/wasm` MIME type. Falling back to `WebAssembly.instantiate` which is slower. Original error:\n", e);

                } else { throw e; }
            }
        }

        const bytes = await module.arrayBuffer();
        return await WebAssembly.instantiate(bytes, imports);
    } else {
        const instance = await WebAssembly.instantiate(module, imports);

        if (instance instanceof WebAssembly.Instance) {
            return { instance, module };
        } else {
            return instance;
        }
    }

    function expectedResponseType(type) {
        switch (type) {
            case 'basic': case 'cors': case 'default': return true;
        }
        return false;
    }
}

function initSync(module) {
    if (wasm !== undefined) return wasm;


    if (module !== undefined) {
        if (Object.getPrototypeOf(module) === Object.prototype) {
            ({module} = module)
        } else {
            console.warn('using deprecated parameters for `initSync()`; pass a single object instead')
        }
    }

    const imports = __wbg_get_imports();
    if (!(module instanceof WebAssembly.Module)) {
        module = new WebAssembly.Module(module);
    }
    const instance = new WebAssembly.Instance(module, imports);
    return __wbg_finalize_init(instance, module);
}

let __wbg_init_promise;
async function __wbg_init(module_or_path) {
    if (wasm !== undefined) return wasm;
    if (__wbg_init_promise === undefined) {
        __wbg_init_promise = __wbg_init_once(module_or_path);
        __wbg_init_promise.catch(() => { __wbg_init_promise = undefined; });
    }
    return __wbg_init_promise;
}

async function __wbg_init_once(module_or_path) {

    if (module_or_path !== undefined) {
        if (Object.getPrototypeOf(module_or_path) === Object.prototype) {
            ({module_or_path} = module_or_path)
        } else {
            console.warn('using deprecated parameters for the initialization function; pass a single object instead')
        }
    }

    if (module_or_path === undefined) {
        module_or_path = new URL('soft_automata_bg.wasm', import.meta.url);
    }
    const imports = __wbg_get_imports();

    if (typeof module_or_path === 'string' || (typeof Request === 'function' && module_or_path instanceof Request) || (typeof URL === 'function' && module_or_path instanceof URL)) {
        module_or_path = fetch(module_or_path);
    }

    const { instance, module } = await __wbg_load(await module_or_path, imports);

    return __wbg_finalize_init(instance, module);
}

export { initSync, __wbg_init as default };
