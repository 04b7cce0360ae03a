//! Results as text for people.

use clap::builder::styling::AnsiColor;
use soft_automata::{
    Analysis, CheckResult, Composition, Diagnosis, EngineName, History, Lifting, MeasureResult,
    Plan, Repair, Step, Sweep, Verdict,
};
use unicode_normalization::UnicodeNormalization;

pub const LISTED_TRANSITIONS: u64 = 200;
const LISTED_STEPS: usize = 40;
const LISTED_SETS: usize = 10;

pub fn checks(results: &[CheckResult], outline: &Analysis) -> String {
    if results.is_empty() {
        return "The model has no checks.\n".into();
    }
    results
        .iter()
        .map(|result| check(result, outline))
        .collect()
}

fn check(result: &CheckResult, outline: &Analysis) -> String {
    let CheckResult {
        name,
        system,
        formula,
        threshold,
        ..
    } = result;
    let (word, colour) = in_words(result.verdict);
    let remark = match (result.verdict, result.expected) {
        (Verdict::Fails, Verdict::Fails) => ", as expected".into(),
        (Verdict::Holds, Verdict::Fails) => ", but is expected to fail".into(),
        (Verdict::Vacuous, _) if !result.has_preferences => format!(": {system} has no behavior"),
        (Verdict::Vacuous, _) => format!(": {system} has no behavior at threshold {threshold}"),
        _ => result
            .reason
            .as_ref()
            .map(|reason| format!(": {reason}"))
            .unwrap_or_default(),
    };
    let style = colour.on_default().bold();
    let mut text = format!("{name}: {style}{word}{style:#}{remark}\n");
    if result.engine == EngineName::Symbolic {
        text += &format!(
            "  The symbolic engine found {} states.\n",
            result.exact_states_explored
        );
    }
    if let Some(caveat) = &result.caveat {
        text += &format!("  But {}.\n", caveat.message);
    }
    if let Some(found) = result.counterexample.as_ref().or(result.witness.as_ref()) {
        text += &format!("  {system} |= {formula}\n");
        text.extend(
            result
                .finding
                .as_ref()
                .map(|finding| format!("  {}\n", finding.message)),
        );
        text += &behavior(
            components(system, outline),
            (&found.prefix, found.prefix_length),
            (&found.cycle, found.cycle_length),
        );
        text.extend(
            result
                .fairness
                .iter()
                .map(|fair| format!("  {}\n", fair.summary)),
        );
    }
    // Suspects are shown only where a change to their thresholds could help.
    match (&result.advice, &result.diagnosis) {
        (Some(advice), Some(found)) if advice.blames => text += &diagnosis(found, "  "),
        (Some(advice), _) if result.has_preferences => {
            text += &format!("  {} {}\n", advice.summary, advice.detail)
        }
        // The summary would only repeat the verdict.
        (Some(advice), _) => text += &format!("  {}\n", advice.detail),
        _ => {}
    }
    text
}

pub fn measures(results: &[MeasureResult], outline: &Analysis) -> String {
    if results.is_empty() {
        return "The model has no measures.\n".into();
    }
    results
        .iter()
        .map(|result| measure(result, outline))
        .collect()
}

fn measure(result: &MeasureResult, outline: &Analysis) -> String {
    let MeasureResult {
        name,
        system,
        question,
        ..
    } = result;
    let remark = result
        .reason
        .as_ref()
        .map_or(String::new(), |reason| format!(": {reason}"));
    let mut text = format!(
        "{name}: {}{remark}\n  {system} = {question}\n",
        values(result)
    );
    let values = result.values.as_deref().unwrap_or_default();
    for (value, run) in values.iter().zip(result.runs.iter().flatten()) {
        if values.len() > 1 {
            text += &format!("  For {value}:\n");
        }
        let (before, rest) = run.steps.split_at(run.start);
        let (span, last) = rest.split_at(rest.len() - 1);
        let parts = [("first", before), ("span", span), ("at", last)];
        text += &steps(
            components(system, outline),
            &parts.map(|(heading, own)| (heading, (own, own.len()))),
        );
    }
    text
}

/// For a cell of a table.
pub fn verdict(result: &CheckResult) -> String {
    let caveat = result.caveat.as_ref().map_or("", |_| ", with a caveat");
    format!("{}{caveat}", in_words(result.verdict).0)
}

pub fn values(result: &MeasureResult) -> String {
    match result.values.as_deref() {
        None => "unknown".into(),
        Some([]) => "none".into(),
        Some(values) => values.join(" or "),
    }
}

