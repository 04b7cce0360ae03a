//! Tree to model, in two passes.
//!
//! The first pass follows the text, since constants and the semiring come before their use, and
//! declares every name. The second reads the bodies, which may refer to names in any order: first
//! those of components and systems, and then the formulas and traces that speak of them.

mod actions;
mod assemble;
mod components;
mod declarations;
mod evaluate;
mod fairness;
mod formulas;
mod given_checks;
mod labels;
mod measures;
mod name_cache;
mod others;
mod overrides;
mod preferences;
mod rules;
mod scope;
mod systems;
mod terms;
mod variables;

pub use evaluate::Value;
pub use overrides::Overrides;

use std::borrow::Cow;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use self::formulas::FormulaReader;
use self::name_cache::NameCache;
use self::scope::{Bindings, Namespace, Scope};
use super::names::{Names, Resolutions};
use super::term::Family;
use super::{Formula, LocalLabel, Model, SourceMap, System, Trace};
use crate::action::{Action, Atom};
use crate::base::lasso::Lasso;
use crate::syntax::tree::{self, Item};
use crate::syntax::{
    Failed, FileId, Mentions, Problem, Problems, Span, parse_file, parse_formula, parse_word,
};

type Built<T> = Result<T, Failed>;

/// An item that has its name, and waits for the second pass.
type Postponed<'a> = (String, &'a Item, Bindings<'a>);

/// The model, where its parts are written, and its errors. With any, the model is good only for an outline.
pub fn read_model(source: &str, overrides: &Overrides) -> (Model, SourceMap, Problems) {
    let mut problems = Problems::default();
    let mut mentions = Mentions::default();
    let mut items = parse_file(source, FileId::MAIN, &mut mentions, &mut problems);
    mentions.add_annotations(source);
    let mut given_checks = Vec::new();
    if let Some(text) = &overrides.checks {
        given_checks = parse_file(text, FileId::CHECKS, &mut mentions, &mut problems);
        given_checks::divide(&mut items, &mut given_checks);
    }
    let mut builder = Builder::new(problems, overrides);
    builder.scope.resolutions = Resolutions::new(&mentions);
    builder.declare_all(&items);
    builder.define();
    let further_constants = builder.define_given_checks(&given_checks);
    builder.refuse_unused_overrides(further_constants);
    let Builder {
        mut scope,
        mut model,
        mut map,
        ..
    } = builder;
    scope.problems.weigh_suggestions(&mentions);
    let checks = overrides.checks.as_deref().unwrap_or_default();
    scope.problems.mention_directives([source, checks]);
    map.names = Names::new(mentions, scope.resolutions);
    model.constants = scope.constants.into_owned();
    (model, map, scope.problems)
}

impl Model {
    /// Reads a word that is not part of the model's text. Problems point into `text`.
    pub fn read_word(&self, text: &str) -> Result<Lasso<Action>, Vec<Problem>> {
        self.read_located_word(text).map(|(word, _)| word)
    }

    /// Reads a formula about a system that is not part of the model's text. Problems point into `text`.
    ///
    /// No source map knows the formula's sites.
    pub fn read_formula(&self, system: usize, text: &str) -> Result<Formula, Vec<Problem>> {
        self.read_lone_formula(system, text, false)
    }

    /// The same for a formula that is to be compared with another, over all systems.
    pub fn read_comparable_formula(
        &self,
        system: usize,
        text: &str,
    ) -> Result<Formula, Vec<Problem>> {
        self.read_lone_formula(system, text, true)
    }

