//! Ending the process from outside the computation, without leaving a half-written file.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::failure::LIMIT_STATUS;
use super::progress;

/// How long a computation, or another thread that is stopping, is given to end the process itself.
const GRACE: Duration = Duration::from_millis(300);

/// The files to remove if the process is stopped. Whoever holds the lock is not interrupted.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// The status with which any Rust program ends after a panic.
const PANIC_STATUS: i32 = 101;

fn lock_unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs a short `step` that signals and the timeout wait for. It may add to the unfinished files.
pub fn without_interruption<T>(step: impl FnOnce(&mut Vec<PathBuf>) -> T) -> T {
    step(&mut lock_unfinished())
}

/// Stops as soon as no file is being put in its place.
pub fn soon(message: &str, status: i32) -> ! {
    exit(Some(lock_unfinished()), message, status)
}

/// Stops without waiting for the lock, which the thread that calls from the allocator may hold.
pub fn now(message: &str, status: i32) -> ! {
    exit(UNFINISHED.try_lock().ok(), message, status)
}

fn exit(unfinished: Option<MutexGuard<'_, Vec<PathBuf>>>, message: &str, status: i32) -> ! {
    static STOPPING: AtomicBool = AtomicBool::new(false);
    for path in unfinished.iter().flat_map(|paths| paths.iter()) {
        // A finished file has been renamed, and is rightly not found.
        let _ = std::fs::remove_file(path);
    }
    if STOPPING.swap(true, Ordering::Relaxed) {
        std::thread::sleep(GRACE);
    } else {
        // Standard error may be a full pipe, and the message must not hold up the end.
        let _ = std::thread::Builder::new().spawn(move || {
            std::thread::sleep(GRACE);
            std::process::exit(status)
        });
        progress::last_words(&format!("{message}{}", progress::so_far()));
    }
    std::process::exit(status)
}

/// Ends the process soon after `timeout`. Computations watch the time themselves, so this matters
/// only during reading, printing and single long steps.
pub fn after(timeout: Duration) {
    std::thread::spawn(move || {
        std::thread::sleep(timeout.saturating_add(GRACE));
        soon("error: the time limit was reached", LIMIT_STATUS.into())
    });
}

/// Makes a panic remove the unfinished files, since a release build runs no destructor after one.
pub fn on_panic() {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        report(panic);
        now("error: this is a bug in Escalier", PANIC_STATUS)
    }));
}
