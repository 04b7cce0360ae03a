//! The item `measure`.

use super::{Parsed, Parser};
use crate::syntax::NameKind;
use crate::syntax::token::{Keyword, Kind};
use crate::syntax::tree::{Item, Measure, Quantity, Spans};

impl Parser<'_> {
    pub(super) fn measure(&mut self) -> Parsed<Item> {
        let keyword = self.previous_span();
        let example = "measure wait: System = max steps from ask to enter";
        let (name, system) = self.heading(NameKind::Measure, example)?;
        self.expect(Kind::Assign, "`=` between the system and what to measure")?;
        let has_ends = matches!(self.text_ahead(2), "from" | "to");
        let quantity = match (self.text(), self.text_ahead(1)) {
            ("min", "steps") if has_ends => self.spans(Spans::Shortest)?,
            ("max", "steps") if has_ends => self.spans(Spans::Longest)?,
            (_, "total") if has_ends && self.kind() == Kind::Keyword(Keyword::Best) => {
                self.spans(Spans::Best)?
            }
            ("min" | "max", _) if !has_ends => self.extreme()?,
            _ => {
                return Err(self.unexpected(
                    "`min steps to …`, `max steps to …`, `best total to …`, or `min` or `max` and a value",
                ));
            }
        };
        Ok(Item::Measure(Box::new(Measure {
            name,
            system,
            quantity,
            span: self.since(keyword),
        })))
    }

    fn spans(&mut self, wanted: Spans) -> Parsed<Quantity> {
        self.position += 2;
        let mut from = None;
        if self.eat_word("from") {
            self.awaits_to = true;
            let formula = self.formula();
            self.awaits_to = false;
            from = Some(formula?);
        }
        if !self.eat_word("to") {
            return Err(self.unexpected("`to` and the condition that ends the span"));
        }
        let to = self.formula()?;
        self.refuse_leftovers("an operator such as `&`, or the end of the measure")?;
        Ok(Quantity::Span { wanted, from, to })
    }

    fn extreme(&mut self) -> Parsed<Quantity> {
        let is_greatest = self.at_word("max");
        self.advance();
        let value = self.side()?;
        let when = self.eat_word("when").then(|| self.formula()).transpose()?;
        self.refuse_leftovers(match when {
            Some(_) => "an operator such as `&`, or the end of the measure",
            None => "`when` and a condition, or the end of the measure",
        })?;
        Ok(Quantity::Extreme {
            is_greatest,
            value,
            when,
        })
    }
}
