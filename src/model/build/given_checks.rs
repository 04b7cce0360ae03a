//! Checks that come from another text than the model, such as a teacher's.
//!
//! They see the model's actions, components and systems, but only their own constants and
//! properties: through either of those the model's author could weaken them.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::Builder;
use super::scope::Scope;
use crate::base::ids::OrderedMap;
use crate::syntax::tree::{Block, Entry, Formula, FormulaKind, Item};

/// Leaves the model without its checks, measures and properties, and the other file with only its checks,
/// its constants and the properties that those checks use.
pub fn divide(model: &mut Block<Item>, checks: &mut Block<Item>) {
    retain(model, &mut |item| {
        !matches!(item, Item::Check(_) | Item::Prop(..) | Item::Measure(_))
    });
    // A property comes before its uses, so going backwards meets those first.
    let mut used = FxHashSet::default();
    retain(checks, &mut |item| {
        match item {
            Item::Check(check) => add_names(&check.formula, &mut used),
            Item::Prop(name, formula) if used.contains(&name.base) => add_names(formula, &mut used),
            _ => return matches!(item, Item::Const(..)),
        }
        true
    });
}

impl<'a> Builder<'a> {
    /// Returns the names of their constants.
    pub(super) fn define_given_checks(&mut self, items: &'a [Entry<Item>]) -> Vec<String> {
        if items.is_empty() || self.scope.problems.has_errors() {
            return Vec::new();
        }
        let problems = std::mem::take(&mut self.scope.problems);
        let apart = Scope::new(problems, Cow::Owned(OrderedMap::default()));
        let own = std::mem::replace(&mut self.scope, apart);
        self.declare_all(items);
        let claims = std::mem::take(&mut self.postponed).into_iter().enumerate();
        self.define_all(claims.collect(), &mut []);
        let apart = std::mem::replace(&mut self.scope, own);
        self.scope.problems = apart.problems;
        apart.constants.keys().cloned().collect()
    }
}

/// Asks about the items from the last to the first, those inside `for` and `if` too.
fn retain(block: &mut Block<Item>, is_kept: &mut dyn FnMut(&Item) -> bool) {
    block.reverse();
    block.retain_mut(|entry| {
        match entry {
            Entry::One(item) => return is_kept(item),
            Entry::For(_, body) => retain(body, is_kept),
            Entry::If(_, then, otherwise) => {
                retain(otherwise, is_kept);
                retain(then, is_kept);
            }
            Entry::Broken(_) => {}
        }
        true
    });
    block.reverse();
}

fn add_names(formula: &Formula, names: &mut FxHashSet<String>) {
    let operands = match &formula.kind {
        FormulaKind::Truth(_)
        | FormulaKind::Test(_)
        | FormulaKind::Enabled(_)
        | FormulaKind::Follows(..) => &[],
        FormulaKind::Action(action) => {
            return names.extend(action.parts.iter().map(|name| name.base.clone()));
        }
        FormulaKind::Bounded(_, _, operand)
        | FormulaKind::Unary(_, operand)
        | FormulaKind::Next(_, operand)
        | FormulaKind::Quantified(_, _, operand) => std::slice::from_ref(&**operand),
        FormulaKind::Binary(_, operands) => &operands[..],
        FormulaKind::Junction(_, operands) => operands,
    };
    operands
        .iter()
        .for_each(|operand| add_names(operand, names));
}
