//! Promela, for SPIN.
//!
//! The components are tables, and `step.pml` lists the steps of a state from them. So the code has
//! one size for every model, and no name of a model reaches C. One process takes each step
//! atomically. A deadlock ends it with `stepped` false. The never claim needs `stepped` at every
//! step, so SPIN's stuttering cannot turn such a run into a behavior.

mod arithmetic;
mod claim;
mod moves;
mod tables;
mod terms;

use self::arithmetic::Arithmetic;
use self::claim::Claim;
use super::{Subject, Written};

/// SPIN allows a `d_step` about 2,000, and `find_step` takes some of them.
const STATEMENTS_PER_D_STEP: usize = 500;
/// More than SPIN's own part of a state and our few scalars.
const SPARE_BYTES: usize = 128;
const DEFAULT_VECTOR_BYTES: usize = 1_024;

pub fn promela(subject: &Subject) -> Written {
    subject.require_linear("Promela")?;
    subject.require_tables("Promela")?;
    let Subject { model, system, .. } = *subject;
    let turns = subject.turns();
    let parts: Vec<_> = turns.iter().map(|&turn| &model.components[turn]).collect();
    let keeps_best = system.keeps_best && !model.is_indifferent(system);
    let mut arithmetic = Arithmetic::new(subject, &parts, keeps_best)?;
    let mut claim = match subject.check {
        Some(check) => Claim::new(subject, check, &turns)?,
        None => Claim::default(),
    };
    let mut tables = Vec::new();
    let widest = moves::tabulate(model, &parts, &arithmetic, &mut tables)?;
    tables.append(&mut arithmetic.tables);
    tables.append(&mut claim.tables);

    let (state_type, state_bytes) = match parts.iter().map(|part| part.states.len()).max() {
        None | Some(..=256) => ("byte", 1),
        Some(257..=32_768) => ("short", 2),
        _ => ("int", 4),
    };
    let mut out = header(subject, state_bytes * parts.len() + claim.bits / 8);
    for (name, value) in [
        ("COMPONENTS", parts.len()),
        ("GROUPS", model.alphabet.group_count().max(1)),
        ("WIDEST", widest),
        ("HALTS", system.halts.into()),
        ("KEEPS_BEST", keeps_best.into()),
    ] {
        line!(out, "#define {name} {value}");
    }
    line!(
        out,
        "\n{state_type} at[COMPONENTS]; /* the state of each component */
bit stepped; /* whether a step led to this state */
int choice; /* the number of the step to take */
bit more = 1; /* whether there may be a step with a higher number */"
    );
    out += &claim.declarations;
    let filling = tables::declare(&tables, &mut out)?;
    line!(out, "\n{}\n{}", arithmetic.code, include_str!("step.pml"));
    process(&filling, &claim.updates, &mut out);
    Ok(out + &claim.text)
}

/// No bound on the depth is both safe and affordable, so `-DSC` lets the stack grow on disk.
fn header(subject: &Subject, state_bytes: usize) -> String {
    let Subject { model, system, .. } = *subject;
    let vector = (state_bytes + SPARE_BYTES).next_multiple_of(DEFAULT_VECTOR_BYTES);
    format!(
        "/* {}, at threshold {}.
   Verify with: spin -a FILE && cc -O2 -DNOREDUCE -DSC -DVECTORSZ={vector} -o pan pan.c && ./pan -a -m1000000
   An acceptance cycle is a counterexample. `./pan -r -S` then prints its rows of `moves`.
   The search has no limit on its depth: what is past -m goes to a file.
   If pan runs out of memory, it has no answer, whatever count of errors it prints. */\n\n",
        system.name,
        model.semiring.show(&model.threshold(system))
    )
}

fn process(filling: &str, updates: &[String], out: &mut String) {
    const NEXT_LINE: &str = ";\n            ";
    line!(out, "active proctype agent() {{\n  do\n  :: atomic {{");
    if !filling.is_empty() {
        line!(
            out,
            "       if\n       :: stepped\n       :: else -> /* fill the tables */\n{filling}       fi;"
        );
    }
    let statements = [&["find_step()".into()], updates, &["take_step()".into()]].concat();
    let d_steps: Vec<_> = statements
        .chunks(STATEMENTS_PER_D_STEP)
        .map(|chunk| {
            format!(
                "d_step {{\n            {}\n          }};",
                chunk.join(NEXT_LINE)
            )
        })
        .collect();
    line!(
        out,
        "       do
       :: {}
          break
       :: d_step {{ more; choice++; find_step(); more = found }}
       od;
       if :: stepped :: else -> break fi
     }}
  od
}}",
        d_steps.join("\n          ")
    );
}
