//! The one value that steers every long computation.

use std::any::Any;
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::{Duration, Instant};

use crate::error::{Error, Result};

const MEBIBYTE: u64 = 1 << 20;
const GIBIBYTE: u64 = 1 << 30;

/// The memory limit unless one is set, so that hopeless work is refused before it starts.
const DEFAULT_MEMORY_LIMIT: u64 = 8 * GIBIBYTE;

/// Messages give larger sizes as powers of two, since their digits would say nothing more.
const LARGEST_SIZE_IN_DIGITS: u64 = 1 << 50;

/// The route to a Gröbner basis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// Chosen from the structure of the ideal and the order.
    #[default]
    Auto,
    /// Faugère's F4, directly in the ring's order.
    F4,
    /// Buchberger's algorithm, directly in the ring's order.
    Buchberger,
    /// An easy order first, then FGLM. The ideal must be zero-dimensional.
    Fglm,
    /// An easy order first, then the Gröbner walk.
    Walk,
}

/// How far a computation has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// What is being counted, such as `"pairs"`: a label for people to read.
    pub stage: &'static str,
    /// How many are finished.
    pub done: u64,
    /// How many there are, as far as is known now.
    pub total: Option<u64>,
}

/// What is finished, as in "3 pairs".
impl fmt::Display for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.done {
            1 => write!(f, "one of the {}", self.stage),
            done => write!(f, "{done} {}", self.stage),
        }
    }
}

/// One step towards a basis: a matrix of F4, or a pair of Buchberger's algorithm.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The degree of the pairs. It is their sugar, unless F4 runs under a graded order.
    pub degree: u64,
    /// How many critical pairs were reduced.
    pub pairs: u64,
    /// The rows and columns of the matrix, if there was one.
    pub matrix: Option<(usize, usize)>,
    /// How many reductions gave zero.
    pub zero_reductions: u64,
    /// How many elements the basis has after the step, without those that have become redundant.
    pub basis_size: usize,
}

type Observer<T> = Arc<dyn Fn(T) + Send + Sync>;

/// Records whether a computation that checks a result made any random choice.
#[derive(Default)]
pub(crate) struct Audit {
    has_drawn: AtomicBool,
}

impl Audit {
    /// Records that a random choice was made.
    pub(crate) fn note_draw(&self) {
        self.has_drawn.store(true, Ordering::Relaxed);
    }

    /// Whether any random choice was made.
    pub(crate) fn has_drawn(&self) -> bool {
        self.has_drawn.load(Ordering::Relaxed)
    }
}

/// Counts the work of one runner in a race, in steps of about a nanosecond.
#[derive(Default)]
pub(crate) struct Meter {
    pub(crate) spent: AtomicU64,
    /// The runner's turn ends when it has spent this much.
    pub(crate) turn_end: AtomicU64,
    /// Each step counts against the runner as this many more.
    pub(crate) penalty: AtomicU64,
    /// The bits of the share of its last tries that gave something new, as a float.
    pub(crate) last_yield: AtomicU64,
    /// Work past this fails as if the time were up.
    pub(crate) limit: Option<Allowance>,
    /// The estimated bytes that the runner keeps to its end, and those of its present step.
    pub(crate) lasting_bytes: AtomicU64,
    pub(crate) passing_bytes: AtomicU64,
}

/// The most that a trial may take.
#[derive(Clone, Copy)]
pub(crate) struct Allowance {
    pub(crate) steps: u64,
    pub(crate) bytes: u64,
}

impl Meter {
    pub(crate) fn bytes(&self) -> u64 {
        self.lasting_bytes.load(Ordering::Relaxed) + self.passing_bytes.load(Ordering::Relaxed)
    }

    fn is_overdrawn(&self) -> bool {
        self.limit.is_some_and(|limit| {
            self.spent.load(Ordering::Relaxed) > limit.steps || self.bytes() > limit.bytes
        })
    }
}

/// The algorithm, seed, limits, cancellation flag and progress callback of a computation.
///
/// Work runs on the current rayon pool; results do not depend on its size.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{Algorithm, Options};
/// use std::time::Duration;
///
/// let options = Options::new().with_algorithm(Algorithm::F4).with_timeout(Duration::from_secs(60));
/// assert!(options.check().is_ok());
/// ```
#[derive(Clone, Default)]
pub struct Options {
    pub(crate) algorithm: Algorithm,
    pub(crate) certify: bool,
    pub(crate) skips_conditions: bool,
    pub(crate) audit: Option<Arc<Audit>>,
    pub(crate) meter: Option<Arc<Meter>>,
    seed: u64,
    deadline: Option<Instant>,
    memory_limit: Option<u64>,
    cancelled: Option<Arc<AtomicBool>>,
    /// It cancels one part of the work, whose result is then ignored.
    pub(crate) abandoned: Option<Arc<AtomicBool>>,
    observer: Option<Observer<Progress>>,
    step_observer: Option<Observer<Step>>,
    /// The strategy that selects pairs. Its trait speaks of monomials, which this layer does not
    /// know, so `groebner/pairs/selection.rs` stores and retrieves it.
    pub(crate) selection: Option<Arc<dyn Any + Send + Sync>>,
}

impl Options {
    /// The defaults: automatic route, seed 0, no time limit.
    pub fn new() -> Self {
        Self::default()
    }

    /// Fixes the route to a Gröbner basis.
    pub fn with_algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Asks for a result whose correctness owes nothing to chance.
    pub fn with_certify(self, certify: bool) -> Self {
        Self { certify, ..self }
    }

