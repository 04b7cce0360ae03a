//! A sweep as a picture: the verdict along an axis or over a plane of composed thresholds.

use std::collections::BTreeMap;

use crate::api::{Document, Error, Options, Sweep, Verdict, VerdictAt};
use crate::base::sorted;

use crate::preference::{Preference, Semiring, axis};
use crate::repair::share_out;

const STOPS_ON_A_LINE: usize = 30;
const STOPS_ON_A_PLANE: usize = 12;

plain_data! {
    /// A check's verdict at a grid of composed thresholds, which includes those where it changes.
    pub struct SweepMap {
        /// As in a [`Sweep`](crate::Sweep).
        pub fails_at: Vec<String>,
        /// As in a [`Sweep`](crate::Sweep).
        pub is_monotone: bool,
        /// As in a [`Sweep`](crate::Sweep).
        pub alive_at: Vec<String>,
        /// As in a [`Sweep`](crate::Sweep).
        pub verdicts: Vec<VerdictAt>,
        /// One for a numeric semiring, two for two numeric factors, and otherwise none.
        pub axes: Vec<Axis>,
        /// Row by row: the first axis runs within a row.
        pub cells: Vec<MapCell>,
    }

    /// One direction of a map.
    pub struct Axis {
        /// The factor's label, if there are two.
        pub label: String,
        /// From strict to lenient.
        pub stops: Vec<String>,
    }

    /// One composed threshold.
    pub struct MapCell {
        /// The threshold.
        pub threshold: String,
        /// The check's verdict at it.
        pub verdict: Verdict,
        /// Whether it is the system's threshold now.
        pub current: bool,
        /// Component thresholds that would make it so.
        #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, string>"))]
        pub thresholds: BTreeMap<String, String>,
    }
}

impl Document {
    /// A sweep, with a grid of thresholds to draw it on.
    ///
    /// # Errors
    /// As for [`sweep`](crate::sweep).
    pub fn sweep_map(&self, check: &str, options: &Options) -> Result<SweepMap, Error> {
        let reading = self.reading(options)?;
        let (model, check) = (reading.model, reading.check(check)?);
        let (semiring, system) = (&model.semiring, &model.systems[check.system]);
        let (sweep, chart) = reading.sweep(check)?;
        let Sweep {
            fails_at,
            is_monotone,
            alive_at,
            verdicts,
            ..
        } = sweep;
        let (current, occurring) = (model.threshold(system), model.preferences(system));
        let marked: Vec<_> = chart.turning_points().chain([&current]).collect();

        let is_numeric = |ring: &Semiring| {
            matches!(
                ring,
                Semiring::Weighted | Semiring::Fuzzy | Semiring::Probabilistic
            )
        };
        let shown = |label: String, ring: &Semiring, stops: &[Preference]| Axis {
            label,
            stops: stops.iter().map(|stop| ring.show(stop)).collect(),
        };
        let (mut axes, mut grid) = (Vec::new(), Vec::new());
        if is_numeric(semiring) {
            grid = axis(semiring, &occurring, &marked, STOPS_ON_A_LINE);
            axes.push(shown(String::new(), semiring, &grid));
        } else if semiring.factors().len() == 2
            && semiring
                .factors()
                .iter()
                .all(|factor| is_numeric(&factor.semiring))
        {
            let [columns, rows] = [0, 1].map(|index| {
                let factor = &semiring.factors()[index];
                let parts = |values: &Vec<_>| {
                    sorted::from_iter(
                        values
                            .iter()
                            .map(|value: &&Preference| &value.parts()[index]),
                    )
                };
                let stops = axis(
                    &factor.semiring,
                    &occurring.iter().map(parts).collect::<Vec<_>>(),
                    &parts(&marked),
                    STOPS_ON_A_PLANE,
                );
                axes.push(shown(factor.name(index), &factor.semiring, &stops));
                stops
            });
            grid.extend(rows.iter().flat_map(|row| {
                columns
                    .iter()
                    .map(|column| semiring.tuple(vec![column.clone(), row.clone()]))
            }));
        }

        let thresholds: Vec<_> = model
            .parts(system)
            .iter()
            .map(|part| part.threshold.clone())
            .collect();
        let cell = |threshold: &Preference| MapCell {
            threshold: reading.preference(threshold),
            verdict: chart.at(model, threshold).into(),
            current: *threshold == current,
            thresholds: if *threshold == current {
                BTreeMap::new()
            } else {
                reading.thresholds(system, &share_out(semiring, &thresholds, threshold))
            },
        };
        Ok(SweepMap {
            cells: grid.iter().map(cell).collect(),
            fails_at,
            is_monotone,
            alive_at,
            verdicts,
            axes,
        })
    }
}
