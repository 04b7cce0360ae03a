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

/**
 * By the embed's label. An answer has the `bodies` of components, a `formula` or `thresholds`.
 * `unmet` names the goals that the wrong answer misses.
 */
export const ANSWERS = {
  "Exercise 1": {
    wrong: { bodies: { Gripper: `${GRIPPER}\n  full -> full: pick` } },
    unmet: ["two_parcels"],
    right: { bodies: { Gripper: GRIPPER } },
  },
  "Exercise 2": {
    wrong: {
      bodies: {
        Wheels: `${WHEELS}\n  loop others`,
        Gripper: `${GRIPPER}\n  loop others`,
      },
    },
    unmet: ["pick_at_home", "drop_at_shelf"],
    right: {
      bodies: {
        Wheels: `${WHEELS}\n  shelf -> shelf: pick\n  home -> home: drop`,
        Gripper: `${GRIPPER}\n  loop others`,
      },
    },
  },
  "Exercise 3": {
    wrong: { bodies: { Gripper: careful(3) } },
    unmet: ["rush"],
    right: { bodies: { Gripper: careful(2) } },
  },
  "Exercise 4a": {
    wrong: { formula: "G (pick -> X drop)" },
    says: "too strong",
    right: { formula: "!F (pick & G !drop)" },
  },
  "Exercise 4b": {
    wrong: { thresholds: { Boss: "0", Wheels: "1" } },
    unmet: ["hurry"],
    right: { thresholds: { Boss: "1", Wheels: "3" } },
  },
  "Exercise 5": {
    wrong: { bodies: { Battery: battery(1).replace(/6$/, "5") } },
    unmet: ["refills", "far"],
    right: { bodies: { Battery: battery(1) } },
  },
  "Exercise 6": {
    wrong: { bodies: { Battery: battery(5) } },
    unmet: ["far"],
    right: { bodies: { Battery: battery(4) } },
  },
  "Exercise 7a": {
    wrong: { formula: "F drop & G !door" },
    says: "too weak",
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
    right: { thresholds: { Budget: "(cost: 5)", Caution: "(safety: 0.5)" } },
  },
};
