//! A recursive-descent parser that recovers at the next line or declaration.
//!
//! This file is the cursor over the tokens; its siblings hold the grammar.

mod blocks;
mod expressions;
mod foreign;
mod formulas;
mod habits;
mod items;
mod lines;
mod lookahead;
mod measures;
mod mentioning;
mod misspellings;
mod mistakes;
mod names;

use std::cell::OnceCell;

use super::clean::Cleaned;
use super::lexer::tokenize;
use super::token::{Keyword, Kind, Token};
use super::tree::{Action, Block, Entry, Expr, Formula, Item, Line};
use super::{Failed, FileId, MentionId, Mentions, Problem, Problems, Span};
use crate::base::lasso::Lasso;
use crate::base::{limits, memory};

/// About what the tokens and the tree of a dense text take. Asking at once also saves many requests.
const BYTES_PER_CHARACTER: usize = 32;

type Parsed<T> = Result<T, Failed>;

pub fn parse_model(source: &str, problems: &mut Problems) -> Block<Item> {
    items(Parser::new(source, problems))
}

/// Reads one of a model's files, and adds its names to `mentions`.
pub fn parse_file(
    source: &str,
    file: FileId,
    mentions: &mut Mentions,
    problems: &mut Problems,
) -> Block<Item> {
    let whole = Span::of_file(file, source);
    items(Parser::within(source, whole, Some(mentions), problems))
}

fn items(parser: Parsed<Parser>) -> Block<Item> {
    let Ok(mut parser) = parser else {
        return Vec::new();
    };
    let items = parser.model();
    match parser.refuse_foreign_file() {
        Ok(()) => items,
        Err(Failed) => vec![Entry::Broken(None)],
    }
}

/// Lists the names of a formula that stands in a comment.
pub(super) fn mention_formula(source: &str, within: Span, mentions: &mut Mentions) {
    mention_all(source, within, mentions, |parser| parser.formula().is_ok());
}

/// Lists the names of a word that stands in a comment.
pub(super) fn mention_word(source: &str, within: Span, mentions: &mut Mentions) {
    mention_all(source, within, mentions, |parser| parser.word(true).is_ok());
}

fn mention_all(
    source: &str,
    within: Span,
    mentions: &mut Mentions,
    parse: fn(&mut Parser) -> bool,
) {
    let (first, problems) = (mentions.all().len(), &mut Problems::default());
    if let Ok(mut parser) = Parser::within(source, within, Some(mentions), problems)
        && !(parse(&mut parser) && parser.kind() == Kind::End)
    {
        while parser.kind() != Kind::End {
            parser.mention_skipped();
            parser.advance();
        }
        parser.mark_in_error(first);
    }
}

/// Reads a text that is one expression or preference.
pub fn parse_expression(source: &str, problems: &mut Problems) -> Parsed<Expr> {
    let mut parser = Parser::new(source, problems)?;
    let expression = parser.preference()?;
    parser.expect(Kind::End, "the end of the value")?;
    Ok(expression)
}

/// Reads a text that is one formula.
pub fn parse_formula(source: &str, problems: &mut Problems) -> Parsed<Formula> {
    let mut parser = Parser::new(source, problems)?;
    let formula = parser.formula()?;
    parser.expect(Kind::End, "an operator or the end of the formula")?;
    Ok(formula)
}

/// Reads a text that is one line of a component.
pub fn parse_line(source: &str, problems: &mut Problems) -> Parsed<Line> {
    let mut parser = Parser::new(source, problems)?;
    let line = <Line as blocks::Element>::parse(&mut parser)?;
    parser.expect(Kind::End, "the end of the transition")?;
    Ok(line)
}

/// Reads a text that is one word. White space alone may part its actions, as in a log.
pub fn parse_word(source: &str, problems: &mut Problems) -> Parsed<Lasso<Action>> {
    let mut parser = Parser::new(source, problems)?;
    let word = parser.word(true)?;
    parser.expect(Kind::End, "the end of the trace after its cycle")?;
    Ok(word)
}

