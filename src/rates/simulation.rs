//! A simulation over a sweep of one channel's parameter.

use escalier_algebra::Options;
use escalier_coding::simulation::{Channel, simulate};
use escalier_coding::{Code, Method};

use super::record::{Record, Run, Shard};
use crate::front::Result;

/// A kind of channel, whose parameter is yet to be given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Noise {
    /// The symmetric channel, whose parameter is the crossover probability.
    Symmetric,
    /// Gaussian noise on ±1, whose parameter is Eb/N0 in dB. The decoder sees the real values if it can use them.
    Gaussian,
    /// The same, but each bit is decided before decoding.
    HardGaussian,
}

impl Noise {
    /// Values of the parameter that span the useful range of a short code.
    #[doc(hidden)]
    pub fn usual_parameters(self) -> &'static [f64] {
        match self {
            Self::Symmetric => &[0.01, 0.02, 0.05, 0.1],
            Self::Gaussian | Self::HardGaussian => &[0.0, 1.0, 2.0, 3.0, 4.0, 5.0],
        }
    }
}

/// What is simulated. The seed is that of the options.
#[derive(Clone, Copy, Debug)]
pub struct Simulation<'a> {
    code: &'a Code,
    label: &'a str,
    method: Method,
    noise: Noise,
    trials: u64,
}

impl<'a> Simulation<'a> {
    /// A run of this many `trials` at each point, whose records call the `code` by this `label`.
    pub fn new(code: &'a Code, label: &'a str, method: Method, noise: Noise, trials: u64) -> Self {
        Self {
            code,
            label,
            method,
            noise,
            trials,
        }
    }

    /// The record of one `shard` at each of the `parameters`.
    pub fn run(&self, parameters: &[f64], shard: Shard, options: &Options) -> Result<Vec<Record>> {
        let is_binary = self.code.field().largest() == 1;
        let is_soft = self.noise == Noise::Gaussian && is_binary && self.method.has_soft_form();
        let (name, channel): (&str, fn(f64) -> Channel) = match self.noise {
            Noise::Symmetric => ("bsc", Channel::Symmetric),
            _ if is_soft => ("awgn", Channel::SoftGaussian),
            _ => ("awgn-hard", Channel::HardGaussian),
        };
        let decoder = if is_soft {
            self.code.soft_decoder(self.method, options)?
        } else {
            self.code.decoder(self.method, options)?
        };
        let run = Run::new(
            self.label,
            &self.method.to_string(),
            name,
            options.seed(),
            self.trials,
        );
        let mut records = Vec::new();
        for &parameter in parameters {
            let trials = run.trials_of(shard);
            let counts = simulate(self.code, &*decoder, channel(parameter), trials, options)?;
            records.push(run.record(shard, parameter, counts));
        }
        Ok(records)
    }
}
