//! What a description asks, with its names and formulas resolved in the model.

use super::handout::Handout;
use crate::base::sorted;
use crate::model::{Formula, Model, SourceMap};
use crate::syntax::description::{Description, Line};
use crate::syntax::{Problem, Span, base_of, nearest};

pub struct Exercise {
    pub question: Question,
    /// Paragraphs.
    pub task: Vec<String>,
    pub hint: Vec<String>,
    /// What the student's field starts with.
    pub first_answer: String,
    pub handout: Handout,
}

/// Systems and components are positions in the model, and lists of them are sorted.
pub enum Question {
    Thresholds {
        editable: Vec<usize>,
    },
    Component {
        editable: Vec<usize>,
    },
    Formula {
        system: usize,
        solution: Formula,
    },
    Trace {
        system: usize,
        violates: Option<Formula>,
        blames: Vec<usize>,
    },
}

type Read<T> = Result<T, Vec<Problem>>;

impl Exercise {
    pub fn is_described_by(source: &str) -> bool {
        Description::of(source).is_of_exercise()
    }

    /// The formula or the trace of a handed-in text, whether or not it can be read.
    pub fn answer_in(&self, handed_in: &str) -> Option<String> {
        let takes_one = matches!(
            self.question,
            Question::Formula { .. } | Question::Trace { .. }
        );
        let description = Description::of(handed_in);
        let line = description.all("answer").next().filter(|_| takes_one);
        line.map(|line| line.value.into())
    }

    /// `model` and `map` are those of `source`. Without a description, it is an exercise in thresholds.
    pub fn read(source: &str, model: &Model, map: &SourceMap) -> Read<Self> {
        let mut description = Description::of(source);
        let mut blanks = Vec::new();
        let question = if description.is_of_exercise() {
            let mut reader = Reader {
                description: &description,
                model,
                map,
            };
            blanks = reader.components("write")?;
            reader.question()?
        } else {
            description.lines.clear();
            Question::Thresholds {
                editable: (0..model.components.len()).collect(),
            }
        };
        let names = |components: &[usize]| -> Vec<_> {
            components
                .iter()
                .map(|&own| map.span(model.components[own].site))
                .collect()
        };
        let handout = Handout::draft(source, &description);
        let values = |key| description.all(key).map(|line| line.value.to_string());
        Ok(Self {
            handout: match &question {
                Question::Thresholds { .. } => handout.finish(),
                Question::Component { editable } => {
                    handout.opening(&names(editable), &names(&blanks))
                }
                Question::Formula { .. } | Question::Trace { .. } => handout.without_claims(),
            },
            task: values("task").collect(),
            hint: values("hint").collect(),
            first_answer: values("answer").collect(),
            question,
        })
    }
}

struct Reader<'a> {
    description: &'a Description<'a>,
    model: &'a Model,
    map: &'a SourceMap,
}

