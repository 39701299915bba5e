//! Running long work beside the interpreter.
//!
//! The work runs on other threads. The calling thread lets go of the interpreter, and wakes now and then to look at
//! signals and limits and to report progress. To stop the work, it sets the flag that the engine watches.

mod pools;

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use escalier::{Algorithm, NormalStrategy, Options, Progress};
use pyo3::prelude::*;

use self::pools::Pool;
use crate::failure::exceptions::{InternalError, SizeLimitError, TimeLimitError};
use crate::failure::{Failure, Result, guard};

/// The calling thread wakes this often.
const POLL_INTERVAL: Duration = Duration::from_millis(50);

/// Work that has not seen its flag after this long is left to end by itself.
const GRACE: Duration = Duration::from_millis(300);

/// Once it is set, the work that watches it ends.
pub type StopFlag = Arc<AtomicBool>;

/// The settings and limits of one call from Python. Its clock starts when it is made.
#[pyclass(frozen)]
pub struct Call {
    options: Options,
    deadline: Option<Instant>,
    /// The resident bytes that the process may reach.
    memory_ceiling: Option<u64>,
    threads: usize,
    on_progress: Option<Py<PyAny>>,
    latest: Arc<Mutex<Option<Progress>>>,
    notes: Notes,
}

/// What readers have guessed, which becomes warnings when the work is done.
#[derive(Clone, Default)]
pub struct Notes(Arc<Mutex<Vec<String>>>);

impl Notes {
    pub fn add(&self, note: &str) {
        self.0
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .push(note.into());
    }

    pub fn listener(self) -> impl Fn(&str) + Send + Sync + 'static {
        move |note| self.add(note)
    }

    fn warn(&self, py: Python) -> PyResult<()> {
        let notes = std::mem::take(&mut *self.0.lock().unwrap_or_else(PoisonError::into_inner));
        for note in notes {
            py.import("escalier.errors")?
                .call_method1("_warn", (note,))?;
        }
        Ok(())
    }
}

#[pymethods]
impl Call {
    #[new]
    #[expect(clippy::too_many_arguments, reason = "each is a keyword in Python")]
    fn new(
        timeout: Option<f64>,
        max_memory: Option<u64>,
        threads: usize,
        seed: u64,
        certify: bool,
        conditions: bool,
        on_progress: Option<Py<PyAny>>,
        algorithm: &str,
        selection: &str,
    ) -> Result<Self> {
        let latest = Arc::new(Mutex::new(None));
        let slot = latest.clone();
        let observe = move |progress| {
            // Another thread that holds the slot has news as fresh.
            if let Ok(mut slot) = slot.try_lock() {
                *slot = Some(progress);
            }
        };
        let mut options = Options::new()
            .with_seed(seed)
            .with_certify(certify)
            .with_conditions(conditions)
            .with_algorithm(algorithm_named(algorithm)?)
            .with_progress(observe);
        match selection {
            "sugar" => {}
            "normal" => options = options.with_selection(NormalStrategy),
            _ => return Err(Failure::input("the selections are sugar and normal")),
        }
        if let Some(bytes) = max_memory {
            options = options.with_memory_limit(bytes);
        }
        Ok(Self {
            options,
            deadline: timeout.and_then(|seconds| Instant::now().checked_add(duration(seconds))),
            memory_ceiling: max_memory.map(|bytes| bytes.saturating_add(resident_bytes())),
            threads,
            on_progress,
            latest,
            notes: Notes::default(),
        })
    }
}

impl Call {
    pub fn notes(&self) -> Notes {
        self.notes.clone()
    }

