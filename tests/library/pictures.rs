//! What the graph, the map and the Büchi view are given to draw.

use soft_automata::views::*;
use soft_automata::{Format, Options, check, export_model};

use crate::support::{only, plain};

const WAREHOUSE: &str = include_str!("../../examples/warehouse.sca");
const SWARM: &str = include_str!("../../examples/swarm.sca");
const PHILOSOPHERS: &str = include_str!("../../examples/philosophers.sca");

/// Each lamp may switch or not, so a state has 2^N successors.
const LAMPS: &str = "const N = 60
    for i in 1..N {
      actions { flip[i], stay[i] }
      component Lamp[i] { var x: 0..1 = 0; var y: 0..1 = 0; loop flip[i] do x = 1 - x; loop stay[i] }
    }
    system Main = Lamp[1..N]";

fn map_of(source: &str, check: &str, options: &Options) -> StateMap {
    let mut request = MapRequest::default();
    (request.across, request.up) = ("Floor.x".into(), "Floor.y".into());
    request.check = Some(check.into());
    state_map(source, "Robot", &request, options).unwrap()
}

fn squares(map: &StateMap, wanted: fn(&MapSquare) -> bool) -> Vec<(i64, i64)> {
    let cells = map.cells.iter().flatten().filter(|cell| wanted(cell));
    let mut found: Vec<_> = cells.map(|cell| (cell.x as i64, cell.y as i64)).collect();
    found.sort_unstable();
    found
}

/// Asks the checker about each cell in turn.
fn squares_where(source: &str, condition: &str, options: &Options) -> Vec<(i64, i64)> {
    let mut options = options.clone();
    options.only = Some("probe".into());
    let cells = (0..3).flat_map(|x| (0..3).map(move |y| (x, y)));
    cells
        .filter(|(x, y)| {
            let probe =
                format!("check probe: Robot |= EF (Floor.x == {x} & Floor.y == {y} & {condition})");
            check(&format!("{source}\n{probe}"), &options).unwrap()[0]
                .witness
                .is_some()
        })
        .collect()
}

#[test]
fn a_map_shades_the_cells_in_which_the_checker_finds_a_stranded_robot() {
    let mut sizes = Vec::new();
    for threshold in 0..=5 {
        let options = plain().with_threshold("Battery", threshold);
        let map = map_of(WAREHOUSE, "can_get_home", &options);
        let stranded = squares(&map, |cell| cell.violating > 0);
        assert_eq!(stranded, squares_where(WAREHOUSE, "!EF home", &options));
        assert_eq!(
            squares(&map, |_| true),
            squares_where(WAREHOUSE, "true", &options)
        );
        assert_eq!(squares(&map, |cell| cell.has_goal), [(0, 0)]);
        assert_eq!(
            (map.across, map.goal.as_deref()),
            ((0.0, 2.0), Some("home"))
        );
        sizes.push(stranded.len());
    }
    assert!(sizes[1] == 0 && sizes[2] > 0, "{sizes:?}");
}

#[test]
fn a_map_tells_a_deadlock_from_a_violation_as_the_verdict_does() {
    let source = WAREHOUSE.replace(", wait", "").replace("loop wait", "");
    let options = plain().with_threshold("Battery", 5);
    let map = map_of(&source, "can_get_home", &options);
    assert_eq!(squares(&map, |cell| cell.violating > 0), []);
    assert!(squares(&map, |cell| cell.doomed > 0).contains(&(2, 2)));
}

#[test]
fn a_map_has_an_invariant_only_for_a_check_of_that_form_and_system() {
    let invariant = |check| map_of(WAREHOUSE, check, &plain()).invariant;
    assert_eq!(invariant("can_get_home").unwrap(), "EF home");
    assert_eq!(
        invariant("never_flat").unwrap(),
        "(Battery.level > 0) | home"
    );
    assert_eq!(
        (invariant("can_deliver"), invariant("stays_near")),
        (None, None)
    );
}

