//! The courses of a computation under several orders, side by side.
//!
//! Each order has a column of small plots against the number of the step. A row of plots shares its
//! vertical scale, so that the orders can be compared by eye.

use escalier_algebra::Step;
use itertools::Itertools;

use super::canvas::{BLUE, GREY, INK, Picture, Point, RED, Style, superscript};
use crate::dynamic::Course;
use crate::front::{Error, Result};

/// The most orders that [`courses`] draws.
pub const MAX_COURSES: usize = 30;

/// More orders than this go into further bands, below the first.
const COURSES_PER_BAND: usize = 6;

/// The size of a plot, and the distances from one plot to the next.
const WIDTH: f64 = 180.0;
const HEIGHT: f64 = 100.0;
const ACROSS: f64 = 205.0;
const DOWN: f64 = 122.0;

/// The room for the names of the rows, for those of the orders, and for the numbers of the steps.
const LEFT: f64 = 180.0;
const HEAD: f64 = 62.0;
const FOOT: f64 = 24.0;

/// A scale that must reach higher than this is logarithmic.
const HIGHEST_LINEAR_SCALE: u64 = 200;

/// A scale has at most this many labelled lines above the lowest.
const MOST_TICKS: u32 = 4;

/// A curve of at most this many steps has a dot at each.
const MOST_DOTS: usize = 40;

/// A longer name of an order is cut short.
const LONGEST_NAME: usize = 44;

/// A figure of each step.
struct Curve {
    name: &'static str,
    colour: &'static str,
    figure: fn(&Step) -> u64,
    /// Whether the sum so far is drawn.
    is_summed: bool,
}

const fn curve(name: &'static str, colour: &'static str, figure: fn(&Step) -> u64) -> Curve {
    Curve {
        name,
        colour,
        figure,
        is_summed: false,
    }
}

const DEGREE: &[Curve] = &[curve("degree", BLUE, |step| step.degree)];
const PAIRS: &[Curve] = &[
    curve("pairs so far", BLUE, |step| step.pairs).summed(),
    curve("zero reductions", RED, |step| step.zero_reductions).summed(),
];
const MATRIX: &[Curve] = &[
    curve("matrix rows", BLUE, |step| matrix_size(step).0 as u64),
    curve("matrix columns", RED, |step| matrix_size(step).1 as u64),
];
const BASIS: &[Curve] = &[curve("basis size", BLUE, |step| step.basis_size as u64)];

fn matrix_size(step: &Step) -> (usize, usize) {
    step.matrix.unwrap_or_default()
}

impl Curve {
    const fn summed(self) -> Self {
        Self {
            is_summed: true,
            ..self
        }
    }

    fn values(&self, course: &Course) -> impl Iterator<Item = u64> {
        course.steps.iter().scan(0, |sum, (step, _)| {
            let figure = (self.figure)(step);
            *sum += figure;
            Some(if self.is_summed { *sum } else { figure })
        })
    }
}

/// Draws the degree, the pairs, the matrix and the size of the basis at each step of the `courses`.
pub fn courses(courses: &[Course]) -> Result<Picture> {
    if !(1..=MAX_COURSES).contains(&courses.len()) {
        let count = courses.len();
        let message = format!("a picture holds from 1 to {MAX_COURSES} orders, not {count}");
        return Err(Error::Unsupported(message));
    }
    let mut steps = courses.iter().flat_map(|course| &course.steps);
    let rows: &[&[Curve]] = if steps.any(|(step, _)| step.matrix.is_some()) {
        &[DEGREE, PAIRS, MATRIX, BASIS]
    } else {
        &[DEGREE, PAIRS, BASIS]
    };
    let bands = courses.chunks(COURSES_PER_BAND);
    let band_height = HEAD + DOWN * rows.len() as f64 + FOOT;
    let width = LEFT + ACROSS * courses.len().min(COURSES_PER_BAND) as f64;
    let mut picture = Picture::new(width, band_height * bands.len() as f64);
    for (number, band) in bands.enumerate() {
        let top = band_height * number as f64 + HEAD;
        for (row, curves) in rows.iter().enumerate() {
            let scale = Scale::fitting(curves, courses);
            draw_row(&mut picture, top + DOWN * row as f64, curves, scale, band);
        }
        let bottom = top + DOWN * (rows.len() - 1) as f64 + HEIGHT;
        for (column, course) in band.iter().enumerate() {
            draw_captions(&mut picture, left_of(column), top, bottom, course);
        }
    }
    Ok(picture)
}

fn left_of(column: usize) -> f64 {
    LEFT + ACROSS * column as f64
}

/// The values up the side of a plot.
#[derive(Clone, Copy)]
enum Scale {
    /// From zero, in this many intervals of this length.
    Linear { intervals: u64, length: u64 },
    /// From 1 to this power of ten. Zero is drawn at 1.
    Logarithmic { decades: u32 },
}

