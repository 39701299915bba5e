//! Adding up the shards of a simulation.

use std::collections::{BTreeSet, HashMap};

use escalier_coding::simulation::Counts;

use super::record::{Record, Shard};
use crate::front::{Error, InFile, Result};
use crate::read::{self, Source};

/// The sum so far at each point of one run.
#[derive(Clone, Debug, Default)]
pub struct Shards {
    sums: Vec<Sum>,
    /// The index of each point's sum, by the bits of its parameter.
    indices: HashMap<u64, usize>,
}

#[derive(Clone, Debug)]
struct Sum {
    first: Record,
    counts: Counts,
    /// The numbers of the shards that have been added.
    seen: BTreeSet<u32>,
}

impl Shards {
    /// Adds every record of a file that [`read::rates()`] can read.
    pub fn read(&mut self, source: Source) -> Result<()> {
        let name = source.name().to_owned();
        for record in read::rates(source)? {
            self.add(record).in_file(&name)?;
        }
        Ok(())
    }

    /// Adds one record. It must be of the same run as the others, and must not repeat one.
    pub fn add(&mut self, record: Record) -> Result<()> {
        if !record.is_consistent() {
            let message = format!("the counts at {} contradict each other", record.parameter);
            return Err(Error::Inconsistent(message));
        }
        if let Some(sum) = self.sums.first()
            && !sum.first.is_of_same_run(&record)
        {
            let message = "the code, method, channel, seed, trials or number of shards differs \
                           from the first file's";
            return Err(Error::Inconsistent(message.into()));
        }
        let sum = self.sum_at(&record);
        if !sum.seen.insert(record.shard) {
            let message = format!("shard {} is given twice", record.shard);
            return Err(Error::Inconsistent(message));
        }
        sum.counts = sum.counts + record.counts();
        Ok(())
    }

    /// The records of the unsplit run. It is an error if any point lacks a shard.
    pub fn into_whole(self) -> Result<Vec<Record>> {
        self.sums.into_iter().map(Sum::into_whole).collect()
    }

    /// The sum at the point of `record`, which is started if the point is new.
    fn sum_at(&mut self, record: &Record) -> &mut Sum {
        let key = record.parameter.to_bits();
        let index = *self.indices.entry(key).or_insert(self.sums.len());
        if index == self.sums.len() {
            self.sums.push(Sum {
                first: record.clone(),
                counts: Counts::default(),
                seen: BTreeSet::new(),
            });
        }
        &mut self.sums[index]
    }
}

impl Sum {
    fn into_whole(self) -> Result<Record> {
        let mut record = self.first;
        let count = record.shards;
        if let Some(missing) = (1..=count).find(|number| !self.seen.contains(number)) {
            let message = format!(
                "shard {missing}/{count} is missing at the parameter {}",
                record.parameter
            );
            return Err(Error::Inconsistent(message));
        }
        record.set_shard(Shard::WHOLE);
        record.set_counts(self.counts);
        Ok(record)
    }
}
