//! Each misuse of variables, state atoms and properties gives one error that says what to write.

use crate::mistakes::assert_taught_in;

const MODEL: &str = "\
const N = 2
actions { up, down, wait[0..1] } actions { beep }
component Tank {
  var level: 0..N = 0
  var seen[0..1]: bool = false
  loop up @ level when level < N do level = level + 1
  loop down when level > 0 do level = 0, seen[level - 1] = true
  loop others
}
component Pump { initial off; off -> on: up; on -> off: down; loop others }
component Spare { initial idle; loop beep }
system Plant = Tank * Pump with best
prop empty = Tank.level == 0
check refills: Plant |= AG EF empty
";

const GUARD: &str = "level < N";
const UPDATE: &str = "level = level + 1";
const FORMULA: &str = "AG EF empty";

#[track_caller]
fn assert_taught(cases: &[(&str, &str, usize, &str)]) {
    assert_taught_in(MODEL, cases);
}

#[test]
fn declarations() {
    assert_taught(&[
        ("level: 0..N = 0", "level = 0", 4, "`var level: 0..4 = 0`"),
        ("0..N = 0", "int = 0", 4, "a range or `bool`"),
        ("0..N = 0", "[0..N] init 0", 4, "a range or `bool`"),
        ("0..N = 0", "0..N", 4, "its initial value"),
        ("0..N = 0", "0..N = 3", 4, "outside the range 0..2"),
        ("0..N = 0", "N..0 = 0", 4, "is empty"),
        ("bool = false", "boolean = false", 5, "write `bool`"),
        ("bool = false", "bool = 0", 5, "a truth value belongs here"),
        ("bool = false", "bool = level > 0", 5, "must be constant"),
        ("var seen[0..1]", "var level", 5, "declared twice"),
        (
            "var seen[0..1]",
            "var N",
            5,
            "both a variable and a constant",
        ),
        (
            "loop others",
            "initial level",
            4,
            "both a variable and a location",
        ),
        (
            "loop others",
            "for level in 0..1 { }",
            8,
            "both a variable and a loop variable",
        ),
        (
            "const N = 2",
            "const N = 2 var x: 0..1 = 0",
            1,
            "inside a `component`",
        ),
    ]);
}

#[test]
fn guards_and_updates() {
    assert_taught(&[
        (GUARD, "level = N", 6, "write `==`"),
        (GUARD, "level", 6, "Compare it"),
        (GUARD, "0 <= level < N", 6, "`0 < x && x < 3`"),
        (GUARD, "levl < N", 6, "did you mean `level`?"),
        (GUARD, "Pump.off", 6, "only through actions"),
        (GUARD, "seen", 6, "as in `seen[0]`"),
        (GUARD, "seen[0..1]", 6, "`count(…)`"),
        (GUARD, "level < N, true", 6, "Join conditions with `&&`"),
        (
            "when level < N do level = level + 1",
            "if level < N",
            6,
            "follows `when`",
        ),
        (
            "@ level when level < N",
            "when level < N @ level",
            6,
            "in this order",
        ),
        (
            "loop others",
            "if level > 0 { loop others }",
            8,
            "Write `when` instead of `if`",
        ),
        ("loop others", "threshold level", 8, "must be constant"),
        (UPDATE, "level++", 6, "`level = level + 1`"),
        (UPDATE, "level' = level + 1", 6, "no prime"),
        (UPDATE, "level == 1", 6, "write `=`"),
        (UPDATE, "level = true", 6, "a number belongs here"),
        (UPDATE, "N = 1", 6, "is a constant"),
        (UPDATE, "Pump.on = true", 6, "only its own"),
        (UPDATE, "level = 1 && seen[0] = true", 6, "parted by commas"),
        (UPDATE, "level = 1; seen[0] = true", 6, "`do x = 1, y = 2`"),
    ]);
}

#[test]
fn faults_name_the_state_and_the_line() {
    let state =
        |level| format!("in the state `level={level} seen[0]=false seen[1]=false` of `Tank`");
    assert_taught(&[
        (
            GUARD,
            "true",
            6,
            &format!("sets `level` to 3, outside its range 0..2, {}", state(2)),
        ),
        (
            UPDATE,
            "level = 1, level = 1",
            6,
            &format!("sets `level` twice, {}", state(0)),
        ),
        (
            UPDATE,
            "level = (level + 1) / 2",
            6,
            "0.5, which is not a whole number",
        ),
        (
            GUARD,
            "1 / level > 0",
            6,
            &format!("divides by zero, {}", state(0)),
        ),
        (
            "seen[level - 1]",
            "seen[level]",
            7,
            &format!("no variable `seen[2]`, {}", state(2)),
        ),
        (
            "loop down",
            "loop wait[level]",
            7,
            &format!("no action `wait[2]`, {}", state(2)),
        ),
        (
            "@ level",
            "@ 0 - level",
            6,
            &format!("cannot be negative, but this is -1, {}", state(1)),
        ),
    ]);
}

#[test]
fn standing_by_and_systems() {
    assert_taught(&[
        ("loop down", "loop down + beep", 8, "exactly one group"),
        ("loop beep", "loop others", 11, "name no action"),
        (
            "loop others",
            "loop others when level > 0",
            8,
            "a line of its own",
        ),
        ("with best", "with best, halt", 12, "`with best with halt`"),
        ("with best", "with worst", 12, "`halt` or `best`"),
    ]);
}

#[test]
fn formulas() {
    assert_taught(&[
        (FORMULA, "G level > 0", 14, "write `Tank.level`"),
        (FORMULA, "G Tank.level", 14, "Compare it"),
        (FORMULA, "G Tank.level = 0", 14, "write `==`"),
        (FORMULA, "G Tank.lvel > 0", 14, "did you mean `level`?"),
        (FORMULA, "G Tnak.level > 0", 14, "did you mean `Tank`?"),
        (FORMULA, "G Plant.off", 14, "is a system"),
        (FORMULA, "G Spare.idle", 14, "not a part of `Plant`"),
        ("Tank.level == 0", "Spare.idle", 14, "not a part of `Plant`"),
        (
            FORMULA,
            "G Tank.seen[Tank.level]",
            14,
            "only a formula's atoms",
        ),
        (FORMULA, "G Tank.seen[0..1]", 14, "`count(…)`"),
        (FORMULA, "captures F empty", 14, "there is no state"),
        (FORMULA, "composable EF up", 14, "there is no state"),
        (FORMULA, "F[2..1] up", 14, "is empty"),
        (FORMULA, "G[-1..1] up", 14, "negative"),
        (FORMULA, "F[3] up", 14, "`F[0..3] a`"),
        (FORMULA, "AG EF emtpy", 14, "did you mean `empty`?"),
        (
            "prop empty = Tank.level == 0",
            "prop empty = !empty",
            13,
            "before it is defined",
        ),
        (
            "prop empty =",
            "prop up = true prop empty =",
            13,
            "both an action and a property",
        ),
        (
            "prop empty =",
            "prop EF = true prop empty =",
            13,
            "is an operator",
        ),
        (
            "prop empty =",
            "prop empty:",
            13,
            "`prop home = Floor.x == 0`",
        ),
    ]);
}
