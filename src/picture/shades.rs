//! Colours that stand for numbers, and the key to them.

use itertools::Itertools;

use super::canvas::{Picture, Point, Style};

/// The colours run through these from the least number to the greatest. Ink can be read on all of them.
const RAMP: [[f64; 3]; 4] = [
    [255.0, 255.0, 217.0],
    [254.0, 217.0, 118.0],
    [253.0, 141.0, 60.0],
    [214.0, 58.0, 70.0],
];

/// A key shows at most this many of the numbers.
const MOST_SWATCHES: usize = 10;

/// A colour for each of some numbers.
pub(super) struct Shades {
    /// Each number once, in increasing sequence.
    values: Vec<u64>,
}

impl Shades {
    pub(super) fn of(values: &[u64]) -> Self {
        Self {
            values: values.iter().copied().sorted().dedup().collect(),
        }
    }

    /// The numbers are spaced evenly along the ramp by their rank, so that an outlier hides no detail.
    pub(super) fn colour(&self, value: u64) -> String {
        let rank = self.values.partition_point(|&other| other < value);
        let last_rank = self.values.len().saturating_sub(1).max(1);
        let place = (rank * (RAMP.len() - 1)) as f64 / last_rank as f64;
        let stop = (place as usize).min(RAMP.len() - 2);
        let mix =
            |(from, to): (f64, f64)| (from + (to - from) * (place - stop as f64)).round() as u8;
        let channels = RAMP[stop].into_iter().zip(RAMP[stop + 1]).map(mix);
        format!("#{:02x}", channels.format(""))
    }

    /// Draws the key below its `title`, which ends at the point given.
    pub(super) fn draw_key(&self, picture: &mut Picture, title: &str, (right, top): Point) {
        picture.text(title, (right, top), Style::end(15.0));
        let count = self.values.len().min(MOST_SWATCHES);
        for line in 0..count {
            let value = self.values[line * (self.values.len() - 1) / (count - 1).max(1)];
            let above = top + 16.0 + 20.0 * line as f64;
            let below = above + 20.0;
            let left = right - 26.0;
            let swatch = [(left, above), (right, above), (right, below), (left, below)];
            picture.polygon(&swatch, &self.colour(value), 0.6);
            let place = (left - 8.0, above + 10.0);
            picture.text(&value.to_string(), place, Style::end(13.0));
        }
    }
}
