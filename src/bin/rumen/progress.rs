//! A progress bar on the error stream. It shows only on a terminal, and only once the work has proved long.

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::io::IsTerminal;
use std::time::Duration;

const PATIENCE: Duration = Duration::from_millis(400);
const STEPS: u64 = 1000;

pub struct Progress(ProgressBar);

impl Progress {
    pub fn new() -> Progress {
        let style =
            ProgressStyle::with_template("{elapsed:>4} [{bar:30}] {percent:>3}% {msg}").expect("a valid template");
        Progress(
            ProgressBar::with_draw_target(Some(STEPS), ProgressDrawTarget::hidden())
                .with_style(style.progress_chars("=> ")),
        )
    }

    /// `done` goes from 0 to 1.
    pub fn show(&self, done: f64, message: &str) {
        if self.0.is_hidden() && self.0.elapsed() > PATIENCE && std::io::stderr().is_terminal() {
            self.0.set_draw_target(ProgressDrawTarget::stderr());
        }
        self.0.set_position((done * STEPS as f64) as u64);
        self.0.set_message(message.to_owned());
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}
