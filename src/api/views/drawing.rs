//! The part of a system to draw.

use super::Move;
use crate::api::reading::Reading;
use crate::api::{Document, Error, Options};
use crate::base::ids::Id;
use crate::base::limits::{Limit, Limited};
use crate::picture::{Bundle, Excerpt, Neighbours, StandBy, reachable};
use crate::system::Composed;

plain_request! {
    /// What to draw of a system that is too large to draw whole.
    pub struct DrawRequest {
        /// States to show first, with the transitions between neighbours in the list.
        pub path: Vec<Vec<String>>,
        /// States whose successors to show, even past the caps.
        pub expanded: Vec<Vec<String>>,
        /// Whether a state's stand-by loops of one preference are drawn as one.
        pub folds_stand_by: bool,
    }
}

plain_data! {
    /// States and transitions to draw. Which they are does not depend on the threshold, if it is ignored.
    pub struct Drawing {
        /// The components, in the order of states and parts.
        pub components: Vec<String>,
        /// The composed threshold.
        pub threshold: String,
        /// The best preference, which a label leaves unsaid.
        pub best: String,
        /// Whether this is the whole reachable system.
        pub complete: bool,
        /// The states.
        pub states: Vec<DrawnState>,
        /// The transitions between them.
        pub transitions: Vec<DrawnTransition>,
    }

    /// A state to draw.
    pub struct DrawnState {
        /// One local state for each component.
        pub locals: Vec<String>,
        /// Whether it is the initial state.
        pub initial: bool,
        /// Whether it is known to be reached only through transitions that miss the threshold.
        pub cut_off: bool,
        /// Whether it has no allowed transition and is not cut off.
        pub deadlock: bool,
        /// Whether some of its transitions are not drawn.
        pub expandable: bool,
        /// Its centre, in a component without variables whose text gives places.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub place: Option<(i32, i32)>,
    }

    /// A transition to draw.
    pub struct DrawnTransition {
        /// The position of its source in `states`.
        pub from: usize,
        /// The position of its target in `states`.
        pub to: usize,
        /// What it is made of.
        pub step: Move,
        /// The actions of the further stand-by loops that it stands for.
        pub folded: Vec<String>,
        /// Whether it is folded, and no component names those actions: all have them from `loop others`.
        pub is_others: bool,
    }
}

impl Document {
    /// All of a small system, or the neighbourhood that the request names in a large one.
    ///
    /// With [`Options::ignore_threshold`] it includes the transitions that miss the threshold.
    /// Of a state with very many it has a sample, which may lack the one to the path's next state.
    ///
    /// # Errors
    /// If the model has errors or no such system.
    pub fn draw(
        &self,
        system: &str,
        request: &DrawRequest,
        options: &Options,
    ) -> Result<Drawing, Error> {
        let reading = self.reading(options)?;
        let (model, system) = (reading.model, reading.system(system)?);
        let threshold = model.threshold(system);
        let composed = Composed::new(model, system);
        let mut graph = Neighbours::new(
            &composed,
            reading.listing_threshold(system),
            request.folds_stand_by,
        );
        let known = |states: &[Vec<String>]| {
            Vec::from_iter(
                states
                    .iter()
                    .filter_map(|names| reading.state(system, names)),
            )
        };
        let (initial, path, expanded) = (
            model.initial(system),
            known(&request.path),
            known(&request.expanded),
        );

        let start = std::slice::from_ref(&initial);
        let whole = Excerpt::whole(&mut graph, &initial);
        let complete = whole.is_some();
        let picture = whole.unwrap_or_else(|| {
            let path = if path.is_empty() { start } else { &path };
            Excerpt::around(&mut graph, path, &expanded)
        });
        if graph.has_error {
            return Err(Limit::Unfolding.into());
        }

        let reachable = reachable(&composed, complete, reading.settings());
        let places = (reading.places(system)).filter(|_| !composed.parts[0].states.is_unfolded());
        let mut states = Vec::new();
        for (index, locals) in picture.states.iter().enumerate() {
            let cut_off = reachable
                .as_ref()
                .is_some_and(|reachable| !reachable.contains(locals));
            states.push(DrawnState {
                locals: model.state_names(system, locals),
                initial: *locals == initial,
                cut_off,
                deadlock: !cut_off && graph.is_deadlock(locals, &threshold),
                expandable: picture.expandable.contains(&index),
                place: places.as_ref().map(|places| places[locals[0].index()]),
            });
        }
        Ok(Drawing {
            components: reading.component_names(system),
            threshold: reading.preference(&threshold),
            best: reading.preference(&model.semiring.best()),
            complete,
            states,
            transitions: reading.drawn_transitions(&picture, &composed, &mut graph)?,
        })
    }
}

impl Reading<'_> {
    fn drawn_transitions(
        &self,
        excerpt: &Excerpt,
        composed: &Composed,
        graph: &mut Neighbours,
    ) -> Limited<Vec<DrawnTransition>> {
        let model = self.model;
        let detailed = |&(from, position, to): &(usize, usize, usize)| {
            let Bundle {
                step,
                folded,
                stand_by,
            } = &graph.of(&excerpt.states[from]).steps[position];
            Ok(DrawnTransition {
                from,
                to,
                step: self.detailed(composed, &excerpt.states[from], step)?,
                folded: folded
                    .iter()
                    .map(|step| model.alphabet.show(&step.action))
                    .collect(),
                is_others: !folded.is_empty() && *stand_by == Some(StandBy::Others),
            })
        };
        excerpt.transitions.iter().map(detailed).collect()
    }
}
