//! Progress bars, which appear only on a terminal and only once the work has proved long.

use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

const PATIENCE: Duration = Duration::from_millis(300);

/// A bar on standard error. It is erased when it is full or dropped.
pub(crate) struct Bar {
    bar: ProgressBar,
    start: Instant,
}

impl Bar {
    pub(crate) fn new() -> Self {
        let template = "{msg} {wide_bar} {human_pos}/{human_len} {elapsed}";
        let style = ProgressStyle::with_template(template).expect("the template is well formed");
        Self { bar: ProgressBar::hidden().with_style(style), start: Instant::now() }
    }

    pub(crate) fn show(&self, work: &'static str, done: u64, total: u64) {
        if done >= total {
            self.bar.finish_and_clear();
        } else if self.start.elapsed() > PATIENCE {
            if self.bar.is_hidden() {
                self.bar.set_draw_target(ProgressDrawTarget::stderr());
            }
            if self.bar.is_finished() {
                self.bar.reset();
            }
            self.bar.set_message(work);
            self.bar.update(|state| {
                state.set_len(total);
                state.set_pos(done);
            });
        }
    }
}