impl<'a> Reader<'a> {
    fn question(&mut self) -> Read<Question> {
        const KINDS: &str = "The kinds are thresholds, formula, component and trace.";
        let Some(heading) = self.line("exercise")? else {
            let message = "the description lacks a line such as `#? exercise: thresholds`";
            return Err(vec![
                Problem::error(self.description.lines[0].span, message).help(KINDS),
            ]);
        };
        let kind = heading.value.to_lowercase();
        type Kind<'a> = fn(&mut Reader<'a>, Span) -> Read<Question>;
        let (keys, read): (&[_], Kind<'a>) = match kind.as_str() {
            "thresholds" => (&["edit"], Self::thresholds),
            "component" => (&["edit", "write"], Self::component),
            "formula" => (&["system", "solution", "answer"], Self::formula),
            "trace" => (&["system", "violates", "blames", "answer"], Self::trace),
            _ => {
                let message = format!("there is no kind of exercise `{kind}`");
                return Err(vec![Problem::error(heading.span, message).help(KINDS)]);
            }
        };
        self.description
            .require_keys(&kind, keys)
            .map_err(|problem| vec![problem])?;
        self.line("answer")?;
        read(self, heading.span)
    }

    fn thresholds(&mut self, heading: Span) -> Read<Question> {
        self.require_goals(heading)?;
        let mut editable = self.components("edit")?;
        if editable.is_empty() {
            editable.extend(0..self.model.components.len());
        }
        Ok(Question::Thresholds { editable })
    }

    fn component(&mut self, heading: Span) -> Read<Question> {
        let editable = sorted::union(&self.components("edit")?, &self.components("write")?);
        if editable.is_empty() {
            return refuse(
                heading,
                "this exercise needs a component to `edit` or to `write`",
            );
        }
        let written_at = |own: usize| self.map.span(self.model.components[own].site);
        let texts = sorted::from_iter(editable.iter().map(|&own| written_at(own)));
        let mut locked =
            (0..self.model.components.len()).filter(|own| !sorted::contains(&editable, own));
        if let Some(sibling) = locked.find(|&own| sorted::contains(&texts, &written_at(own))) {
            let name = &self.model.components[sibling].name;
            let family = base_of(name);
            return refuse(
                heading,
                format!(
                    "one loop makes `{name}` and an editable component from the same text; write `{family}` for them all"
                ),
            );
        }
        self.require_goals(heading)?;
        Ok(Question::Component { editable })
    }

    fn formula(&mut self, heading: Span) -> Read<Question> {
        let system = self.system(heading)?;
        let read = |text: &str| self.model.read_comparable_formula(system, text);
        let Some(solution) = self
            .line("solution")?
            .map(|line| line.read(read))
            .transpose()?
        else {
            return refuse(
                heading,
                "this exercise needs a `solution`: the formula that is right",
            );
        };
        if self.description.all("task").next().is_none() {
            return refuse(
                heading,
                "this exercise needs a `task`: the sentence to write as a formula",
            );
        }
        Ok(Question::Formula { system, solution })
    }

    fn trace(&mut self, heading: Span) -> Read<Question> {
        let system = self.system(heading)?;
        let (violates, blames) = (
            self.formula_of("violates", system)?,
            self.components("blames")?,
        );
        let whole = &self.model.systems[system];
        if let Some(&stranger) = blames.iter().find(|own| !whole.components.contains(own)) {
            let line = self
                .description
                .all("blames")
                .next()
                .map_or(heading, |line| line.span);
            let name = &self.model.components[stranger].name;
            return refuse(line, format!("`{name}` is not a part of `{}`", whole.name));
        } else if violates.is_some() && !whole.fairness.is_empty() {
            return refuse(
                heading,
                format!(
                    "a trace ignores fairness, so it cannot show a violation in `{}`; choose a `system` without `with fair`",
                    whole.name
                ),
            );
        } else if violates.is_none() && blames.is_empty() {
            return refuse(
                heading,
                "this exercise needs a formula that the trace `violates`, or components that it `blames`",
            );
        }
        Ok(Question::Trace {
            system,
            violates,
            blames,
        })
    }

    fn require_goals(&self, heading: Span) -> Read<()> {
        if self.model.checks.is_empty() && self.model.traces.is_empty() {
            return refuse(
                heading,
                "this exercise has no goal: the model needs a `check`, a `trace` or a `keep`",
            );
        }
        Ok(())
    }

    fn line(&self, key: &str) -> Read<Option<&'a Line<'a>>> {
        self.description
            .at_most_one(key)
            .map_err(|problem| vec![problem])
    }

    fn formula_of(&mut self, key: &str, system: usize) -> Read<Option<Formula>> {
        let line = self.line(key)?;
        line.map(|line| line.read(|text| self.model.read_formula(system, text)))
            .transpose()
    }

    fn system(&self, heading: Span) -> Read<usize> {
        let systems = &self.model.systems;
        if let Some(line) = self.line("system")? {
            let name = line.names().collect::<Vec<_>>().join(", ");
            let known = systems.keys().map(String::as_str);
            return systems
                .get_index_of(&name)
                .ok_or_else(|| no_such("system", &name, line, known));
        }
        let last = systems.values().rposition(|system| system.is_declared());
        last.or(systems.len().checked_sub(1)).map_or_else(
            || refuse(heading, "this exercise needs a model with a component"),
            Ok,
        )
    }

    /// A name without its indices stands for the whole family.
    fn components(&self, key: &str) -> Read<Vec<usize>> {
        let known = self.model.components.iter().map(|own| own.name.as_str());
        let mut found = Vec::new();
        for line in self.description.all(key) {
            for name in line.names() {
                let count = found.len();
                let named = (0..)
                    .zip(known.clone())
                    .filter(|(_, own)| *own == name || base_of(own) == name);
                found.extend(named.map(|(position, _)| position));
                if found.len() == count {
                    return Err(no_such("component", &name, line, known));
                }
            }
        }
        Ok(sorted::from_iter(found))
    }
}

fn refuse<T>(span: Span, message: impl Into<String>) -> Read<T> {
    Err(vec![Problem::error(span, message)])
}

fn no_such<'k>(
    noun: &str,
    name: &str,
    line: &Line,
    known: impl Iterator<Item = &'k str>,
) -> Vec<Problem> {
    let question =
        nearest(name, known).map_or(String::new(), |near| format!("; did you mean `{near}`?"));
    vec![Problem::error(
        line.value_span,
        format!("the model has no {noun} `{name}`{question}"),
    )]
}
