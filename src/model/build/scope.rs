//! What is in scope while a text is expanded, and how much expanding may still cost.

use std::borrow::Cow;
use std::fmt::Write;
use std::ops::RangeInclusive;

use super::{Built, Value};
use crate::base::ids::OrderedMap;
use crate::base::limits;
use crate::syntax::tree::{Entry, Index, Item, Name, Range};
use crate::syntax::{Failed, Keyword, Problem, Problems, Span, nearest};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Namespace {
    Semiring,
    Constants,
    Actions,
    Systems,
    Checks,
    Traces,
}

impl Namespace {
    /// `None` where the entry could declare anything.
    pub fn declared_by(entry: &Entry<Item>) -> Option<Self> {
        use Entry::{Broken, One};
        Some(match entry {
            One(Item::Semiring(_)) | Broken(Some(Keyword::Semiring)) => Self::Semiring,
            One(Item::Const(..)) | Broken(Some(Keyword::Const)) => Self::Constants,
            One(Item::Actions(..)) | Broken(Some(Keyword::Actions)) => Self::Actions,
            One(Item::Component(_) | Item::System(_))
            | Broken(Some(Keyword::Component | Keyword::System)) => Self::Systems,
            One(Item::Check(_)) | Broken(Some(Keyword::Check)) => Self::Checks,
            One(Item::Trace(_)) | Broken(Some(Keyword::Trace | Keyword::Keep)) => Self::Traces,
            _ => return None,
        })
    }

    fn noun(self) -> &'static str {
        match self {
            Self::Semiring => "semiring",
            Self::Constants => "constant",
            Self::Actions => "action",
            Self::Systems => "component or system",
            Self::Checks => "check",
            Self::Traces => "trace",
        }
    }
}

/// The loop variables and constants that are visible at some point of the text.
#[derive(Clone)]
pub struct Bindings<'a> {
    variables: Vec<(&'a str, i64)>,
    constant_count: usize,
}

impl Bindings<'_> {
    pub fn len(&self) -> usize {
        self.variables.len()
    }
}

pub struct Scope<'a> {
    pub problems: Problems,
    pub constants: Cow<'a, OrderedMap<String, Value>>,
    visible: Bindings<'a>,
    steps_left: Option<u64>,
    /// Namespaces that an error left incomplete; `None` stands for all.
    lost: Vec<Option<Namespace>>,
}

impl<'a> Scope<'a> {
    pub fn new(problems: Problems, constants: Cow<'a, OrderedMap<String, Value>>) -> Self {
        let visible = Bindings {
            variables: Vec::new(),
            constant_count: usize::MAX,
        };
        Self {
            problems,
            constants,
            visible,
            steps_left: Some(limits::EXPANSION_STEPS),
            lost: vec![],
        }
    }

    pub fn report(&mut self, problem: Problem) -> Failed {
        self.problems.report(problem)
    }

    pub fn error(&mut self, span: Span, message: impl Into<String>) -> Failed {
        self.report(Problem::error(span, message))
    }

    /// Notes that names may be missing, so that their uses are not reported as further errors.
    pub fn lose(&mut self, namespace: Option<Namespace>) {
        if !self.lost.contains(&namespace) {
            self.lost.push(namespace);
        }
    }

    pub fn is_lost(&self, namespace: Namespace) -> bool {
        self.lost
            .iter()
            .any(|lost| lost.is_none_or(|lost| lost == namespace))
    }

    pub fn spend(&mut self, steps: usize, span: Span) -> Built<()> {
        self.steps_left = self.steps_left.ok_or(Failed)?.checked_sub(steps as u64);
        if self.is_exhausted() {
            let limit = limits::EXPANSION_STEPS;
            let message = format!("expanding the model passes the limit of {limit} steps here");
            let help = "Use smaller ranges, or split a large component into several that compose.";
            return Err(self.report(Problem::error(span, message).help(help)));
        }
        Ok(())
    }

    pub fn is_exhausted(&self) -> bool {
        self.steps_left.is_none()
    }

    pub fn bind(&mut self, variable: &'a str, value: i64) {
        self.visible.variables.push((variable, value));
    }

    pub fn unbind(&mut self) {
        self.visible.variables.pop();
    }