    fn read_lone_formula(
        &self,
        system: usize,
        text: &str,
        is_compared: bool,
    ) -> Result<Formula, Vec<Problem>> {
        let mut problems = Problems::default();
        let written = parse_formula(text, &mut problems);
        let mut scope = Scope::new(problems, Cow::Borrowed(&self.constants));
        let mut reader = FormulaReader {
            scope: &mut scope,
            model: self,
            map: &mut SourceMap::default(),
            claimed: &FxHashSet::default(),
        };
        let formula = written.as_ref().ok().and_then(|written| {
            let formula = reader.formula(written).ok()?;
            reader.require_parts(system, &formula).ok()?;
            if is_compared {
                reader.require_comparable(&formula).ok()?;
            }
            Some(formula)
        });
        formula
            .filter(|_| !scope.problems.has_errors())
            .ok_or_else(|| scope.problems.into_sorted())
    }

    /// The word, and where each of its steps is written.
    pub fn read_located_word(
        &self,
        text: &str,
    ) -> Result<(Lasso<Action>, Vec<Span>), Vec<Problem>> {
        let mut problems = Problems::default();
        let word = parse_word(text, &mut problems);
        let mut scope = Scope::new(problems, Cow::Borrowed(&self.constants));
        word.and_then(|word| {
            let spans = word.iter().map(|action| action.span).collect();
            Ok((scope.word(&self.alphabet, &word)?, spans))
        })
        .map_err(|_| scope.problems.into_sorted())
    }
}

struct Builder<'a> {
    scope: Scope<'a>,
    model: Model,
    map: SourceMap,
    atoms: NameCache<Atom>,
    /// By atom, its label at the best preference, which is what most lines carry.
    plain_labels: Vec<Option<LocalLabel>>,
    /// By base name and number of indices.
    action_families: FxHashMap<(String, usize), Option<Rc<Family>>>,
    overrides: &'a Overrides,
    /// Where the semiring is declared, and how many items were postponed before that.
    semiring_at: Option<(Span, usize)>,
    postponed: Vec<Postponed<'a>>,
    claimed: FxHashSet<(Namespace, String)>,
}

impl<'a> Builder<'a> {
    fn new(problems: Problems, overrides: &'a Overrides) -> Self {
        Self {
            scope: Scope::new(problems, Cow::default()),
            model: Model::default(),
            map: SourceMap::default(),
            atoms: NameCache::default(),
            plain_labels: Vec::new(),
            action_families: FxHashMap::default(),
            overrides,
            semiring_at: None,
            postponed: Vec::new(),
            claimed: FxHashSet::default(),
        }
    }

