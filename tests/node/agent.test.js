// `lift` and `Agent` as JavaScript sees them.
import { expect, test } from "vitest";
import { Agent, check, lift, simulate } from "../../package/node.js";
import { read } from "./support.js";

const warehouse = read("tests/conformance/extensions/warehouse.sca");
const ofKind = (kind, words) =>
  expect.objectContaining({ kind, message: expect.stringContaining(words) });

test("a lifting has its components or its reason, and never both", () => {
  const guaranteed = lift(warehouse, "never_flat");
  expect(guaranteed.components).toEqual(["Floor", "Battery"]);
  expect(guaranteed).not.toHaveProperty("reason");
  const failing = lift(warehouse, "never_flat", {
    thresholds: { Battery: "2" },
  });
  expect(failing.reason).toContain("The check fails");
  expect(failing).not.toHaveProperty("components");
  expect(() => lift(warehouse, "can_get_home")).toThrow(
    ofKind("request", "`A` or an `E`"),
  );
});

test("one drone's battery guarantees its rest in a squadron of 200", () => {
  const squadron = read("benches/models/squadron.sca");
  const options = { constants: { K: 200 }, maxStates: 100 };
  expect(lift(squadron, "rests", options).components).toEqual(["Energy[0]"]);
});

test("an agent is cancelled by its own callback, and by no other call's", () => {
  const counter = `actions { up }
    component C { var n: 0..9999 = 0; loop up do n = (n + 1) % 10000 }`;
  let isCancelled = false;
  const agent = new Agent(counter, "C", "G F C.n == 0", {
    shouldCancel: () => isCancelled,
  });
  const cancelled = ofKind("limit", "cancelled");
  expect(() => check(counter, { shouldCancel: () => true })).toThrow(cancelled);
  expect(agent.plan().cycle).toHaveLength(10000);
  check(counter);
  isCancelled = true;
  expect(() => agent.plan()).toThrow(cancelled);
});

test("an agent follows its plan, with the moves that `simulate` gives", () => {
  const agent = new Agent(warehouse, "Robot", "G F drop");
  const { prefix, cycle } = agent.plan();
  expect(cycle.map(({ action }) => action)).toContain("drop");
  for (const planned of [...prefix, ...cycle, ...cycle]) {
    const { choices } = simulate(warehouse, "Robot", { state: agent.state });
    const move = agent.step();
    expect(move).toMatchObject(planned);
    expect(choices.map(({ step }) => step)).toContainEqual(move);
    expect([agent.state, agent.needs]).toEqual([move.target, ["1"]]);
  }
});

test("an agent that has lost its goal returns undefined, and stays", () => {
  const agent = new Agent(warehouse, "Robot", "G F drop");
  for (const action of ["east", "east", "north"]) agent.perform(action);
  expect([agent.needs, agent.plan(), agent.step([])]).toStrictEqual([
    [],
    undefined,
    undefined,
  ]);
  expect(agent.state).toEqual(["x=2 y=1", "level=2", "empty"]);
});

test("errors have their kind, and leave the agent as it was", () => {
  const agent = new Agent(warehouse, "Robot", "G F drop");
  const before = [agent.state, agent.needs, agent.plan()];
  for (const [call, kind, words] of [
    [() => agent.step(["nroth"]), "request", "did you mean `north`?"],
    [() => agent.step("north"), "request", "`unavailable`"],
    [() => agent.perform("drop"), "request", "is no transition"],
    [() => agent.perform("east", ["x=9"]), "request", "it leads to"],
    [() => agent.perform(), "request", "`action`"],
    [() => new Agent(warehouse, "Robot", "EF drop"), "request", "`E`"],
    [() => new Agent(warehouse, "Robot"), "request", "`goal`"],
    [() => new Agent(warehouse, "Robot", "F ("), "word", "in the goal"],
    [() => new Agent("component {", "Robot", "F drop"), "model", "line 1"],
  ]) {
    expect(call).toThrow(ofKind(kind, words));
    expect([agent.state, agent.needs, agent.plan()]).toEqual(before);
  }
});

test("agents are independent of each other and of other calls", () => {
  const [one, other] = ["F drop", "G wait"].map(
    (goal) => new Agent(warehouse, "Robot", goal),
  );
  expect(one.step().action).toBe("east");
  check(warehouse);
  one.free();
  expect(other.step().action).toBe("wait");
});
