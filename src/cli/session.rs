//! What every command shares: limits, the seed, and where the result goes.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::Args;
use escalier::{Kernel, Options, Statistics};

use super::output::{Access, check_writable, is_same_file, write_to};
use super::{Failure, Result, allocator, progress, signals, stop};

#[derive(Args)]
#[command(next_help_heading = "Options for every command")]
pub struct Common {
    /// Write the result to FILE, whole or not at all
    #[arg(short, long, global = true, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Threads to use [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Seed every random choice [default: 0; for keys, the system's random source]
    #[arg(long, global = true, value_name = "N")]
    seed: Option<u64>,
    /// Stop with status 3 after this long
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Stop with status 3 rather than use more memory, such as 500M or 2G
    #[arg(long, global = true, value_name = "SIZE", value_parser = size)]
    max_memory: Option<u64>,
    /// Report the work done on standard error
    #[arg(long, global = true)]
    stats: bool,
}

pub fn seconds(text: &str) -> std::result::Result<Duration, String> {
    let seconds = text.parse().ok().filter(|seconds: &f64| *seconds >= 0.0);
    let seconds = seconds.ok_or("expected a number of seconds, not below zero")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

/// The bytes in a size such as `500M`, `2GB` or `2GiB`. Each unit is 1024 of the one before.
fn size(text: &str) -> std::result::Result<u64, String> {
    let upper = text.to_ascii_uppercase();
    let text = upper.trim_end_matches('B').trim_end_matches('I');
    let mut units = ["K", "M", "G", "T"].into_iter().zip(1..);
    let scaled = units.find_map(|(unit, power)| Some((text.strip_suffix(unit)?, power)));
    let (number, power) = scaled.unwrap_or((text, 0));
    match number.trim().parse::<f64>() {
        Ok(number) if number > 0.0 => Ok((number * 1024f64.powi(power)) as u64),
        _ => Err("expected a size such as 500M or 2G".into()),
    }
}

/// Refuses a value of `ESCALIER_KERNEL` that the engine could not honour.
fn check_kernel() -> Result {
    let wanted = std::env::var("ESCALIER_KERNEL").unwrap_or_default();
    if wanted.is_empty() || wanted == Kernel::active().name() {
        return Ok(());
    }
    let names: Vec<_> = Kernel::available().into_iter().map(Kernel::name).collect();
    Err(Failure::input(format!(
        "ESCALIER_KERNEL must be one of {} on this processor",
        names.join(", ")
    )))
}

/// The running command's options for the engine, and its way to write a result.
pub struct Session {
    pub options: Options,
    common: Common,
    started: Instant,
}

impl Session {
    pub fn start(common: Common) -> Result<Self> {
        let mut options = Options::new()
            .with_seed(common.seed.unwrap_or(0))
            .with_progress(progress::observe);
        check_kernel()?;
        signals::watch();
        if let Some(path) = &common.output {
            check_writable(path)?;
        }
        allocator::return_large_blocks();
        // As one of the workers, this thread need not sleep and wake at each parallel step.
        let pool = rayon::ThreadPoolBuilder::new().num_threads(common.threads.unwrap_or(0).into());
        pool.use_current_thread()
            .build_global()
            .map_err(Failure::input)?;
        if let Some(timeout) = common.timeout {
            options = options.with_timeout(timeout);
            stop::after(timeout);
        }
        if let Some(bytes) = common.max_memory {
            options = options.with_memory_limit(bytes);
            allocator::set_limit(bytes);
        }
        Ok(Self {
            options,
            common,
            started: Instant::now(),
        })
    }

    pub fn given_seed(&self) -> Option<u64> {
        self.common.seed
    }

    pub fn wants_statistics(&self) -> bool {
        self.common.stats
    }

    pub fn output_path(&self) -> Option<&Path> {
        self.common.output.as_deref()
    }

    /// Refuses a destination for `--svg` that cannot be written, or that the result would replace.
    pub fn check_picture_path(&self, path: Option<&Path>) -> Result {
        self.check_further_paths(&[("--svg", path)])
    }

    /// The same for the destinations that several flags name, none of which may replace another.
    pub fn check_further_paths(&self, paths: &[(&str, Option<&Path>)]) -> Result {
        let mut earlier = Vec::from_iter(self.output_path().map(|path| ("-o", path)));
        for &(flag, path) in paths {
            let Some(path) = path else { continue };
            if let Some((rival, _)) = earlier.iter().find(|(_, other)| is_same_file(other, path)) {
                let message = format!("{rival} and {flag} both name {}", path.display());
                return Err(Failure::Input(message));
            }
            check_writable(path)?;
            earlier.push((flag, path));
        }
        Ok(())
    }

    /// Writes the command's result.
    pub fn write(&self, write: impl FnOnce(&mut dyn Write) -> Result) -> Result {
        write_to(self.output_path(), Access::Usual, write)?;
        if self.common.stats {
            let seconds = self.started.elapsed().as_secs_f64();
            progress::note(format_args!("time: {seconds:.3} s"));
        }
        Ok(())
    }

    pub fn print(&self, text: impl std::fmt::Display) -> Result {
        self.write(|out| Ok(writeln!(out, "{text}")?))
    }

    pub fn print_json(&self, value: serde_json::Value) -> Result {
        self.print(format_args!("{value:#}"))
    }

    /// Reports some work if asked to, with the number of `elements` if it gave a basis.
    pub fn report(&self, statistics: &Statistics, elements: Option<usize>) {
        if !self.common.stats {
            return;
        }
        let Statistics {
            route,
            pairs,
            zero_reductions,
            matrices,
            largest_matrix: (rows, columns),
            primes,
            ..
        } = statistics;
        progress::note(format_args!("route: {}", route.join(", ")));
        if let Some(elements) = elements {
            progress::note(format_args!("elements: {elements}"));
        }
        progress::note(format_args!(
            "pairs: {pairs}\nreductions to zero: {zero_reductions}"
        ));
        if *matrices > 0 {
            progress::note(format_args!(
                "matrices: {matrices}, the largest {rows} x {columns}"
            ));
        }
        if *primes > 0 {
            progress::note(format_args!("primes: {primes}"));
        }
        progress::note(format_args!(
            "kernel: {}\nthreads: {}",
            Kernel::active().name(),
            rayon::current_num_threads()
        ));
    }
}
