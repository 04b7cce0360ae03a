//! Random edits of a model, word by word or line by line, as a user might make them.

use fastrand::Rng;

const STRAYS: &str = "{|}|(|)|[|]|:|@|!|#|\r|🚁|\u{301}|0|1|99|inf |halt |best |worst |X |F |G |\
                      captures |composable |true U |false <-> | with halt|threshold 1 |keep |\
                      A |E |EF |AG |F[0..2] |.|,|..| when x > 0| do x = 1|var x: 0..2 = 0;|loop others;| with best|\
                      prop p = |count(|:=|/|==";

pub fn garbled(rng: &mut Rng, source: &str) -> String {
    let mut pieces: Vec<_> = if rng.usize(..4) == 0 {
        source.split_inclusive('\n').collect()
    } else {
        source
            .split_inclusive(|c: char| !c.is_alphanumeric())
            .collect()
    };
    let strays: Vec<_> = STRAYS.split('|').collect();
    for _ in 0..rng.usize(1..4) {
        if pieces.is_empty() {
            break;
        }
        let (here, there) = (rng.usize(..pieces.len()), rng.usize(..pieces.len()));
        match rng.usize(..6) {
            0 => drop(pieces.remove(here)),
            1 => pieces.insert(here, pieces[there]),
            2 => pieces.swap(here, there),
            3 => pieces[here] = pieces[there],
            _ => pieces.insert(here, strays[rng.usize(..strays.len())]),
        }
    }
    pieces.concat()
}