    /// Expands `for` and `if`, and visits what remains. Returns whether nothing was skipped.
    fn expand<T>(
        &mut self,
        block: &'a [tree::Entry<T>],
        visit: &mut impl FnMut(&mut Self, &'a T) -> Built<()>,
    ) -> bool {
        let mut whole = true;
        for entry in block {
            whole &= match entry {
                _ if self.scope.is_exhausted() => return false,
                tree::Entry::One(element) => visit(self, element).is_ok(),
                tree::Entry::If(condition, then, otherwise) => match self.scope.truth(condition) {
                    Ok(truth) => self.expand(if truth { then } else { otherwise }, visit),
                    Err(Failed) => false,
                },
                // A loop stops at its first error, which later rounds would only repeat.
                tree::Entry::For(binder, body) => {
                    self.scope.range(&binder.range).is_ok_and(|mut range| {
                        range.all(|value| {
                            self.scope.bind(&binder.variable.text, value);
                            let whole = self.expand(body, visit);
                            self.scope.unbind();
                            whole
                        })
                    })
                }
                tree::Entry::Broken(_) => false,
            };
        }
        whole
    }

    fn declare_all(&mut self, items: &'a [tree::Entry<Item>]) {
        for entry in items.chunks(1) {
            if !self.expand(entry, &mut Self::declare) {
                self.scope.lose(Namespace::declared_by(&entry[0]));
            }
        }
    }

    fn declare(&mut self, item: &'a Item) -> Built<()> {
        let (namespace, name) = match item {
            Item::Semiring(ring) => return self.declare_semiring(ring),
            Item::Const(name, value) => return self.declare_constant(name, value),
            Item::Actions(keyword, block) => return self.declare_group(*keyword, block),
            Item::Component(tree::Component { name, .. })
            | Item::System(tree::System { name, .. }) => (Namespace::Systems, name),
            Item::Prop(name, _) => (Namespace::Props, name),
            Item::Check(check) => (Namespace::Checks, &check.name),
            Item::Trace(trace) => (Namespace::Traces, &trace.name),
            Item::Measure(measure) => (Namespace::Measures, &measure.name),
        };
        // An item is kept for the second pass, with each loop variable around it.
        const STEPS_PER_ITEM: usize = 40;
        let bindings = self.scope.bindings();
        self.scope
            .spend(STEPS_PER_ITEM + bindings.len(), name.span)?;
        let text = self.scope.name(name)?;
        if !self.claimed.insert((namespace, text.clone())) {
            return Err(self.scope.defined_twice(namespace, &text, name.span));
        }
        if namespace == Namespace::Systems {
            let system = System {
                name: text.clone(),
                site: self.map.site(name.span),
                ..System::default()
            };
            self.model.systems.insert(text.clone(), system);
        }
        self.postponed.push((text, item, bindings));
        Ok(())
    }

    fn declare_constant(&mut self, name: &tree::Word, value: &tree::Expr) -> Built<()> {
        if self.scope.constants.contains_key(&name.text) {
            return Err(self
                .scope
                .defined_twice(Namespace::Constants, &name.text, name.span));
        }
        let value = self
            .constant_override(name)
            .unwrap_or_else(|| self.scope.value(value))?;
        self.scope
            .constants
            .to_mut()
            .insert(name.text.clone(), value);
        Ok(())
    }

    fn define(&mut self) {
        let items = std::mem::take(&mut self.postponed).into_iter().enumerate();
        let (structure, claims): (Vec<_>, Vec<_>) = items
            .partition(|(_, (_, item, _))| matches!(item, Item::Component(_) | Item::System(_)));
        let mut parts = vec![Vec::new(); self.model.systems.len()];
        let fair_systems: Vec<_> = (structure.iter())
            .filter_map(|(_, (name, item, bindings))| match *item {
                Item::System(tree) if !tree.fairness.is_empty() => {
                    Some((name.clone(), tree, bindings.clone()))
                }
                _ => None,
            })
            .collect();
        self.define_all(structure, &mut parts);
        self.report_unfolding_errors();
        self.flatten_systems(&parts);
        for (name, tree, bindings) in fair_systems {
            self.scope.restore(bindings);
            let _ = self.define_fairness(&name, tree);
        }
        self.define_all(claims, &mut parts);
    }

    fn define_all(&mut self, items: Vec<(usize, Postponed<'a>)>, parts: &mut systems::Parts) {
        for (position, (name, item, bindings)) in items {
            if self.scope.is_exhausted() {
                return;
            }
            self.scope.restore(bindings);
            // Each failure is reported already, and the other items still deserve their errors.
            let _ = match item {
                Item::Component(component) => self.define_component(name, component, position),
                Item::System(system) => self.define_system(&name, system, parts),
                Item::Prop(written, formula) => self.define_prop(name, written, formula),
                Item::Check(check) => self.define_check(name, check),
                Item::Trace(trace) => self.define_trace(name, trace),
                Item::Measure(measure) => self.define_measure(name, measure),
                Item::Semiring(_) | Item::Const(..) | Item::Actions(..) => Ok(()),
            };
        }
    }

    fn define_trace(&mut self, name: String, trace: &tree::Trace) -> Built<()> {
        let system = self.system_named(&trace.system);
        let word = self.scope.word(&self.model.alphabet, &trace.word)?;
        let trace = Trace {
            name: name.clone(),
            site: self.map.site(trace.name.span),
            system: system?,
            word,
            is_kept: trace.is_kept,
        };
        self.model.traces.insert(name, trace);
        Ok(())
    }
}
