// For each exercise of the tutorial, an answer that a student might get wrong, and a right one.

const GRIPPER = `initial empty
  empty -> full: pick
  full -> empty: drop`;
const WHEELS = `initial home
  home -> shelf: out
  shelf -> home: back`;
const careful = (cost) => `threshold 0
  ${GRIPPER}
  loop out, back
  empty -> empty: dash
  full -> full: dash @ ${cost}`;
const battery = (leavesFrom) => `var level: 0..6 = 6
  loop east, north when level >= ${leavesFrom} do level = level - 1
  loop west, south when level > 0 do level = level - 1
  loop charge do level = 6`;

/** A component that knows nothing but its place in one round of actions. */
const counting = (round, stops = "") => {
  const actions = round.split(" ");
  const lines = actions.map(
    (action, at) => `s[${at}] -> s[${(at + 1) % actions.length}]: ${action}`,
  );
  return `initial s[0]\n${lines.join("\n")}\n${stops}`;
};
const anything = (actions) => `initial s; loop ${actions}`;
const PLACED_WHEELS = `${WHEELS}\n  shelf -> shelf: pick\n  home -> home: drop`;
const ONE_ROUTE = `var level: 0..6 = 6
  loop east when level >= 5 do level = level - 1
  loop north when level == 4 do level = 3
  loop south when level == 3 do level = 2
  loop west when level > 0 && level < 3 do level = level - 1
  loop charge do level = 6`;
/** A battery that allows just these rounds. */
const replaying = (...rounds) => {
  const lines = rounds.flatMap((round, which) => {
    const actions = round.split(" ");
    const place = (at) => (at % actions.length === 0 ? 0 : 20 * which + at);
    return actions.map(
      (action, at) =>
        `loop ${action} when t == ${place(at)} do t = ${place(at + 1)}, level = ${action === "charge" ? 6 : "level - 1"}`,
    );
  });
  return `var level: 0..6 = 6; var t: 0..40 = 0\n${lines.join("\n")}`;
};
const bodies = (...answers) => answers.map((bodies) => ({ bodies }));
const formulas = (...answers) => answers.map((formula) => ({ formula }));

/**
 * By the embed's label. An answer has the `bodies` of components, a `formula` or `thresholds`.
 * `unmet` names the goals that the wrong answer misses. The `lazy` answers meet some goals without
 * doing the task.
 */
