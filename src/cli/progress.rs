//! Standard error: a progress bar on a terminal, and notes.

use std::fmt::Display;
use std::io::{IsTerminal, Write, stderr};
use std::sync::{LazyLock, Mutex, OnceLock};
use std::time::{Duration, Instant};

use escalier::Progress;
use indicatif::{ProgressBar, ProgressStyle};

static LATEST: Mutex<Option<Progress>> = Mutex::new(None);
static BAR: OnceLock<ProgressBar> = OnceLock::new();

/// A command that ends sooner than this shows no bar, which would only flicker.
const BAR_DELAY: Duration = Duration::from_millis(300);

/// The lock on the latest progress is tried this many times. It is not waited for, because the thread
/// that holds it may be the one that is stopping the process.
const LOCK_ATTEMPTS: usize = 1000;

/// When the bar may appear. It never does unless standard error is a terminal.
static SHOW_FROM: LazyLock<Option<Instant>> =
    LazyLock::new(|| stderr().is_terminal().then(|| Instant::now() + BAR_DELAY));

pub fn observe(progress: Progress) {
    let Ok(mut latest) = LATEST.try_lock() else {
        return;
    };
    let before = latest.replace(progress);
    if SHOW_FROM.is_none_or(|from| Instant::now() < from) {
        return;
    }
    let is_new = BAR.get().is_none() || before.is_none_or(|before| before.stage != progress.stage);
    let bar = BAR.get_or_init(ProgressBar::no_length);
    if is_new {
        let template = if progress.total.is_some() {
            "{elapsed:>4} [{bar:30}] {pos}/{len} {msg}"
        } else {
            "{elapsed:>4} {pos} {msg}"
        };
        if let Ok(style) = ProgressStyle::with_template(template) {
            bar.set_style(style.progress_chars("=> "));
        }
        bar.set_message(progress.stage);
    }
    bar.update(|state| {
        state.set_len(progress.total.unwrap_or(0));
        state.set_pos(progress.done);
    });
}

/// How far the work had come, to end a message with.
pub fn so_far() -> String {
    let latest = (0..LOCK_ATTEMPTS)
        .find_map(|_| LATEST.try_lock().ok())
        .and_then(|latest| *latest);
    let Some(progress) = latest else {
        return String::new();
    };
    let hint = if progress.stage.ends_with("for the conditions") {
        ", which --no-conditions skips"
    } else {
        ""
    };
    format!(" after {progress}{hint}")
}

pub fn clear() {
    if let Some(bar) = BAR.get() {
        bar.finish_and_clear();
    }
}

/// A line on standard error. If that is closed, there is nowhere left to complain.
pub fn note(message: impl Display) {
    let write = || drop(writeln!(stderr(), "{message}"));
    BAR.get().map_or_else(write, |bar| bar.suspend(write));
}

/// A note that does not wait for the bar, which an interrupted thread may hold.
pub fn last_words(message: &str) {
    let erase = if BAR.get().is_some() { "\r\x1b[2K" } else { "" };
    let _ = writeln!(stderr(), "{erase}{message}");
}
