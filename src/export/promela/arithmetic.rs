//! Exact preferences in Promela's 32-bit integers.

use rustc_hash::FxHashMap;

use super::tables::Table;
use crate::base::ids::OrderedSet;
use crate::base::sorted;
use crate::export::{Refusal, Subject};
use crate::model::Component;
use crate::preference::{Number, Preference, Semiring};

/// Two of these can be added.
const MAX_SUM: i64 = (1 << 30) - 1;
const MAX_VALUES: usize = 2_000;

/// For each component, its preferences that meet the threshold by themselves.
type Offers<'m> = [Vec<&'m Preference>];

#[derive(Default)]
pub struct Arithmetic {
    /// Defines `add_preference`, and for `with best` the three inlines about rivals.
    pub code: String,
    pub tables: Vec<Table>,
    operands: FxHashMap<Preference, usize>,
}

impl Arithmetic {
    pub fn new(subject: &Subject, parts: &[&Component], keeps_best: bool) -> Result<Self, Refusal> {
        let Subject { model, system, .. } = *subject;
        let (semiring, threshold) = (&model.semiring, model.threshold(system));
        let (mut offers, mut lowest) = (Vec::new(), semiring.best());
        for part in parts {
            let mut own = model.preferences_of(part);
            own.retain(|preference| semiring.at_most(&threshold, preference));
            let bound = own
                .iter()
                .fold(semiring.best(), |bound, offer| semiring.meet(&bound, offer));
            lowest = semiring.compose(&lowest, &bound);
            offers.push(own);
        }
        if !keeps_best && semiring.at_most(&threshold, &lowest) {
            return Ok(Self {
                code: ALL_ALLOWED.into(),
                tables: Vec::new(),
                operands: offers
                    .concat()
                    .into_iter()
                    .map(|offer| (offer.clone(), 0))
                    .collect(),
            });
        }
        let as_sums = (*semiring == Semiring::Weighted)
            .then(|| Self::sums(&threshold, &offers, keeps_best))
            .flatten();
        as_sums.or_else(|| Self::table(semiring, &threshold, &offers, keeps_best)).ok_or_else(|| {
            Refusal::Inexpressible(format!(
                "Promela cannot express the preferences of `{}`: it has only integers, and in `{semiring}` they \
                 compose to more than {MAX_VALUES} different values; try `maude`",
                system.name
            ))
        })
    }

    /// What `add_preference` takes for it. None if it misses the threshold by itself.
    pub fn operand(&self, preference: &Preference) -> Option<usize> {
        self.operands.get(preference).copied()
    }

    /// Weights as multiples of a common unit.
    fn sums(threshold: &Preference, offers: &Offers, keeps_best: bool) -> Option<Self> {
        let all = offers.concat();
        let mut weights = all.iter().filter_map(|offer| offer.number());
        let scale = weights.try_fold(Number::ONE, |scale, weight| {
            Some(scale.times(&weight.times(&scale).denominator()))
                .filter(|scale| *scale <= MAX_SUM.into())
        })?;
        let scaled = |weight: &Number| {
            let units = weight.times(&scale).floor().to_i64();
            units.filter(|&units| units < MAX_SUM)
        };
        let dearest = offers
            .iter()
            .filter_map(|own| own.iter().filter_map(|offer| offer.number()).max())
            .fold(Number::ZERO, |sum, weight| sum.plus(weight));
        // Sums stop at `top`: just past a finite threshold, or else at what stands for `inf`.
        let top = scaled(
            threshold
                .number()
                .map_or(&dearest, |most| most.min(&dearest)),
        )? + 1;
        let bound = top - i64::from(threshold.number().is_some());
        let mut operands = FxHashMap::default();
        for offer in all {
            let units = offer.number().map_or(Some(top), scaled)?;
            operands.insert(offer.clone(), units as usize);
        }
        let rivals = if keeps_best { CHEAPEST } else { "" };
        Some(Self {
            code: format!(
                "/* Costs are multiplied by {scale}. */\n#define THRESHOLD {bound}\n#define TOP {top}\n{SUMS}{rivals}"
            ),
            tables: Vec::new(),
            operands,
        })
    }