#[test]
fn a_map_refuses_an_unknown_axis_and_has_no_cells_for_a_huge_system() {
    let mut request = MapRequest::default();
    (request.across, request.up) = ("Lamp[7].x".into(), "Lamp[7].y".into());
    let map = state_map(LAMPS, "Main", &request, &plain()).unwrap();
    assert_eq!(
        (map.across, map.up, map.cells),
        ((0.0, 1.0), (0.0, 0.0), None)
    );
    request.up = "Lamp[7].z".into();
    let error = state_map(LAMPS, "Main", &request, &plain()).unwrap_err();
    assert_eq!(error.to_string(), "`Main` has no variable `Lamp[7].z`");
}

#[test]
fn a_state_with_too_many_successors_is_drawn_with_a_few_true_ones() {
    let mut options = plain();
    options.ignore_threshold = Some(true);
    let source = LAMPS
        .replace("do x", "@ 1 do x")
        .replace("var y", "threshold 0.1; var y");
    let drawing = draw(&source, "Main", &DrawRequest::default(), &options).unwrap();
    assert!(!drawing.complete && drawing.states.len() > 1);
    assert!(
        drawing
            .states
            .iter()
            .all(|state| state.expandable && !state.deadlock)
    );
    for DrawnTransition { step, .. } in &drawing.transitions {
        let flips = step.action.matches("flip").count();
        let changes = step.state.iter().zip(&step.target).filter(|(a, b)| a != b);
        assert_eq!((step.parts.len(), changes.count()), (60, flips));
        assert!(step.allowed && flips <= 6);
    }
}

#[test]
fn stand_by_loops_fold_into_one_so_that_a_component_stays_whole() {
    let mut request = DrawRequest::default();
    request.folds_stand_by = true;
    let options = plain().with_constant("N", 100);
    let drawing = draw(PHILOSOPHERS, "Diner[0]", &request, &options).unwrap();
    let mut folded: Vec<_> = drawing.transitions.iter().map(|t| t.folded.len()).collect();
    folded.sort_unstable();
    assert!(drawing.complete);
    assert_eq!(folded, [0, 0, 0, 296, 296, 296]);

    // `charge` is a loop too, but only in one cell.
    let floor = draw(WAREHOUSE, "Floor", &request, &plain()).unwrap();
    assert!(floor.transitions.iter().all(|t| t.folded.is_empty()));
}

#[test]
fn a_component_with_variables_is_given_as_it_is_written() {
    let source = "actions { up[0..1], rest }
        for i in 0..1 { component Lift[i] {
          initial idle
          var floor: 0..3 = 1
          idle -> busy: up[i] @ 3 - floor when (floor + i) < 3 # not at the top
                                          && true do floor = floor + 1
          if i == 0 { busy -> idle: up[0] }
          loop rest when false
        } }
        component Plain { initial s; loop rest }
        system One = Lift[0]";
    let written = draw_as_written(source, "Lift[1]", &plain())
        .unwrap()
        .unwrap();
    assert_eq!(written.locations, ["idle", "busy"]);
    assert_eq!(written.start, "idle floor=1");
    let [line, never] = &written.lines[..] else {
        panic!("{written:?}")
    };
    assert_eq!((line.ends, &line.actions[..]), (Some((0, 1)), "up[1]"));
    assert_eq!(
        [&line.preference, &line.guard, &line.updates].map(|text| text.as_deref().unwrap()),
        ["3 - floor", "(floor + 1) < 3 && true", "floor = floor + 1"]
    );
    assert_eq!((never.ends, never.location.line), (None, 8));
    for name in ["Plain", "One"] {
        assert_eq!(draw_as_written(source, name, &plain()).unwrap(), None);
    }
}

