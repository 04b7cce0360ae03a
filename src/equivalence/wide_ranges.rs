//! Which comparisons can be true together, where the ranges are too wide to try every value.
//!
//! The comparisons get their truth values one after another. Values for each such choice are sought
//! by halving the ranges, and a half is given up once `bounds` or `inequalities` rules it out.

use super::bounds::may_be;
use super::inequalities::Inequalities;
use super::values::{Slot, Values};
use crate::base::budget::Allowance;
use crate::base::limits::Limited;
use crate::model::Term;

/// For each slot, its least and its greatest value.
pub type Ranges = Vec<(Slot, [i64; 2])>;

/// Values at which the tests take each combination of truth values that they can.
pub fn examples(
    tests: &[&Term],
    ranges: &Ranges,
    allowance: &mut Allowance,
) -> Limited<Vec<Values>> {
    let mut examples = vec![lowest(ranges)];
    for known in 0..tests.len() {
        for index in 0..examples.len() {
            let truth = |test: &Term| test.holds(&examples[index]);
            let mut demands: Vec<_> = tests[..=known]
                .iter()
                .map(|&test| (test, truth(test)))
                .collect();
            demands[known].1 ^= true;
            examples.extend(solve(&demands, ranges, allowance)?);
        }
    }
    Ok(examples)
}

/// Values at which each test has the truth value that is demanded of it.
fn solve(
    demands: &[(&Term, bool)],
    ranges: &Ranges,
    allowance: &mut Allowance,
) -> Limited<Option<Values>> {
    /// Bounding an operator takes about as long as evaluating this many.
    const WORK_PER_OPERATOR: usize = 10;
    let size: usize = demands.iter().map(|demand| demand.0.size()).sum();
    let mut inequalities = Inequalities::default();
    for &(test, truth) in demands {
        inequalities.demand(test, truth);
    }
    let mut waiting = vec![narrowed(demands, ranges.clone())];
    while let Some(mut ranges) = waiting.pop() {
        allowance.spend(WORK_PER_OPERATOR * size * ranges.len())?;
        let corner = lowest(&ranges);
        if demands
            .iter()
            .all(|&(test, truth)| test.holds(&corner) == truth)
        {
            return Ok(Some(corner));
        }
        let width = |&index: &usize| ranges[index].1[0].abs_diff(ranges[index].1[1]);
        let widest = (0..ranges.len()).max_by_key(width);
        let Some(widest) = widest.filter(|index| width(index) > 0) else {
            continue;
        };
        if !may_be_met(demands, &ranges) || inequalities.contradict(&ranges, allowance)? {
            continue;
        }
        let [least, greatest] = ranges[widest].1;
        let middle = least.wrapping_add_unsigned(width(&widest) / 2);
        for half in [[middle + 1, greatest], [least, middle]] {
            ranges[widest].1 = half;
            waiting.push(ranges.clone());
        }
    }
    Ok(None)
}

/// Cuts from both ends of each range the values that the bounds rule out by themselves. Halving
/// alone would cut the other ranges into as many pieces first.
fn narrowed(demands: &[(&Term, bool)], mut ranges: Ranges) -> Ranges {
    for index in 0..ranges.len() {
        for length in (0..i64::BITS - 1).rev().map(|bits| 1i64 << bits) {
            for is_top in [false, true] {
                let [least, greatest] = ranges[index].1;
                if least.abs_diff(greatest) < length as u64 {
                    continue;
                }
                let [end, rest] = if is_top {
                    [
                        [greatest - (length - 1), greatest],
                        [least, greatest - length],
                    ]
                } else {
                    [[least, least + (length - 1)], [least + length, greatest]]
                };
                ranges[index].1 = end;
                ranges[index].1 = if may_be_met(demands, &ranges) {
                    [least, greatest]
                } else {
                    rest
                };
            }
        }
    }
    ranges
}

fn may_be_met(demands: &[(&Term, bool)], ranges: &Ranges) -> bool {
    let range = |slot| ranges[ranges.partition_point(|own| own.0 < slot)].1;
    demands
        .iter()
        .all(|&(test, truth)| may_be(truth, test, &range))
}

fn lowest(ranges: &Ranges) -> Values {
    Values(
        ranges
            .iter()
            .map(|&(slot, [least, _])| (slot, least))
            .collect(),
    )
}
