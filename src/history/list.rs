//! Lists in which every word is a step, but for titles and marks.

use super::columns::{empty_step, no_steps};
use super::layout::{Line, has_arrow, is_heading, is_name, lines, plain_word, words};
use super::order::Timeline;
use super::recognizer::Recognizer;
use super::{Arrangement, History, SAMPLED_ROWS, Unread};
use crate::syntax::Span;

const TITLE_HELP: &str = "If this line is a title or a heading, put `# ` before it.";

pub struct List {
    pub history: History,
    /// Whether the actions on one line could also be columns, of which one is meant.
    pub could_be_table: bool,
}

pub fn read(known: &mut Recognizer, text: &str) -> Result<List, Unread> {
    let all = lines(text);
    let (titles, lines) = all.split_at(title_count(known, text, &all));
    if lines.is_empty() {
        return Err(no_steps().into());
    }
    let word = plain_word(text, lines);
    let is_empty = |line: &&Line| {
        let end = word.len().min(line.body.end as usize);
        let body = word.get(line.body.start as usize..end).unwrap_or_default();
        line.stamp.is_some() && body.trim().is_empty()
    };
    if let Some(line) = lines.iter().find(is_empty) {
        return Err(empty_step(line.span).into());
    }
    let (word, spans) = known.model.read_located_word(&word).map_err(|problems| {
        let mut unread = Unread::from(problems);
        if lines.len() > 1 && !lines[0].is_marked() {
            unread.advise(lines[0].span, TITLE_HELP);
        }
        unread
    })?;
    let is_stamped = lines.len() > 1 && lines.iter().all(|line| line.stamp.is_some());
    let are_side_by_side = |pair: &[Span]| {
        let between = &text[pair[0].end as usize..pair[1].start as usize];
        !between.contains(['\n', '\r', ',']) && !has_arrow(between)
    };
    let marks = lines.iter().filter_map(|line| {
        let stamp = line.stamp?;
        let all = text[stamp.start as usize..line.body.start as usize].trim_end();
        Some((
            Span::new(stamp.start as usize, stamp.start as usize + all.len()),
            stamp,
        ))
    });
    let marks: Vec<_> = marks.collect();
    let rows: Vec<_> = (0..marks.len()).collect();
    let backwards = Timeline::of_list(text, &marks).warning(&rows);
    Ok(List {
        could_be_table: (is_stamped || !titles.is_empty())
            && spans.windows(2).any(are_side_by_side),
        history: History {
            skipped: titles.iter().map(|line| line.span).collect(),
            warnings: backwards.into_iter().collect(),
            ..History::new(word, spans, Arrangement::List)
        },
    })
}

/// How many lines at the top cannot be steps, however badly those were spelt.
fn title_count(known: &mut Recognizer, text: &str, lines: &[Line]) -> usize {
    let starts_with_action = |line: &Line| {
        let first = words(line.body.text(text)).next();
        first.is_some_and(|word| known.is_base(word))
    };
    let Some(usual_step) = lines
        .iter()
        .take(SAMPLED_ROWS)
        .rev()
        .copied()
        .find(starts_with_action)
        .or(lines.last().copied())
    else {
        return 0;
    };
    let is_spaced = |body: &str| !is_name(body) && !body.contains(',') && !has_arrow(body);
    let steps_are_spaced = lines.iter().take(SAMPLED_ROWS).any(|line| {
        let body = line.body.text(text);
        is_spaced(body) && words(body).filter(|word| known.is_base(word)).count() > 1
    });
    let mut is_title = |line: &Line| {
        let body = line.body.text(text);
        if line.is_marked() {
            // A date above the steps.
            return body.is_empty() && usual_step.stamp.is_none();
        } else if is_name(body) {
            return is_heading(body) && !known.resembles_action(body);
        } else if usual_step.is_marked() {
            return !known.resembles_action(body)
                && !words(body).all(|word| known.resembles_action(word));
        }
        // Two words may be one action with a space for its underscore.
        let is_long = words(body).count() > 2 || words(body).any(is_heading);
        let is_prose = is_long && is_spaced(body) && !steps_are_spaced;
        (is_heading(body) || body.ends_with(':') || is_prose) && !known.mentions_action(body)
    };
    let above_last = &lines[..(lines.len() - 1).min(SAMPLED_ROWS)];
    above_last.iter().take_while(|line| is_title(line)).count()
}
