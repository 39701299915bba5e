//! Ending the process from outside the computation, without leaving a half-written file.

use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::progress;

static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Has `path` removed if the process is stopped.
pub fn remove_on_stop(path: &Path) {
    if let Ok(mut paths) = UNFINISHED.lock() {
        paths.push(path.into());
    }
}

/// No lock is waited for, since the allocator may call this while one is held.
pub fn now(message: &str, status: i32) -> ! {
    static STOPPING: AtomicBool = AtomicBool::new(false);
    if STOPPING.swap(true, Ordering::Relaxed) {
        std::thread::sleep(Duration::from_millis(300));
    } else {
        for path in UNFINISHED.try_lock().iter().flat_map(|paths| paths.iter()) {
            // A finished file has been renamed, and is rightly not found.
            let _ = std::fs::remove_file(path);
        }
        progress::last_words(&format!("{message}{}", progress::so_far()));
    }
    std::process::exit(status)
}

pub fn on_interrupt() {
    // Without a handler the signal still ends the process, only less tidily.
    let _ = ctrlc::set_handler(|| now("interrupted", 130));
}

/// Computations watch the time themselves; this covers reading, printing and single long steps.
pub fn after(timeout: Duration) {
    std::thread::spawn(move || {
        std::thread::sleep(timeout.saturating_add(Duration::from_millis(300)));
        now("error: the time limit was reached", 3)
    });
}