struct Parser<'a> {
    source: Cleaned<'a>,
    tokens: Vec<Token>,
    /// For each bracket or parenthesis, the position of the one that closes it.
    closers: OnceCell<Vec<u32>>,
    position: usize,
    depth: usize,
    /// Where a missing `}` was last reported, so that the enclosing blocks end quietly there.
    unclosed_at: Option<usize>,
    problems: &'a mut Problems,
    mentions: Option<&'a mut Mentions>,
    /// The innermost loop variable or component around the next token.
    parent: MentionId,
    /// Whether this is the formula after a measure's `from`, which ends at the word `to`.
    awaits_to: bool,
}

impl<'a> Parser<'a> {
    fn new(source: &'a str, problems: &'a mut Problems) -> Parsed<Self> {
        Self::within(source, Span::of_file(FileId::MAIN, source), None, problems)
    }

    fn within(
        file: &'a str,
        span: Span,
        mentions: Option<&'a mut Mentions>,
        problems: &'a mut Problems,
    ) -> Parsed<Self> {
        let (source, start) = (span.text(file), span.part(0, 0));
        if file.len() > limits::SOURCE_BYTES {
            let megabytes = limits::SOURCE_BYTES >> 20;
            let message = format!("the text is larger than the limit of {megabytes} MB");
            let problem = Problem::error(start, message)
                .help("Write repeated parts once, with `for` and indexed names.");
            return Err(problems.report(problem));
        }
        if source.contains('\0') {
            let problem = Problem::error(start, "this is binary data, not a model")
                .help("A model is a plain text file, usually ending in `.sca`.");
            return Err(problems.report(problem));
        }
        if memory::require(BYTES_PER_CHARACTER * source.len()).is_err() {
            let problem =
                Problem::error(start, "the text is past the limit of this device's memory");
            return Err(problems.report(problem));
        }
        let source = Cleaned::new(file, span);
        let tokens = tokenize(&source.text);
        Ok(Self {
            source,
            tokens,
            closers: OnceCell::new(),
            position: 0,
            depth: 0,
            unclosed_at: None,
            problems,
            mentions,
            parent: MentionId::NONE,
            awaits_to: false,
        })
    }

    fn ahead(&self, distance: usize) -> Token {
        self.tokens[(self.position + distance).min(self.tokens.len() - 1)]
    }

    #[inline]
    fn kind(&self) -> Kind {
        self.tokens[self.position].kind
    }

    fn text(&self) -> &str {
        self.text_ahead(0)
    }

    fn text_ahead(&self, distance: usize) -> &str {
        self.ahead(distance).span.text(&self.source.text)
    }

    fn span(&self) -> Span {
        self.source.original(self.tokens[self.position].span)
    }

    /// Whether the next token is this name.
    fn at_word(&self, word: &str) -> bool {
        let Token { kind, span, .. } = self.tokens[self.position];
        kind == Kind::Name && (span.end - span.start) as usize == word.len() && self.text() == word
    }

    fn previous_text(&self) -> &str {
        self.tokens[self.position.saturating_sub(1)]
            .span
            .text(&self.source.text)
    }

    fn previous_span(&self) -> Span {
        self.source
            .original(self.tokens[self.position.saturating_sub(1)].span)
    }

    /// From `start` to the end of the last token taken.
    fn since(&self, start: Span) -> Span {
        start.to(self.previous_span())
    }

    fn advance(&mut self) -> Span {
        let span = self.span();
        self.position = (self.position + 1).min(self.tokens.len() - 1);
        span
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let found = self.kind() == kind;
        self.position += usize::from(found && kind != Kind::End);
        found
    }

    fn eat_keyword(&mut self, keyword: Keyword) -> bool {
        self.eat(Kind::Keyword(keyword))
    }

    /// Takes a word that is special only here.
    fn eat_word(&mut self, word: &str) -> bool {
        self.at_word(word) && self.eat(Kind::Name)
    }

    fn expect(&mut self, kind: Kind, expected: &str) -> Parsed<Span> {
        if self.kind() == kind {
            Ok(self.advance())
        } else {
            Err(self.unexpected(expected))
        }
    }

    fn separated<T>(
        &mut self,
        separator: Kind,
        mut element: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut elements = vec![element(self)?];
        while self.eat(separator) {
            elements.push(element(self)?);
        }
        Ok(elements)
    }

    /// Every recursion of the grammar goes through here, which bounds the depth of the tree.
    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == limits::NESTING {
            return Err(self.too_deep());
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    fn report(&mut self, problem: Problem) -> Failed {
        self.problems.report(problem)
    }
}