    /// Whether a basis over parameters comes with its [conditions](crate::GroebnerBasis::conditions). By
    /// default it does. They can cost more than the basis.
    pub fn with_conditions(self, is_wanted: bool) -> Self {
        Self {
            skips_conditions: !is_wanted,
            ..self
        }
    }

    /// These options for a basis that only serves to answer another question.
    pub(crate) fn without_conditions(&self) -> Self {
        self.clone().with_conditions(false)
    }

    /// These options for work whose steps are not those of the basis.
    pub(crate) fn without_steps(&self) -> Self {
        Self {
            step_observer: None,
            ..self.clone()
        }
    }

    /// Seeds every random choice. Those on which a result's truth rests also depend on a
    /// cryptographic hash of the input, so the seed need not be secret.
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Stops with [`Error::Timeout`] this long from now, or at an earlier limit already set. The
    /// clock starts at this call, and all work under these options and their clones shares it.
    pub fn with_timeout(self, timeout: Duration) -> Self {
        // A deadline too distant for the clock to represent is no deadline.
        let deadline = match (self.deadline, Instant::now().checked_add(timeout)) {
            (Some(old), Some(new)) => Some(old.min(new)),
            (old, new) => old.or(new),
        };
        Self { deadline, ..self }
    }

    /// Refuses, with [`Error::TooLarge`], work known in advance to need more bytes than this.
    /// The default is 8 GiB.
    pub fn with_memory_limit(self, bytes: u64) -> Self {
        Self {
            memory_limit: Some(bytes),
            ..self
        }
    }

    /// Stops with [`Error::Cancelled`] once `flag` is set.
    pub fn with_cancellation(self, flag: Arc<AtomicBool>) -> Self {
        Self {
            cancelled: Some(flag),
            ..self
        }
    }

    /// Calls `observer` as work proceeds, possibly from several threads.
    pub fn with_progress(self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self {
            observer: Some(Arc::new(observer)),
            ..self
        }
    }

    /// Calls `observer` after each step of F4 or of Buchberger's algorithm. Over Q, F4's steps are those
    /// at the first prime. Under [`Algorithm::Auto`], the steps of rival routes are mingled.
    pub fn with_steps(self, observer: impl Fn(Step) + Send + Sync + 'static) -> Self {
        Self {
            step_observer: Some(Arc::new(observer)),
            ..self
        }
    }

    /// The same limits with no reports of progress or steps, for the inner parts of a longer job.
    pub fn quiet(&self) -> Self {
        Self {
            observer: None,
            step_observer: None,
            ..self.clone()
        }
    }

    /// The seed.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// Fails if the time is up or the work was cancelled.
    pub fn check(&self) -> Result<()> {
        let mut flags = self.cancelled.iter().chain(&self.abandoned);
        if flags.any(|flag| flag.load(Ordering::Relaxed)) {
            return Err(Error::Cancelled);
        }
        if let Some(meter) = &self.meter
            && meter.is_overdrawn()
        {
            return Err(Error::Timeout);
        }
        match self.deadline {
            Some(deadline) if Instant::now() >= deadline => Err(Error::Timeout),
            _ => Ok(()),
        }
    }

    /// Tells the observer how far the work is, then [checks](Self::check) the limits.
    pub fn report(&self, stage: &'static str, done: u64, total: Option<u64>) -> Result<()> {
        if let Some(observer) = &self.observer {
            observer(Progress { stage, done, total });
        }
        self.check()
    }

    /// Tells of a `step`, which is worked out only if it is wanted.
    pub(crate) fn report_step(&self, step: impl FnOnce() -> Step) {
        if let Some(observer) = &self.step_observer {
            observer(step());
        }
    }

    pub(crate) fn memory_limit(&self) -> u64 {
        self.memory_limit.unwrap_or(DEFAULT_MEMORY_LIMIT)
    }

    /// Fails if `what`, estimated at `bytes`, does not fit in the memory limit.
    pub fn check_memory(&self, what: impl fmt::Display, bytes: f64) -> Result<()> {
        let limit = self.memory_limit() as f64;
        if bytes <= limit {
            return Ok(());
        }
        let needed = format_size(bytes);
        let limit = format_size(limit);
        Err(Error::TooLarge(format!(
            "{what} would need about {needed}, over the limit of {limit}"
        )))
    }

    /// These options for an auxiliary ideal. It may have positive dimension, so FGLM is not forced.
    pub(crate) fn in_any_dimension(&self) -> Self {
        match self.algorithm {
            Algorithm::Fglm => self.clone().with_algorithm(Algorithm::Auto),
            _ => self.clone(),
        }
    }
}

/// A number of bytes as a message shows it.
fn format_size(bytes: f64) -> String {
    let bits = bytes.log2();
    if bits < GIBIBYTE.ilog2().into() {
        format!("{:.1} MiB", bytes / MEBIBYTE as f64)
    } else if bits < LARGEST_SIZE_IN_DIGITS.ilog2().into() {
        format!("{:.1} GiB", bytes / GIBIBYTE as f64)
    } else {
        // An estimate may have overflowed to infinity.
        let exponent = bits.min(f64::MAX_EXP.into()).floor();
        format!("2^{exponent:.0} bytes or more")
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("algorithm", &self.algorithm)
            .field("certify", &self.certify)
            .field("seed", &self.seed)
            .field("deadline", &self.deadline)
            .finish_non_exhaustive()
    }
}