    pub fn bindings(&self) -> Bindings<'a> {
        Bindings {
            variables: self.visible.variables.clone(),
            constant_count: self.constants.len(),
        }
    }

    pub fn loop_values(&self) -> Vec<(String, i64)> {
        self.visible
            .variables
            .iter()
            .map(|&(name, value)| (name.into(), value))
            .collect()
    }

    pub fn restore(&mut self, bindings: Bindings<'a>) {
        self.visible = bindings;
    }

    /// Runs `read` as if at the end of the text.
    pub fn with_all_constants<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let count = std::mem::replace(&mut self.visible.constant_count, usize::MAX);
        let result = read(self);
        self.visible.constant_count = count;
        result
    }

    pub fn lookup(&mut self, name: &str, span: Span) -> Built<Value> {
        self.spend(self.visible.len() / 8, span)?;
        if let Some(&(_, value)) = self.visible.variables.iter().rfind(|bound| bound.0 == name) {
            return Ok(Value::Number(value.into()));
        }
        match self.constants.get_full(name) {
            Some((index, _, value)) if index < self.visible.constant_count => Ok(value.clone()),
            Some(_) => {
                let problem =
                    Problem::error(span, format!("`{name}` is used before it is defined"));
                Err(self.report(problem.help("Move its `const` line above this one.")))
            }
            None if self.is_lost(Namespace::Constants) => Err(Failed),
            None => {
                let variables = self.visible.variables.iter().map(|bound| bound.0);
                let known = variables.chain(self.constants.keys().map(String::as_str));
                let help = format!("Define it above this line, as in `const {name} = 4`.");
                let problem = unknown_name(&self.problems, "constant", name, span, known);
                Err(self.report(problem.help(help)))
            }
        }
    }

    pub fn unknown<'k>(
        &mut self,
        namespace: Namespace,
        name: &str,
        span: Span,
        known: impl Iterator<Item = &'k str>,
        help: &str,
    ) -> Failed {
        if self.is_lost(namespace) {
            return Failed;
        }
        self.report(unknown_name(&self.problems, namespace.noun(), name, span, known).help(help))
    }

    pub fn defined_twice(&mut self, namespace: Namespace, name: &str, span: Span) -> Failed {
        let message = format!("the {} `{name}` is defined twice", namespace.noun());
        let help = match self.visible.variables.last() {
            Some((variable, _)) if namespace != Namespace::Constants => {
                format!(
                    "Inside a loop, give each its own name with an index such as `[{variable}]`."
                )
            }
            _ => "Rename or remove one of the two.".into(),
        };
        self.report(Problem::error(span, message).help(help))
    }

    /// The values of a range, paid for in advance so that a huge one is refused at once.
    pub fn range(&mut self, range: &Range) -> Built<RangeInclusive<i64>> {
        let (first, last) = (self.range_end(&range.first)?, self.range_end(&range.last)?);
        let length = (i128::from(last) - i128::from(first) + 1).max(0);
        self.spend(
            length.try_into().unwrap_or(usize::MAX),
            range.first.span.to(range.last.span),
        )?;
        Ok(first..=last)
    }

    /// The text of a name that has no ranges.
    pub fn name(&mut self, name: &Name) -> Built<String> {
        let mut text = name.base.clone();
        for index in &name.indices {
            if let Index::One(index) = index {
                let _ = write!(text, "[{}]", self.whole(index, "an index")?);
            }
        }
        self.spend(1 + text.len() / 16, name.span)?;
        Ok(text)
    }

    /// Every name that the ranges among the indices stand for.
    pub fn names(&mut self, name: &Name) -> Built<Vec<String>> {
        const STEPS_PER_NAME: usize = 4;
        let mut texts = vec![name.base.clone()];
        for index in &name.indices {
            let endings: Vec<String> = match index {
                Index::One(index) => vec![format!("[{}]", self.whole(index, "an index")?)],
                Index::Range(range) => {
                    let range = self.range(range)?;
                    self.spend(range.clone().count() * STEPS_PER_NAME, name.span)?;
                    range.map(|value| format!("[{value}]")).collect()
                }
            };
            let longest = |texts: &[String]| texts.iter().map(String::len).max().unwrap_or(0);
            let each = STEPS_PER_NAME + (longest(&texts) + longest(&endings)) / 16;
            self.spend(
                texts
                    .len()
                    .saturating_mul(endings.len())
                    .saturating_mul(each),
                name.span,
            )?;
            texts = texts
                .iter()
                .flat_map(|text| endings.iter().map(|end| text.clone() + end))
                .collect();
        }
        Ok(texts)
    }
}

fn unknown_name<'k>(
    problems: &Problems,
    noun: &str,
    name: &str,
    span: Span,
    known: impl Iterator<Item = &'k str>,
) -> Problem {
    let problem = Problem::error(span, format!("there is no {noun} `{name}`"));
    match problems
        .wants(span, true)
        .then(|| nearest(name, known))
        .flatten()
    {
        Some(near) => problem.suggest(name, near),
        None => problem,
    }
}
