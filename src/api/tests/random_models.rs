//! Random models that use the whole language.

use fastrand::Rng;

use crate::preference::Semiring;
use crate::preference::tests::{random_semiring, random_value};

const GROUPS: &str =
    "actions { a, b, c, d, e, f; ab = a + b } actions { p, q } actions { u[0..3] }";
const SHARED: [&str; 7] = ["a", "b", "c", "d", "e", "f", "ab"];
const COMPOSED: [&str; 10] = [
    "a", "b", "c", "ab", "p", "q", "a + p", "c + q", "p + u[0]", "b + u[1]",
];
const CHECKS: usize = 6;

/// A system `S`, with checks `c0`, `c1`, and so on.
pub fn random_model(rng: &mut Rng) -> String {
    let semiring = if rng.bool() {
        Semiring::Weighted
    } else {
        random_semiring(rng, 1)
    };
    let mut writer = Writer {
        count: rng.usize(1..6),
        standing_by: rng.u8(..5),
        semiring,
        rng,
    };
    let mut text = format!("semiring {}\n{GROUPS}\n", writer.semiring);
    text.extend((0..writer.count).map(|index| writer.component(index)));
    let mut parts: Vec<_> = (0..writer.count).map(|index| format!("C{index}")).collect();
    writer.rng.shuffle(&mut parts);
    let with = writer.pick(&[
        "",
        "",
        "",
        "with halt",
        "with halt",
        "with best",
        "with best with halt",
    ]);
    text += &format!("system S = {} {with}\n", parts.join(" * "));
    for index in 0..CHECKS {
        let size = writer.rng.usize(2..9);
        text += &format!("check c{index}: S |= {}\n", writer.formula(size, true));
    }
    text
}

struct Writer<'r> {
    rng: &'r mut Rng,
    semiring: Semiring,
    count: usize,
    /// Of four components, how many have `loop others`.
    standing_by: u8,
}

impl Writer<'_> {
    fn pick(&mut self, options: &[&'static str]) -> &'static str {
        options[self.rng.usize(..options.len())]
    }

    fn preference(&mut self, one_in: u8) -> String {
        if self.rng.u8(..one_in) > 0 {
            return String::new();
        }
        format!(
            "@ {}",
            self.semiring.show(&random_value(self.rng, &self.semiring))
        )
    }

    fn component(&mut self, index: usize) -> String {
        let stands_by = self.rng.u8(..4) < self.standing_by;
        let threshold = self.semiring.show(&random_value(self.rng, &self.semiring));
        let own = [format!("own{index}"), format!("idle{index}")];
        let mut text = format!(
            "actions {{ {} }} component C{index} {{ threshold {threshold}; var x: 0..2 = 0; initial s\n",
            own.join(", ")
        );
        for line in 0..self.rng.usize(2..8) {
            let action = match self.rng.u8(..6) {
                _ if stands_by => self.pick(&SHARED).into(),
                0 | 1 => own[self.rng.usize(..2)].clone(),
                2 => format!("{} + u[{}]", own[0], index % 4),
                _ => self.pick(&COMPOSED).into(),
            };
            let shape = self.pick(&["loop", "loop", "s -> t:", "t -> s:", "t -> s:", "s -> s:"]);
            let effect = self.pick(&[
                "",
                "",
                "when x > 0",
                "do x = (x + 1) % 3",
                "when x < 2 do x = x + 1",
                "do x = 0",
            ]);
            let shape = if line == 0 { "s -> t:" } else { shape };
            text += &format!("  {shape} {action} {} {effect}\n", self.preference(2));
        }
        if stands_by {
            text += &format!("  loop others {}\n", self.preference(6));
        } else if self.rng.bool() {
            text += &format!("  loop {} {}\n", own[1], self.preference(4));
        }
        text + "}\n"
    }

    fn formula(&mut self, size: usize, has_state: bool) -> String {
        if size <= 1 {
            return self.atom(has_state);
        }
        match self.rng.u8(..12) {
            0..5 => format!(
                "{} ({})",
                self.pick(&["!", "X", "F", "G", "G F", "F G"]),
                self.formula(size - 1, has_state)
            ),
            5 | 6 if has_state => {
                let quantifier = self.pick(&["E", "A", "AG", "EF", "EG", "AF", "AG EF"]);
                format!("{quantifier} ({})", self.formula(size - 1, true))
            }
            7 => format!(
                "{} ({})",
                self.pick(&["captures", "composable"]),
                self.formula(size.min(4) - 1, false)
            ),
            _ => {
                let left = self.rng.usize(1..size);
                let operator = self.pick(&["&", "|", "->", "U", "R", "W", "<->"]);
                format!(
                    "({}) {operator} ({})",
                    self.formula(left, has_state),
                    self.formula(size - left, has_state)
                )
            }
        }
    }

    fn atom(&mut self, has_state: bool) -> String {
        let [a, b, c] = [(); 3].map(|()| format!("C{}", self.rng.usize(..self.count)));
        match self.rng.u8(..if has_state { 24 } else { 8 }) {
            0..3 => format!("({})", self.pick(&COMPOSED)),
            3..7 => format!(
                "captures {}",
                self.pick(&["a", "b", "c", "d", "p", "own0", "u[0]"])
            ),
            7 => "halt".into(),
            8..13 => format!("{a}.t"),
            13..16 => format!("{a}.x == {}", self.rng.u8(..3)),
            16 | 17 => format!("{a}.x - {b}.x + {c}.x {} 1", self.pick(&["<", "==", ">"])),
            18 | 19 => format!("count({a}.t, {b}.s, {c}.x > {a}.x) >= 2"),
            20 => format!("abs({a}.x - 2 * {b}.x) < max({c}.x, {a}.x)"),
            21 => format!("min({a}.x, {b}.x) * {c}.x / 2 != -{a}.x % 2"),
            22 if self.rng.u8(..6) == 0 => format!("{a}.x / (2 + {b}.x - {c}.x) > 0"),
            _ => format!("({a}.s & !{b}.s)"),
        }
    }
}