    /// Numbers each value that the components can compose to within the threshold.
    fn table(
        semiring: &Semiring,
        threshold: &Preference,
        offers: &Offers,
        keeps_best: bool,
    ) -> Option<Self> {
        let mut values: OrderedSet<_> = [semiring.best()].into_iter().collect();
        // A preference needs results only for the values that can come before its last use.
        let mut results = FxHashMap::<_, Vec<usize>>::default();
        let mut cells = 0;
        for own in offers {
            let earlier = values.len();
            for &offer in own {
                let row = results.entry(offer).or_default();
                cells += earlier - row.len();
                for number in row.len()..earlier {
                    let value = semiring.compose(&values[number], offer);
                    let is_allowed = semiring.at_most(threshold, &value);
                    row.push(if is_allowed {
                        values.insert_full(value).0
                    } else {
                        MAX_VALUES
                    });
                }
                if values.len() > MAX_VALUES || cells > MAX_VALUES * MAX_VALUES {
                    return None;
                }
            }
        }
        let mut composed = Table::new(
            "composed",
            "For each preference: what it makes of each value, or MISSED. Value 0 is the best.",
        );
        let mut operands = FxHashMap::default();
        for offer in sorted::from_iter(offers.concat()) {
            operands.insert(offer.clone(), composed.rows());
            for &result in &results[offer] {
                composed.push(&[result]).ok()?;
            }
            composed.note(|| format!("the last for {}", semiring.show(offer)));
        }
        let mut arithmetic = Self {
            code: format!("#define MISSED {MAX_VALUES}\n{LOOKUP}"),
            tables: vec![composed],
            operands,
        };
        if keeps_best {
            let chains = semiring.chains().len();
            arithmetic.code += &format!("#define CHAINS {chains}\n{UNBEATEN}");
            arithmetic.tables.push(ranks(semiring, &values)?);
        }
        Some(arithmetic)
    }
}

/// A partial order as the places of each value in some total ones.
fn ranks(semiring: &Semiring, values: &OrderedSet<Preference>) -> Option<Table> {
    let chains = semiring.chains();
    let splits: Vec<_> = values.iter().map(|value| semiring.split(value)).collect();
    let mut ranks = Table::new(
        "ranks",
        "For each value: how many are better, in each of the orders that together compare them.",
    );
    for (value, own) in values.iter().zip(&splits) {
        let rank = |(index, chain): (usize, &Semiring)| {
            let is_better = |other: &&Vec<Preference>| !chain.at_most(&other[index], &own[index]);
            splits.iter().filter(is_better).count()
        };
        let row: Vec<_> = chains.iter().enumerate().map(rank).collect();
        ranks.push(&row).ok()?;
        ranks.note(|| semiring.show(value));
    }
    Some(ranks)
}

const ALL_ALLOWED: &str = "/* Whatever these moves compose to meets the threshold. */
inline add_preference(operand) { skip }
";

const SUMS: &str = "hidden int cost[COMPONENTS + 1];
inline add_preference(operand) {
  cost[turn + 1] = (cost[turn] + operand < TOP -> cost[turn] + operand : TOP);
  fits = fits && cost[turn + 1] <= THRESHOLD
}
";

const CHEAPEST: &str = "hidden int cheapest;
inline forget_rivals() { cheapest = TOP }
inline note_rival() { cheapest = (cost[COMPONENTS] < cheapest -> cost[COMPONENTS] : cheapest) }
inline compare_with_rivals() { fits = cost[COMPONENTS] == cheapest }
";

const LOOKUP: &str = "hidden int value_of[COMPONENTS + 1];
inline add_preference(operand) {
  value_of[turn + 1] = composed[operand + value_of[turn]];
  fits = fits && value_of[turn + 1] != MISSED
}
";

const UNBEATEN: &str = "#define VALUE value_of[COMPONENTS]
hidden int rivals[MISSED + 1], rival_count, rival, is_better;
inline forget_rivals() { rival_count = 0 }
inline note_rival() {
  rivals[rival_count] = VALUE;
  rival = 0;
  do :: rivals[rival] != VALUE -> rival++ :: else -> break od;
  rival_count = rival_count + (rival == rival_count)
}
inline compare_with_rivals() {
  for (rival : 0 .. rival_count - 1) {
    is_better = rivals[rival] != VALUE;
    for (item : 0 .. CHAINS - 1) {
      is_better = is_better && ranks[CHAINS * rivals[rival] + item] <= ranks[CHAINS * VALUE + item]
    };
    fits = fits && !is_better
  }
}
";
