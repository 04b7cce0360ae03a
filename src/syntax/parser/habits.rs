//! What people write because another notation has it: LaTeX, PRISM, C, or plain English.

use super::lookahead::operator_letters;
use super::mistakes::shortened;
use super::{Parsed, Parser};
use crate::syntax::Problem;
use crate::syntax::token::Kind;
use crate::syntax::tree::Name;

impl Parser<'_> {
    /// Catches lines such as `states a, b` and `N = 4`, where an item or a transition should start.
    pub(super) fn refuse_foreign_line(&mut self) -> Parsed<()> {
        let (next, after) = (self.ahead(1), self.ahead(2));
        let names_something =
            !next.starts_line && matches!(next.kind, Kind::Name | Kind::OpenBrace | Kind::Colon);
        let error = |message: &str| Problem::error(self.span(), message);
        let problem = match (self.kind(), self.text()) {
            (Kind::Name, "state" | "states") if names_something => error("states are not declared")
                .help("Naming a state in a transition or after `initial` creates it."),
            (Kind::Name, "final" | "accept" | "accepting") if names_something => {
                error("components have no final states")
                    .help("Every infinite run counts. State what should happen in a `check`.")
            }
            (Kind::Name, "include" | "import") if !next.starts_line => {
                error("a model is one file").help("Paste the other file's text here.")
            }
            (Kind::Name, "start") if names_something => self.spelled("initial"),
            (Kind::Name, "automaton" | "process" | "module") if names_something => {
                self.spelled("component")
            }
            (Kind::Name, "let" | "var" | "int") if after.kind == Kind::Assign => {
self.spelled("const").help("That names a value that never changes. A component declares a variable as in `var x: 0..4 = 0`.") }
(Kind::Name, "var") if names_something => error("a variable belongs inside a `component`")
    .help("Components share no variables: they meet only through actions."),
(Kind::Name, "bool" | "int" | "byte") if names_something => error("a variable is declared with `var`")
    .help("Write it inside a component, as in `var x: 0..4 = 0` or `var busy: bool = false`."),
(Kind::Name, _) if next.kind == Kind::Assign && after.kind == Kind::Number => {
                error("a value gets its name from a `const` line outside any component")
                    .help("Write it as in `const N = 4`. An update follows `do` or a comma, as in `do x = 1, y = 2`.")
            }
            _ => return Ok(()),
        };
        Err(self.report(problem))
    }

    /// Catches `var x: int` and `var x: [0..4]`.
    pub(super) fn refuse_foreign_type(&mut self, expected: &str) -> Parsed<()> {
        let stands_alone = matches!(self.ahead(1).kind, Kind::Assign | Kind::Becomes);
        match (self.kind(), self.text()) {
            (Kind::Name, "boolean") if stands_alone => Err(self.report(self.spelled("bool"))),
            (Kind::OpenBracket | Kind::OpenBrace, _) => Err(self.unexpected(expected)),
            (Kind::Name, word) if stands_alone && word != "bool" => Err(self.unexpected(expected)),
            _ => Ok(()),
        }
    }

    /// Catches `x++`, `x += 2`, `x' = 1`, `x == 1` and `Other.x = 1`.
    pub(super) fn refuse_foreign_update(&mut self, name: &Name) -> Parsed<()> {
        let (variable, sign) = (&name.base, self.text());
        let error = |message: String| Problem::error(self.span(), message);
        let problem = match self.kind() {
            Kind::Plus | Kind::Minus | Kind::Star => error(format!(
                "write the update out, as in `{variable} = {variable} {sign} 1`"
            )),
            Kind::Unknown if sign == "'" => {
                error(format!("an update takes no prime: write `{variable} = …`")).replace_with("")
            }
            Kind::Equal => error("to set a variable write `=`, not `==`".into()).replace_with("="),
            Kind::Dot => error("a component sets only its own variables".into())
                .help("Components meet only through actions: let both take part in one."),
            _ => return Ok(()),
        };
        Err(self.report(problem))
    }

    /// Catches `F<=5 a`.
    #[inline(never)]
    pub(super) fn refuse_compared_bound(&mut self) -> Parsed<()> {
        let is_bound = self.ahead(1).kind == Kind::AtMost
            && matches!(self.ahead(2).kind, Kind::Number | Kind::Name)
            && operator_letters(self.text())
            && self.text().ends_with(['F', 'G'])
            && self.ahead(3).kind != Kind::Minus
            && self.at_formula(3);
        if !is_bound {
            return Ok(());
        }
        let bounded = format!("{}[0..{}]", self.text(), self.text_ahead(2));
        let span = self.span().to(self.source.original(self.ahead(2).span));
        Err(self.report(
            Problem::error(span, format!("a bound is a range: write `{bounded}`"))
                .replace_with(bounded),
        ))
    }

    /// Catches `1e3`, which would read as a number and the start of a transition.
    pub(super) fn refuse_exponent(&mut self) -> Parsed<()> {
        let is_joined = self.previous_span().end == self.span().start;
        let is_exponent = self
            .text()
            .strip_prefix(['e', 'E'])
            .is_some_and(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()));
        if is_joined && is_exponent && !self.at_transition() {
            let problem = Problem::error(
                self.previous_span().to(self.span()),
                "numbers take no exponent",
            )
            .help("Write the number out, as in `1000`, `0.001` or `1/1000`.");
            return Err(self.report(problem));
        }
        Ok(())
    }

    /// Catches `halt^w`, after the action that starts with this token.
    pub(super) fn refuse_bare_cycle(&mut self, first_token: usize) -> Parsed<()> {
        if self.kind() != Kind::Caret || !matches!(self.text_ahead(1), "w" | "ω" | "omega") {
            return Ok(());
        }
        let action = self.tokens[first_token]
            .span
            .to(self.tokens[self.position - 1].span);
        if self.ahead(2).kind == Kind::CloseParen {
            let problem = Problem::error(
                self.span().to(self.source.original(self.ahead(2).span)),
                "`^w` goes after the `)` of the cycle",
            );
            return Err(self.report(problem.replace_with(")^w")));
        }
        let cycle = format!("({})^w", action.text(&self.source.text));
        let message = format!(
            "a cycle goes in round brackets: write `{}`",
            shortened(&cycle)
        );
        let problem = Problem::error(self.source.original(action.to(self.ahead(1).span)), message)
            .help("The parentheses hold all the actions that repeat, as in `a, (b, c)^w`.");
        Err(self.report(problem.replace_with(cycle)))
    }

    /// Catches `threshold = 3` and `initial: idle`.
    pub(super) fn refuse_separator(&mut self) -> Parsed<()> {
        if !matches!(self.kind(), Kind::Assign | Kind::Colon) {
            return Ok(());
        }
        let message = format!("no `{}` goes after `{}`", self.text(), self.previous_text());
        Err(self.report(Problem::error(self.span(), message).replace_with(" ")))
    }

    pub(super) fn spelled(&self, right: &str) -> Problem {
        let message = format!("write `{right}` instead of `{}`", self.text());
        Problem::error(self.span(), message).replace_with(right)
    }

    pub(super) fn known_mistake(&self) -> Option<Problem> {
        if let Some(problem) = self.misspelled_comparison() {
            return Some(problem);
        }
        let text = self.text();
        let error = |message: String| Problem::error(self.span(), message);
        Some(match (self.kind(), text) {
            (Kind::LongArrow, _) => self.spelled("->"),
            (Kind::Latex, _) => {
                let found = shortened(text);
                let problem = match operator_for(&text[1..]) {
                    Some(plain) => error(format!("`{found}` is LaTeX; write `{plain}`")).replace_with(plain),
                    None => error(format!("`{found}` is LaTeX, but models are plain text")),
                };
                problem.help("Write formulas without `$` and `\\`, as in `G (a -> F b)`.")
            }
            (Kind::Name, "until" | "implies" | "imply" | "iff" | "AND" | "OR" | "u") => {
                self.spelled(&operator_for(text)?)
            }
            (Kind::Name, "V" | "v") if self.at_formula(1) => error(format!("`{text}` is not an operator"))
                .help("For \"or\" write `|`, and for the release of SPIN and NuSMV write `R`."),
            (Kind::Name, "deadlock" | "deadlocks") if self.previous_text() == "with" => self.spelled("halt"),
            (Kind::Name, _) => self.misspelled_connective()?,
            (Kind::Caret, _) if matches!(self.text_ahead(1), "w" | "ω") => {
                error("`^w` stands only after the cycle that ends a trace, as in `a, (b, c)^w`".into())
                    .help("In a formula, \"for ever\" is `G`, as in `F G halt`.")
            }
            (Kind::Slash, _) if self.ahead(1).kind == Kind::Star => {
                error("comments start with `#` or `//`, and end with their line".into())
            }
            (Kind::Percent, _) | (Kind::Minus, _) if self.ahead(0).starts_line && (text == "%" || self.ahead(1).kind == Kind::Minus) => {
                error("comments start with `#` or `//`".into())
            }
            (Kind::Unknown, "×" | "⊗") => self.spelled("*"),
            (Kind::Dot, _) if self.ahead(1).kind == Kind::Name && self.tokens[self.position.saturating_sub(1)].kind == Kind::Name => {
                error("names have no dots".into()).help("Actions belong to no component. A dot stands only in a formula, to read a state, as in `Legs.tired`.")
            }
            (Kind::Dot, _) | (Kind::Unknown, "…") => error(format!("`{text}` does not fit here"))
                .help("A range has two dots, as in `0..4`, and a decimal has digits on both sides, as in `0.5`."),
            (Kind::Unknown, "\"" | "'" | "“" | "”" | "‘" | "’") => {
                error("names are written without quotes or primes".into())
            }
            (Kind::Unknown, "?") => error("`?` is not part of the language".into())
.help("Write a line for each case, each with its own `when`."),
(Kind::Unknown, "\u{FFFD}") => error("this character was lost in decoding the file".into())
                .help("Save the file as UTF-8."),
            (Kind::Unknown, _) => {
                let code = text.chars().next().map_or(0, u32::from);
                let shown = if text.contains(char::is_control) { String::new() } else { format!("`{text}` ") };
                error(format!("the character {shown}(U+{code:04X}) is not part of the language"))
            }
            _ => return None,
        })
    }
}

/// The operator that a word, a LaTeX command or a run of letters such as `XX` stands for.
pub(super) fn operator_for(word: &str) -> Option<String> {
    if (2..=8).contains(&word.len()) && word.chars().all(|letter| "XFG".contains(letter)) {
        return Some(word.chars().map(String::from).collect::<Vec<_>>().join(" "));
    }
    let operator = match word.to_lowercase().as_str() {
        "g" | "always" | "globally" | "box" | "square" => "G",
        "f" | "eventually" | "finally" | "diamond" | "lozenge" => "F",
        "x" | "next" | "nxt" => "X",
        "u" | "until" => "U",
        "never" => "G !",
        "not" | "neg" | "lnot" => "!",
        "and" | "wedge" | "land" => "&",
        "or" | "vee" | "lor" => "|",
        "implies" | "imply" | "to" | "rightarrow" => "->",
        "iff" | "leftrightarrow" => "<->",
        "capture" | "captures" | "succ" => "captures",
        "compose" | "composes" | "composable" => "composable",
        "top" => "true",
        "bot" => "false",
        "models" | "vdash" => "|=",
        "bowtie" => "*",
        "omega" => "w",
        "infty" => "inf",
        _ => return None,
    };
    Some(operator.into())
}