/// The names of a system's components. A component is a system of one.
fn components(system: &str, outline: &Analysis) -> Vec<String> {
    let name: String = system.nfc().collect();
    let declared = outline
        .systems
        .iter()
        .find(|declared| declared.name == name);
    declared.map_or_else(
        || vec![name.clone()],
        |declared| declared.components.clone(),
    )
}

/// The first steps of a part of a run, and how many it has.
type Listed<'s> = (&'s [Step], usize);

fn behavior(components: Vec<String>, prefix: Listed, cycle: Listed) -> String {
    steps(components, &[("first", prefix), ("for ever", cycle)])
}

/// A column for each component's state, and a heading for each part of the run.
fn steps(components: Vec<String>, parts: &[(&str, Listed)]) -> String {
    let row = |heading: &str, state: &[String], action: &str, preference: &str| {
        [
            &[heading.into()],
            state,
            &[action.into(), preference.into()],
        ]
        .concat()
    };
    let mut rows = vec![row("", &components, "action", "preference")];
    for &(heading, (steps, length)) in parts {
        for (position, step) in steps.iter().take(LISTED_STEPS).enumerate() {
            let heading = if position == 0 { heading } else { "" };
            rows.push(row(heading, &step.state, &step.action, &step.preference));
        }
        let shown = steps.len().min(LISTED_STEPS);
        if length > shown {
            rows.push(vec![
                String::new(),
                format!("… {} more steps", length - shown),
            ]);
        }
    }
    table(&rows)
}

pub fn history(read: &History) -> String {
    let stop = read.stop.map(|stop| {
        format!(
            " The step that cannot be taken is at line {}, column {}.",
            stop.line, stop.column
        )
    });
    format!("{}{}\n", read.summary, stop.unwrap_or_default())
}

pub fn diagnosis(found: &Diagnosis, indent: &str) -> String {
    if !found.has_preferences {
        return format!("{indent}{} {}\n", found.summary, found.advice);
    }
    let or_none = |items: Vec<String>, separator| {
        if items.is_empty() {
            "none".into()
        } else {
            items.join(separator)
        }
    };
    let sets = found
        .suspects
        .iter()
        .zip(&found.suspect_thresholds)
        .take(LISTED_SETS);
    let mut suspects: Vec<_> = sets
        .map(|(set, threshold)| format!("{} (threshold {threshold})", set.join(" * ")))
        .collect();
    suspects.extend((found.suspects.len() > LISTED_SETS).then(|| "…".into()));
    let lines = [
        format!("{} {}", found.summary, found.advice),
        format!("preference:  {}", found.preference),
        format!(
            "admitted at: {}",
            or_none(found.admitted_at.clone(), " or ")
        ),
        format!("suspects:    {}", or_none(suspects, "; ")),
        format!("innocent:    {}", or_none(found.innocent.clone(), ", ")),
    ];
    lines.map(|line| format!("{indent}{line}\n")).concat()
}

pub fn composition(system: &str, found: &Composition) -> String {
    let mut text = format!(
        "{system} = {}\nthreshold:   {}\nstates:      {}\ntransitions: {}\ndeadlocks:   {}\n",
        found.components.join(" * "),
        found.threshold,
        found.exact.state_count,
        found.exact.transition_count,
        found.exact.deadlock_count
    );
    if found.engine == EngineName::Symbolic {
        text += "engine:      symbolic\n";
    }
    if let Some((states, transitions)) = found
        .states
        .as_ref()
        .zip(found.transitions.as_ref())
        .filter(|_| found.transition_count > 0)
    {
        let rows = transitions.iter().map(|t| {
            let preference = format!(
                "{}{}",
                t.preference,
                if t.allowed { "" } else { " (not allowed)" }
            );
            [
                states[t.from].join(", "),
                states[t.to].join(", "),
                t.action.clone(),
                preference,
            ]
        });
        text += &table(
            &[["from", "to", "action", "preference"].map(String::from)]
                .into_iter()
                .chain(rows)
                .collect::<Vec<_>>(),
        );
    }
    text
}

