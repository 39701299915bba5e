//! The error rates of a simulation as they are stored, and the merging of a run that was split.
//!
//! A long [`Simulation`] can be split into shards for several machines. Each trial has its own random
//! stream, so the shards' counts add up to exactly those of the unsplit run.
//!
//! ```
//! use escalier::Options;
//! use escalier::coding::{Code, Method};
//! use escalier::rates::{Noise, Shard, Shards, Simulation};
//!
//! let options = Options::new();
//! let code: Code = "hamming:3".parse()?;
//! let simulation = Simulation::new(&code, "hamming:3", Method::Auto, Noise::Symmetric, 100);
//! let mut shards = Shards::default();
//! for number in [1, 2] {
//!     for record in simulation.run(&[0.1], Shard::new(number, 2)?, &options)? {
//!         shards.add(record)?;
//!     }
//! }
//! assert_eq!(shards.into_whole()?, simulation.run(&[0.1], Shard::WHOLE, &options)?);
//! # Ok::<(), escalier::front::Error>(())
//! ```

mod record;
mod shards;
mod simulation;

pub use record::{Record, Shard};
pub use shards::Shards;
pub use simulation::{Noise, Simulation};