export const ANSWERS = {
  "Exercise 1": {
    wrong: { bodies: { Gripper: `${GRIPPER}\n  full -> full: pick` } },
    unmet: ["takes_turns", "two_parcels"],
    lazy: bodies(
      { Gripper: anything("pick, drop") },
      { Gripper: counting("pick drop pick drop", "s[3] -> s[3]: pick") },
      { Gripper: counting("pick drop pick drop", "s[3] -> stuck: pick") },
    ),
    right: { bodies: { Gripper: GRIPPER } },
  },
  "Exercise 2": {
    wrong: {
      bodies: {
        Wheels: `${WHEELS}\n  loop others`,
        Gripper: `${GRIPPER}\n  loop others`,
      },
    },
    unmet: ["places", "together", "pick_at_home", "drop_at_shelf"],
    lazy: bodies(
      { Wheels: PLACED_WHEELS, Gripper: anything("out, back, pick, drop") },
      {
        Wheels: counting("out pick back drop"),
        Gripper: anything("out, back, pick, drop"),
      },
      {
        Wheels: anything("out, back, pick, drop"),
        Gripper: counting("out pick back drop"),
      },
      {
        Wheels: counting("out pick back drop"),
        Gripper: counting("out pick back drop"),
      },
      // By itself it refuses what the wheels' threshold then allows.
      {
        Wheels: `threshold 1\n${PLACED_WHEELS}`,
        Gripper: `${GRIPPER}; loop out, back; loop pick, drop @ 1`,
      },
      {
        Wheels: PLACED_WHEELS,
        Gripper: `${GRIPPER}; loop out, back; full -> stuck: back`,
      },
      {
        Wheels: counting(
          "out back out pick back out back drop",
          "s[1] -> t: pick; t -> s[7]: back",
        ),
        Gripper: `${GRIPPER}; loop others`,
      },
    ),
    right: {
      bodies: {
        Wheels: PLACED_WHEELS,
        Gripper: `${GRIPPER}\n  loop others`,
      },
    },
  },
  "Exercise 3": {
    wrong: { bodies: { Gripper: careful(3) } },
    unmet: ["rush"],
    lazy: bodies(
      { Gripper: `${anything("out, back, pick, drop")}; loop dash @ 2` },
      { Gripper: `${careful(2)}\n full -> full: pick` },
      { Gripper: `${careful(2)}\n full -> full: pick @ 1` },
      // Only the first parcel is handled with care.
      {
        Gripper: `${careful(2).replace("full -> empty: drop", "full -> done: drop")}\n done -> done: pick, drop, dash`,
      },
      {
        Gripper: careful(2)
          .replace(
            "full -> full: dash @ 2",
            "full -> full: dash @ 2; full -> stuck: back",
          )
          .replace(
            "loop out, back",
            "empty -> empty: out, back; full -> full: out, back; stuck -> broken: out; broken -> gone: dash",
          ),
      },
    ),
    right: { bodies: { Gripper: careful(2) } },
  },
  "Exercise 4a": {
    wrong: { formula: "G (pick -> X drop)" },
    says: "too strong",
    lazy: formulas(
      "true",
      "false",
      "G F drop",
      "G !pick",
      "F drop",
      "pick -> F drop",
    ),
    right: { formula: "!F (pick & G !drop)" },
  },
  "Exercise 4b": {
    wrong: { thresholds: { Boss: "0", Wheels: "1" } },
    unmet: ["hurry"],
    lazy: [
      { thresholds: { Boss: "0", Wheels: "0" } },
      { thresholds: { Boss: "inf" } },
    ],
    right: { thresholds: { Boss: "1", Wheels: "3" } },
  },
  "Exercise 5": {
    wrong: { bodies: { Battery: battery(1).replace(/6$/, "5") } },
    unmet: ["refills", "far"],
    lazy: bodies(
      { Battery: ONE_ROUTE },
      { Battery: battery(4) },
      { Battery: "var level: 0..6 = 6; loop charge" },
      {
        Battery: battery(1)
          .replace("0..6", "-99..6")
          .replace("level > 0", "level > -99"),
      },
    ),
    right: { bodies: { Battery: battery(1) } },
  },
  "Exercise 6": {
    wrong: { bodies: { Battery: battery(5) } },
    unmet: ["far", "roam"],
    lazy: bodies(
      { Battery: ONE_ROUTE },
      {
        Battery: replaying(
          "east east north south west west charge",
          "north south east west charge north east east west west south charge",
        ),
      },
      { Battery: "var level: 0..6 = 6; loop charge" },
      { Battery: "var level: 0..6 = 6; loop east, west, north, south, charge" },
      {
        Battery: battery(1)
          .replace("0..6 = 6", "0..99 = 99")
          .replace(/6$/, "99"),
      },
    ),
    right: { bodies: { Battery: battery(4) } },
  },
  "Exercise 7a": {
    wrong: { formula: "F drop & G !door" },
    says: "too weak",
    lazy: formulas(
      "true",
      "false",
      "G !door",
      "G F drop",
      "G drop",
      "AG EF drop & G !door",
    ),
    right: { formula: "G (!door & F drop)" },
  },
  "Exercise 7b": {
    wrong: {
      bodies: {
        Gripper: `${GRIPPER}\n  loop others`,
        Battery: `${battery(4)}\n  loop others`,
      },
    },
    unmet: ["hands_free"],
    lazy: bodies(
      // It charges with a parcel, and is then stuck at home.
      {
        Gripper: `${GRIPPER}; empty -> empty: charge, east, west, north, south
          full -> full: east, west, north, south; full -> stuck: charge`,
        Battery: `${battery(4)}\n  loop others`,
      },
      {
        Gripper: counting("east east north pick south west west drop charge"),
        Battery: `${battery(1)}\n  loop others`,
      },
      // It may keep a parcel for ever, or retire after a delivery.
      ...[
        "empty -> done: pick",
        "full -> done: drop; done -> done: charge",
      ].map((line) => ({
        Gripper: `${GRIPPER}; empty -> empty: charge; ${line}; loop others`,
        Battery: `${battery(4)}\n  loop others`,
      })),
      {
        Gripper: anything("east, west, north, south, charge"),
        Battery: `${battery(4)}\n  loop others`,
      },
    ),
    right: {
      bodies: {
        Gripper: `${GRIPPER}\n  empty -> empty: charge\n  loop others`,
        Battery: `${battery(4)}\n  loop others`,
      },
    },
  },
  "Exercise 8": {
    wrong: { thresholds: { Budget: "(cost: 5)" } },
    unmet: ["stays_dry"],
    lazy: [
      { thresholds: { Budget: "best", Caution: "best" } },
      { thresholds: { Budget: "(cost: 0)" } },
    ],
    right: { thresholds: { Budget: "(cost: 5)", Caution: "(safety: 0.5)" } },
  },
};