impl Scale {
    fn fitting(curves: &[Curve], courses: &[Course]) -> Self {
        let plots = curves.iter().cartesian_product(courses);
        let values = plots.flat_map(|(curve, course)| curve.values(course));
        let highest = values.max().unwrap_or(0).max(1);
        let round_lengths = [1, 2, 5, 10, 20, 50].into_iter();
        let mut fits = round_lengths.map(|length| (highest.div_ceil(length), length));
        match fits.find(|&(intervals, _)| intervals <= MOST_TICKS.into()) {
            Some((intervals, length)) if highest <= HIGHEST_LINEAR_SCALE => {
                Self::Linear { intervals, length }
            }
            _ => Self::Logarithmic {
                decades: (highest - 1).ilog10() + 1,
            },
        }
    }

    /// How far up the plot a `value` lies, from 0 to 1.
    fn share(self, value: u64) -> f64 {
        match self {
            Self::Linear { intervals, length } => value as f64 / (intervals * length) as f64,
            Self::Logarithmic { decades } => (value.max(1) as f64).log10() / f64::from(decades),
        }
    }

    /// Round values, each with its share and its label.
    fn ticks(self) -> Vec<(f64, String)> {
        match self {
            Self::Linear { intervals, length } => (0..=intervals)
                .map(|i| (self.share(i * length), (i * length).to_string()))
                .collect(),
            Self::Logarithmic { decades } => {
                let label = |power| match power {
                    0 => "1".into(),
                    _ => format!("10{}", superscript(power)),
                };
                let powers = (0..=decades).step_by(decades.div_ceil(MOST_TICKS) as usize);
                powers
                    .map(|power| (f64::from(power) / f64::from(decades), label(power)))
                    .collect()
            }
        }
    }
}

fn draw_row(picture: &mut Picture, top: f64, curves: &[Curve], scale: Scale, band: &[Course]) {
    let bottom = top + HEIGHT;
    for (line, curve) in curves.iter().enumerate() {
        let y = top + HEIGHT / 2.0 + 20.0 * (line as f64 - (curves.len() - 1) as f64 / 2.0);
        let style = Style::start(14.0).in_colour(curve.colour);
        picture.text(curve.name, (14.0, y), style);
    }
    let ticks = scale.ticks();
    for (share, label) in &ticks {
        let place = (LEFT - 7.0, bottom - HEIGHT * share);
        picture.text(label, place, Style::end(12.0));
    }
    for (column, course) in band.iter().enumerate() {
        let left = left_of(column);
        let right = left + WIDTH;
        for (share, _) in &ticks {
            let y = bottom - HEIGHT * share;
            picture.line(&[(left, y), (right, y)], GREY, 0.6);
        }
        picture.line(&[(left, top), (left, bottom), (right, bottom)], INK, 1.0);
        for curve in curves.iter().rev() {
            let place = |(index, value): (usize, u64)| {
                let x = left + WIDTH * (index + 1) as f64 / course.steps.len() as f64;
                (x, bottom - HEIGHT * scale.share(value))
            };
            let points = curve.values(course).enumerate().map(place).collect_vec();
            draw_curve(picture, &points, curve.colour);
        }
    }
}

fn draw_curve(picture: &mut Picture, points: &[Point], colour: &str) {
    // Of the points in one column of pixels, only the highest and the lowest can be seen.
    let mut outline = Vec::new();
    for column in points.chunk_by(|a, b| a.0.floor() == b.0.floor()) {
        let extremes = column.iter().position_minmax_by(|a, b| a.1.total_cmp(&b.1));
        let places = extremes.into_option().into_iter().flat_map(<[_; 2]>::from);
        outline.extend(places.sorted().dedup().map(|place| column[place]));
    }
    picture.line(&outline, colour, 1.4);
    if points.len() <= MOST_DOTS {
        for &point in points {
            picture.dot(point, 2.0, colour);
        }
    }
}

/// The order and its outcome above a column of plots, and the number of steps below.
fn draw_captions(picture: &mut Picture, left: f64, top: f64, bottom: f64, course: &Course) {
    let middle = left + WIDTH / 2.0;
    let mut name: String = course.name.chars().take(LONGEST_NAME).collect();
    if name != course.name {
        name.push('…');
    }
    let size = (1.8 * WIDTH / name.chars().count() as f64).min(15.0);
    picture.text(&name, (middle, top - 40.0), Style::middle(size));
    let (outcome, colour) = match &course.cost {
        Ok(cost) => (format!("size {}, {} terms", cost.size, cost.terms), INK),
        Err(_) => ("not finished".into(), RED),
    };
    let style = Style::middle(12.0).in_colour(colour);
    picture.text(&outcome, (middle, top - 20.0), style);
    let count = course.steps.len().to_string();
    for (label, x) in [("0", left), ("step", middle), (&count, left + WIDTH)] {
        picture.text(label, (x, bottom + 14.0), Style::middle(12.0));
    }
}
