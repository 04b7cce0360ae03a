//! A line on the terminal that says how far a search is.

use std::io::{IsTerminal, stderr};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use soft_automata::Options;

const INTERVAL: Duration = Duration::from_millis(100);
const EXACT_BELOW: f64 = 1e15;
const ERASE_LINE: &str = "\r\x1b[2K";

/// When the line was last drawn, if it is on the screen.
#[derive(Default)]
pub struct Progress(Arc<Mutex<Option<Instant>>>);

impl Progress {
    pub fn attach(options: &mut Options) -> Self {
        let progress = Self::default();
        if stderr().is_terminal() {
            let (drawn, started) = (Arc::clone(&progress.0), Instant::now());
            options.on_large_progress = Some(Arc::new(move |states| {
                let states = if states < EXACT_BELOW {
                    states.to_string()
                } else {
                    format!("{states:.1e}")
                };
                if let Ok(mut drawn) = drawn.lock()
                    && drawn.unwrap_or(started).elapsed() >= INTERVAL
                {
                    eprint!(
                        "{ERASE_LINE}{states} states explored in {:.1} s",
                        started.elapsed().as_secs_f64()
                    );
                    *drawn = Some(Instant::now());
                }
            }));
        }
        progress
    }

    pub fn clear(&self) {
        if self.0.lock().is_ok_and(|mut drawn| drawn.take().is_some()) {
            eprint!("{ERASE_LINE}");
        }
    }
}