#[test]
fn an_automaton_names_halt_where_it_matters() {
    let guards = |groups: &str, halts: &str, formula: &str| {
        let source = format!(
            "{groups} component C {{ initial s; s -> t: a }} system S = C {halts}
             check c: S |= {formula}"
        );
        let automaton = violation_automaton(&source, "c", &only("c")).unwrap();
        Vec::from_iter(automaton.edges.into_iter().map(|edge| edge.guard))
    };
    let (one, two) = (
        "actions { a, b, c, d }",
        "actions { a, b } actions { c, d }",
    );
    for (groups, halts, formula, wanted) in [
        (one, "with halt", "G !halt", "halt"),
        (two, "with halt", "G !halt", "halt"),
        (one, "", "G !halt", "halt"),
        (two, "with halt", "F halt", "!halt"),
        (one, "with halt", "G !(a | halt)", "a | halt"),
        (one, "with halt", "G (a | halt)", "!a & !halt"),
        (
            one,
            "with halt",
            "G !(C.t & (a | halt))",
            "C.t & (a | halt)",
        ),
        (one, "with halt", "G a", "!a"),
        (one, "", "G (a | b | c)", "!(a | b | c)"),
    ] {
        let found = guards(groups, halts, formula);
        assert!(found.contains(&wanted.into()), "{formula}: {found:?}");
    }
}

#[test]
fn exported_pictures_give_preferences_only_where_some_tell_something() {
    let dot = |source, name| export_model(source, name, Format::Dot, &plain()).unwrap();
    assert!(dot(PHILOSOPHERS, "Table").contains("[label=\"left[0]\"]"));
    assert!(dot(PHILOSOPHERS, "never_stuck").contains("halt\"]"));
    assert!(dot(WAREHOUSE, "Battery").contains("east, 0"));
}

#[test]
fn loops_that_a_component_names_are_not_folded_with_its_others() {
    let source = "actions { go, a, b, c, d, e }
        component C { initial s; s -> t: go; loop a, b; loop others }";
    let mut request = DrawRequest::default();
    request.folds_stand_by = true;
    let drawing = draw(source, "C", &request, &plain()).unwrap();
    let loops = drawing.transitions.iter().filter(|t| t.to == 0);
    let mut sizes: Vec<_> = loops.map(|t| (t.is_others, 1 + t.folded.len())).collect();
    sizes.sort_unstable();
    assert_eq!(sizes, [(false, 2), (true, 3)]);
}

#[test]
fn a_map_can_ignore_the_threshold() {
    let mut options = plain().with_threshold("Battery", 0);
    let reached = |options: &Options| squares(&map_of(WAREHOUSE, "can_deliver", options), |_| true);
    assert!(reached(&options).len() < 9);
    options.ignore_threshold = Some(true);
    assert_eq!(reached(&options).len(), 9);
}

#[test]
fn a_standalone_picture_is_exported_without_a_search() {
    let export = |format, target: usize| {
        let placement = serde_json::json!({
            "isStandalone": true,
            "states": [["", [0, 0]], ["", [200, 0]]],
            "shapes": [
                { "lines": ["say \"hi\""], "size": [80, 40], "isDeadlock": true },
                { "lines": ["full"], "size": [40, 40], "start": [[200, -60], [200, -20]] },
            ],
            "curves": [{
                "from": 1, "to": target, "points": [[180, 0], [40, 0]], "label": [110, -20],
                "lines": [["drive"], ["dash"]],
            }],
            "titles": [{ "text": "Rover", "centre": [100, -80], "states": [0, 1] }],
        });
        let mut options = plain();
        options.placement = Some(serde_json::from_value(placement).unwrap());
        export_model(SWARM, "Swarm", format, &options)
    };
    let dot = export(Format::Dot, 0).unwrap();
    for part in [
        r#"0 [label="say \"hi\"", xlabel="deadlock""#,
        "start -> 1",
        r#"1 -> 0 [label="drive"]"#,
        r#"1 -> 0 [label="dash", style=dashed]"#,
        r#"label="Rover""#,
    ] {
        assert!(dot.contains(part), "{part} in {dot}");
    }
    let tikz = export(Format::Tikz, 0).unwrap();
    for part in [
        "deadlock] (s0)",
        r"drive\\\textcolor{gray}{dash}",
        r"\draw (200, -60) -- (200, -20);",
        "Rover}",
    ] {
        assert!(tikz.contains(part), "{part} in {tikz}");
    }
    for format in [Format::Dot, Format::Tikz] {
        let error = export(format, 2).unwrap_err().to_string();
        assert!(error.contains("only to those states"), "{error}");
    }
}
