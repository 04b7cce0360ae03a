//! What the operators and the less obvious keywords mean, in a line each.

/// A term and its meaning, for one letter of an operator such as `AG`.
pub fn of_operator(letter: char, has_bounds: bool) -> Option<(&'static str, &'static str)> {
    Some(match (letter, has_bounds) {
        ('A', _) => ("A", "on every behavior from this state"),
        ('E', _) => ("E", "on some behavior from this state"),
        ('X', false) => ("X", "at the next step"),
        ('X', true) => ("X[n]", "n steps from now"),
        ('F', false) => ("F", "at some step, now or later"),
        ('F', true) => ("F[a..b]", "at some step that is a to b steps from now"),
        ('G', false) => ("G", "at every step from now on"),
        ('G', true) => ("G[a..b]", "at every step that is a to b steps from now"),
        ('U', _) => (
            "U",
            "the right side comes to hold, and the left holds until then",
        ),
        ('W', _) => ("W", "the left side holds until the right does, or for ever"),
        ('R', _) => (
            "R",
            "the right side holds up to and including a step where the left does, or for ever",
        ),
        _ => return None,
    })
}

/// The options of a system are asked for as `with best` and `with halt`.
pub fn of_keyword(keyword: &str) -> Option<&'static str> {
    Some(match keyword {
        "var" => "declares a variable of this component, with its range and first value",
        "when" => "the transition exists only in states where this is true",
        "do" => "sets variables, all at once and from their old values",
        "others" => {
            "stands by for each action of the group that composes with none on the other lines"
        }
        "count" => "how many of its arguments are true",
        "prop" => "names a formula, for use in later ones",
        "enabled" => "some allowed transition of this state does that action or component",
        "follows" => "that system can keep up with the watched actions from here on",
        "measure" => "names a question that has a value, such as the longest wait",
        "steps" => {
            "the length of a span, from a step where one condition holds to where another does"
        }
        "total" => "the preferences of a span's steps, composed",
        "fair" => "a run counts only if it does each of these that stays enabled for ever",
        "strongly" => {
            "a run counts only if it keeps doing each of these that is enabled again and again"
        }
        "with best" => {
            "each state keeps only the transitions that none of its others is better than"
        }
        "with halt" => "a deadlock repeats the action halt for ever, so that checks see it",
        _ => return None,
    })
}