pub fn sweep(check: &str, found: &Sweep) -> String {
    if let (false, Some(only)) = (found.has_preferences, found.verdicts.first()) {
        let verdict = in_words(only.verdict).0;
        return format!(
            "{check}: {verdict}. Its system has no preferences, so there is nothing to sweep.\n"
        );
    }
    let thresholds = |bounds: &[String]| match bounds {
        [] => "at no threshold".into(),
        _ => format!(
            "at {}, and at any threshold more lenient",
            bounds.join(" or ")
        ),
    };
    let alive = format!(
        "The system has a behavior {}.\n",
        thresholds(&found.alive_at)
    );
    if found.is_monotone {
        return format!("{alive}{check} fails {}.\n", thresholds(&found.fails_at));
    }
    let bands = found
        .verdicts
        .iter()
        .map(|band| format!("  from {}: {}\n", band.threshold, in_words(band.verdict).0));
    format!(
        "{alive}{check}, from the strictest threshold to the most lenient:\n{}",
        bands.collect::<String>()
    )
}

pub fn repair(found: &Repair) -> String {
    if let Some(reason) = &found.reason {
        return format!("No thresholds will do: {reason}.\n");
    }
    let lines = found
        .suggestions
        .iter()
        .enumerate()
        .map(|(rank, suggestion)| {
            let changes: Vec<_> = suggestion
                .thresholds
                .iter()
                .map(|(component, threshold)| format!("{component} to {threshold}"))
                .collect();
            let warning = suggestion
                .warning
                .as_ref()
                .map_or(String::new(), |warning| format!(" {warning}"));
            // The note of the first suggestion names its caveats.
            let caveats = suggestion.caveats.iter().filter(|_| rank > 0);
            let caveats: String = caveats
                .map(|name| format!(" A deadlock then hides a violation of `{name}`."))
                .collect();
            match changes[..] {
                [] => "Nothing needs to change.\n".into(),
                _ => format!(
                    "Set {}, for a composed threshold of {}.{warning}{caveats}\n",
                    changes.join(" and "),
                    suggestion.composed
                ),
            }
        });
    let note = found
        .suggestions
        .first()
        .and_then(|first| first.note.as_ref());
    lines.collect::<Vec<_>>().join("Or: ")
        + &note.map_or(String::new(), |note| format!("{note}\n"))
        + if found.minimal {
            ""
        } else {
            "Changing fewer components may be enough.\n"
        }
}

pub fn lifting(found: &Lifting) -> String {
    // The sentence cuts a long list short.
    let components = found.components.iter().filter(|names| !names.is_empty());
    let lines = components.map(|names| format!("components: {}\n", names.join(", ")));
    format!("{}\n{}", found.summary, lines.collect::<String>())
}

pub fn plan(system: &str, plan: Option<&Plan>, needs: &[String], outline: &Analysis) -> String {
    let Some(Plan {
        prefix,
        cycle,
        threshold,
        ..
    }) = plan
    else {
        let behavior = if outline.has_preferences {
            format!("that the threshold of {system} allows")
        } else {
            format!("of {system}")
        };
        return format!("There is no plan: no behavior {behavior} satisfies the goal.\n");
    };
    let choice = match needs {
        [_] => String::new(),
        _ => format!(" This plan keeps to {threshold}."),
    };
    let heading = if outline.has_preferences {
        format!(
            "{system} needs a threshold of {}.{choice}",
            needs.join(" or ")
        )
    } else {
        format!("{system} can meet the goal.")
    };
    format!(
        "{heading}\n{}",
        behavior(
            components(system, outline),
            (prefix, prefix.len()),
            (cycle, cycle.len())
        )
    )
}

/// A row's last cell may be as wide as it likes, since nothing follows it.
pub fn table<Row: AsRef<[String]>>(rows: &[Row]) -> String {
    let mut widths = Vec::new();
    for row in rows.iter().map(Row::as_ref) {
        widths.resize(widths.len().max(row.len()), 0);
        for (cell, width) in row[..row.len() - 1].iter().zip(&mut widths) {
            *width = cell.chars().count().max(*width);
        }
    }
    let line = |row: &Row| {
        let cells = row.as_ref().iter().zip(&widths);
        let cells = cells.map(|(cell, &width)| {
            format!(
                "  {cell}{}",
                " ".repeat(width.saturating_sub(cell.chars().count()))
            )
        });
        cells.collect::<String>().trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

fn in_words(verdict: Verdict) -> (&'static str, AnsiColor) {
    match verdict {
        Verdict::Holds => ("holds", AnsiColor::Green),
        Verdict::Fails => ("fails", AnsiColor::Red),
        Verdict::Vacuous => ("vacuous", AnsiColor::Yellow),
        _ => ("unknown", AnsiColor::Yellow),
    }
}