    /// Runs `work`, and gives it up at Ctrl-C or a limit even if it is in a step that does not look at its flag.
    pub fn run<T: Send + 'static, E: Into<Failure>>(
        &self,
        py: Python,
        work: impl FnOnce(&Options) -> std::result::Result<T, E> + Send + 'static,
    ) -> Result<T> {
        self.run_watching(py, &StopFlag::default(), work)
    }

    /// The same with a `flag` that the work's result may keep watching, as a decoder does.
    pub fn run_watching<T: Send + 'static, E: Into<Failure>>(
        &self,
        py: Python,
        flag: &StopFlag,
        work: impl FnOnce(&Options) -> std::result::Result<T, E> + Send + 'static,
    ) -> Result<T> {
        self.check_time()?;
        let pool = Pool::take(self.threads)?;
        let options = self.options.clone().with_cancellation(flag.clone());
        let (sender, mut receiver) = mpsc::channel();
        pool.threads
            .spawn(move || drop(sender.send(guard(|| work(&options)))));
        match self.wait(py, &mut receiver, flag) {
            Ok(result) => {
                pool.release();
                self.notes.warn(py)?;
                result
            }
            Err(reason) => {
                py.detach(move || drop(receiver.recv_timeout(GRACE)));
                Err(reason)
            }
        }
    }

    /// The same for `work` that borrows from the caller, and so must be waited for.
    pub fn run_borrowing<T: Send>(
        &self,
        py: Python,
        flag: &StopFlag,
        work: impl FnOnce(&Options) -> Result<T> + Send,
    ) -> Result<T> {
        self.check_time()?;
        let pool = Pool::take(self.threads)?;
        let options = self.options.clone().with_cancellation(flag.clone());
        let (sender, mut receiver) = mpsc::channel();
        let result = pool.threads.in_place_scope(|scope| {
            scope.spawn(move |_| drop(sender.send(guard(|| work(&options)))));
            let outcome = self.wait(py, &mut receiver, flag);
            if outcome.is_err() {
                py.detach(move || drop(receiver.recv()));
            }
            outcome?
        });
        pool.release();
        result
    }

    /// What the work sent, or else the reason to stop it. The `flag` is then set.
    fn wait<T: Send>(&self, py: Python, receiver: &mut Receiver<T>, flag: &StopFlag) -> Result<T> {
        loop {
            let left = self
                .deadline
                .map(|deadline| deadline.saturating_duration_since(Instant::now()));
            let pause = left.map_or(POLL_INTERVAL, |left| left.min(POLL_INTERVAL));
            let receiver = &mut *receiver;
            match py.detach(move || receiver.recv_timeout(pause)) {
                Ok(result) => return Ok(result),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(InternalError::new_err("the work ended without a result").into());
                }
            }
            self.look_around(py)
                .inspect_err(|_| flag.store(true, Ordering::Relaxed))?;
        }
    }

    fn look_around(&self, py: Python) -> Result<()> {
        py.check_signals()?;
        self.check_time()?;
        if self
            .memory_ceiling
            .is_some_and(|ceiling| resident_bytes() > ceiling)
        {
            let message = format!("the memory limit was reached{}", self.so_far());
            return Err(SizeLimitError::new_err(message).into());
        }
        if let Some((callback, progress)) = self.on_progress.as_ref().zip(self.progress()) {
            callback.call1(py, (progress.stage, progress.done, progress.total))?;
        }
        Ok(())
    }

    fn check_time(&self) -> Result<()> {
        if self
            .deadline
            .is_some_and(|deadline| Instant::now() >= deadline)
        {
            let message = format!("{}{}", escalier::Error::Timeout, self.so_far());
            return Err(TimeLimitError::new_err(message).into());
        }
        Ok(())
    }

    fn progress(&self) -> Option<Progress> {
        *self.latest.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// How far the work had come, to end a message with.
    fn so_far(&self) -> String {
        let words = |progress| format!(" after {progress}");
        self.progress().map(words).unwrap_or_default()
    }
}

/// So many `seconds`, or the longest time there is.
pub fn duration(seconds: f64) -> Duration {
    Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)
}

fn resident_bytes() -> u64 {
    memory_stats::memory_stats().map_or(0, |memory| memory.physical_mem as u64)
}

fn algorithm_named(name: &str) -> Result<Algorithm> {
    Ok(match name {
        "auto" => Algorithm::Auto,
        "f4" => Algorithm::F4,
        "buchberger" => Algorithm::Buchberger,
        "fglm" => Algorithm::Fglm,
        "walk" => Algorithm::Walk,
        _ => {
            return Err(Failure::input(
                "the algorithms are auto, f4, buchberger, fglm and walk",
            ));
        }
    })
}
