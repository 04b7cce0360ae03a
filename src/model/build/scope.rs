//! What is in scope while a text is expanded, and how much expanding may still cost.

use std::borrow::Cow;

use std::ops::RangeInclusive;

use super::name_cache::NameCache;
use super::variables::Variables;
use super::{Built, Value};
use crate::base::budget::Allowance;
use crate::base::ids::OrderedMap;
use crate::base::limits::{self, Limit};
use crate::model::names::Resolutions;
use crate::syntax::tree::{Entry, ExprKind, Index, Item, Name, Range};
use crate::syntax::{Failed, Keyword, NameKind, Problem, Problems, Span, nearest};

/// About what a step of expanding keeps.
const BYTES_PER_STEP: u64 = 8;
/// A name costs a step for each so many of its bytes.
const BYTES_PER_NAME_STEP: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Namespace {
    Semiring,
    Constants,
    Actions,
    Systems,
    /// The locations and variables of components.
    Members,
    Props,
    Checks,
    Traces,
    Measures,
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
            One(Item::Prop(..)) => Self::Props,
            One(Item::Check(_)) | Broken(Some(Keyword::Check)) => Self::Checks,
            One(Item::Trace(_)) | Broken(Some(Keyword::Trace | Keyword::Keep)) => Self::Traces,
            One(Item::Measure(_)) => Self::Measures,
            _ => return None,
        })
    }

    fn noun(self) -> &'static str {
        match self {
            Self::Semiring => "semiring",
            Self::Constants => "constant",
            Self::Actions => "action",
            Self::Systems => "component or system",
            Self::Members => "location or variable",
            Self::Props => "property",
            Self::Checks => "check",
            Self::Traces => "trace",
            Self::Measures => "measure",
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
    pub resolutions: Resolutions,
    pub constants: Cow<'a, OrderedMap<String, Value>>,
    visible: Bindings<'a>,
    /// Those of the component that is being read.
    pub variables: Variables,
    /// What each range among some indices stands for just now.
    chosen: Vec<(Span, i64)>,
    /// None once they have run out.
    steps: Option<Allowance>,
    /// Saves an allocation for each name that is only looked up.
    spare_text: String,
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
            resolutions: Resolutions::default(),
            constants,
            visible,
            variables: Variables::default(),
            chosen: Vec::new(),
            steps: Some(
                Allowance::new(limits::EXPANSION_STEPS, Limit::Listing).holding(BYTES_PER_STEP),
            ),
            spare_text: String::new(),
            lost: vec![],
        }
    }

    pub fn report(&mut self, problem: Problem) -> Failed {
        self.problems.report(problem)
    }

    pub fn error(&mut self, span: Span, message: impl Into<String>) -> Failed {
        self.report(Problem::error(span, message))
    }

    /// Runs `read`, and hands over its problems instead of keeping them.
    pub fn intercept<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> (T, Vec<Problem>) {
        let earlier = std::mem::take(&mut self.problems);
        let value = read(self);
        (
            value,
            std::mem::replace(&mut self.problems, earlier).into_sorted(),
        )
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

    /// A step is about the work of evaluating one operator.
    #[inline]
    pub fn spend(&mut self, steps: usize, span: Span) -> Built<()> {
        let spent = self.steps.as_mut().ok_or(Failed)?.spend(steps);
        spent.map_err(|limit| self.exhausted(limit, span))
    }

    #[cold]
    pub fn exhausted(&mut self, limit: Limit, span: Span) -> Failed {
        if limit.ends_question() {
            return self.interrupted(limit, span);
        }
        self.give_up();
        let message = match limit {
            Limit::HostMemory => {
                "expanding the model passes the limit of this device's memory here".into()
            }
            _ => format!(
                "expanding the model passes the limit of {} steps here",
                limits::EXPANSION_STEPS
            ),
        };
        let help = "Use smaller ranges, or split a large component into several that compose.";
        self.report(Problem::error(span, message).help(help))
    }

    pub fn interrupted(&mut self, limit: Limit, span: Span) -> Failed {
        self.give_up();
        self.problems.interruption = Some(limit);
        let cause = if limit == Limit::Time {
            "reached its time limit"
        } else {
            "was cancelled"
        };
        self.error(span, format!("reading the model {cause} here"))
    }

    /// Ends all expanding, after a limit has been reported.
    pub fn give_up(&mut self) {
        self.steps = None;
    }

    pub fn is_exhausted(&self) -> bool {
        self.steps.is_none()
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

    /// Whether a loop variable or a constant has this name.
    pub fn is_constant(&self, name: &str) -> bool {
        self.constants.contains_key(name)
            || self.visible.variables.iter().any(|bound| bound.0 == name)
    }

    pub fn lookup(&mut self, written: &Name, span: Span) -> Built<Value> {
        const COMPARED_VARIABLES_PER_STEP: usize = 8;
        let name = written.base.as_str();
        self.spend(self.visible.len() / COMPARED_VARIABLES_PER_STEP, span)?;
        if let Some(&(_, value)) = self.visible.variables.iter().rfind(|bound| bound.0 == name) {
            return Ok(Value::Number(value.into()));
        }
        self.refuse_variable(name, span)?;
        match self.constants.get_full(name) {
            Some((index, _, value)) if index < self.visible.constant_count => {
                self.resolutions.record(written.mention, NameKind::Constant);
                Ok(value.clone())
            }
            Some(_) => {
                let problem =
                    Problem::error(span, format!("`{name}` is used before it is defined"));
                Err(self.report(problem.help("Move its `const` line above this one.")))
            }
            None if self.is_lost(Namespace::Constants) || self.variables.is_incomplete => {
                Err(Failed)
            }
            None => {
                let variables = self.visible.variables.iter().map(|bound| bound.0);
                let known = variables
                    .chain(self.constants.keys().map(String::as_str))
                    .chain(self.variables.bases());
                let (noun, help) = match self.variables.owner {
                    Some(_) => (
                        "constant or variable",
                        format!(
                            "Define it above this line, as in `const {name} = 4` or `var {name}: 0..4 = 0`."
                        ),
                    ),
                    None => (
                        "constant",
                        format!("Define it above this line, as in `const {name} = 4`."),
                    ),
                };
                let problem = unknown_name(&self.problems, noun, name, span, known);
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
        self.spend(length.try_into().unwrap_or(usize::MAX), range.span())?;
        Ok(first..=last)
    }

    /// Calls `visit` for each way to choose a value from each of the ranges.
    pub fn each_choice(
        &mut self,
        ranges: &[&Range],
        mut visit: impl FnMut(&mut Self) -> Built<()>,
    ) -> Built<()> {
        let values = ranges
            .iter()
            .map(|range| self.range(range))
            .collect::<Built<Vec<_>>>()?;
        let first = self.chosen.len();
        self.chosen.extend(
            ranges
                .iter()
                .zip(&values)
                .map(|(range, values)| (range.span(), *values.start())),
        );
        let mut outcome = Ok(());
        let mut is_done = values.iter().any(RangeInclusive::is_empty);
        while !is_done && outcome.is_ok() {
            outcome = visit(self);
            let mut choices = self.chosen[first..].iter_mut().zip(&values).rev();
            is_done = choices.all(|((_, value), values)| {
                let wraps = value == values.end();
                *value = if wraps { *values.start() } else { *value + 1 };
                wraps
            });
        }
        self.chosen.truncate(first);
        outcome
    }

    /// What a range stands for within [`each_choice`](Self::each_choice).
    pub fn choice(&mut self, range: &Range) -> Built<i64> {
        let chosen = self.chosen.iter().rfind(|chosen| chosen.0 == range.span());
        chosen.map(|chosen| chosen.1).ok_or_else(|| {
        let help = "A range stands for several inside `count(…)`. Repeat a formula with `forall` or `exists`.";
        self.report(Problem::error(range.span(), "only one index fits here, not a range of them").help(help))
    })
    }

    /// The text of one name.
    pub fn name(&mut self, name: &Name) -> Built<String> {
        self.with_name(name, |_, text| Ok(text.into()))
    }

    /// What `find` gives for the text of a name, unless the cache has it.
    #[inline]
    pub fn cached<T: Copy>(
        &mut self,
        name: &Name,
        cache: &mut NameCache<T>,
        find: impl FnOnce(&mut Self, &str) -> Built<T>,
    ) -> Built<T> {
        // As much as evaluating the index and spelling the name.
        const STEPS_PER_NAME: usize = 2;
        let Some(index) = self.plain_index(name) else {
            return self.with_name(name, find);
        };
        if let Some(known) = cache.get(&name.base, index) {
            return self.spend(STEPS_PER_NAME, name.span).map(|()| known);
        }
        self.with_name(name, find)
            .inspect(|&found| cache.insert(&name.base, index, found))
    }

    /// The one index of a name, if it is a number or the innermost loop's variable.
    fn plain_index(&self, name: &Name) -> Option<usize> {
        let [Index::One(index)] = &name.indices[..] else {
            return None;
        };
        let value = match (&index.kind, self.visible.variables.last()) {
            (ExprKind::Number(number), _) => number.to_i64()?,
            (ExprKind::Name(name), Some(&(variable, value)))
                if name.base == variable && name.indices.is_empty() =>
            {
                value
            }
            _ => return None,
        };
        value.try_into().ok()
    }

    pub fn with_name<T>(
        &mut self,
        name: &Name,
        read: impl FnOnce(&mut Self, &str) -> Built<T>,
    ) -> Built<T> {
        let mut text = std::mem::take(&mut self.spare_text);
        text.clone_from(&name.base);
        for index in &name.indices {
            let index = match index {
                Index::One(index) => self.whole(index, "an index")?,
                Index::Range(range) => self.choice(range)?.into(),
            };
            text.push('[');
            match index.to_i64() {
                Some(small) => text.push_str(itoa::Buffer::new().format(small)),
                None => text.push_str(&index.to_string()),
            }
            text.push(']');
        }
        self.spend(1 + text.len() / BYTES_PER_NAME_STEP, name.span)?;
        let result = read(self, &text);
        self.spare_text = text;
        result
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
            let each = STEPS_PER_NAME + (longest(&texts) + longest(&endings)) / BYTES_PER_NAME_STEP;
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

pub fn unknown_name<'k>(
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
