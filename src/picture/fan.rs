//! A Gröbner fan. It fills a quarter disc in two variables. In three, the picture is its slice
//! through the triangle of weights that add up to 1.

use std::collections::HashMap;

use escalier_algebra::Cone;
use itertools::Itertools;

use super::canvas::{INK, Picture, Point, Style};
use super::check_lengths;
use super::shades::Shades;
use crate::front::{Error, Result};

const FILLS: [&str; 8] = [
    "#d1e5f0", "#fddbc7", "#d9f0d3", "#e7d4e8", "#fff3bf", "#c7eae5", "#f0e0d0", "#e0e0e0",
];

/// The centre and radius of the quarter disc.
const ORIGIN: Point = (60.0, 450.0);
const RADIUS: f64 = 360.0;

/// The width of its picture, and what a key adds to that.
const DISC_WIDTH: f64 = 530.0;
const ROOM_FOR_KEY: f64 = 50.0;

/// An arc is drawn as this many segments, so that none spans four degrees.
const ARC_SEGMENTS: u32 = 24;

/// The corners of the triangle, at each of which one variable has all the weight.
const CORNERS: [Point; 3] = [(50.0, 690.0), (790.0, 690.0), (420.0, 49.0)];

/// A fan with more cones than this gets thin outlines, so that they do not hide the small cones.
const MOST_BOLD_CONES: usize = 100;

/// Draws the `cones` of a fan in the two or three variables of these `names`. The cones are
/// numbered from 1, as they are listed.
pub fn fan(names: &[&str], cones: &[&Cone]) -> Result<Picture> {
    draw(names, cones, &fills(cones), 0.0)
}

/// The same, with each cone coloured by its one of the `values`, such as the size of its basis. The
/// key has this `title`.
pub fn shaded_fan(names: &[&str], cones: &[&Cone], values: &[u64], title: &str) -> Result<Picture> {
    if values.len() != cones.len() {
        let message = format!("{} values for {} cones", values.len(), cones.len());
        return Err(Error::Inconsistent(message));
    }
    let shades = Shades::of(values);
    let colours = values.iter().map(|&value| shades.colour(value));
    let colours = colours.collect_vec();
    let fills = colours.iter().map(String::as_str).collect_vec();
    let mut picture = draw(names, cones, &fills, ROOM_FOR_KEY)?;
    let right = match names.len() {
        2 => DISC_WIDTH + ROOM_FOR_KEY - 20.0,
        _ => CORNERS[1].0,
    };
    shades.draw_key(&mut picture, title, (right, 32.0));
    Ok(picture)
}

/// A quarter disc gets this much of a `margin` on its right. The triangle has room there already.
fn draw(names: &[&str], cones: &[&Cone], fills: &[&str], margin: f64) -> Result<Picture> {
    let rays = cones.iter().flat_map(|cone| cone.rays());
    check_lengths(names, rays.map(Vec::len))?;
    if names.len() == 2 {
        Ok(quarter_disc(names, cones, fills, margin))
    } else {
        Ok(triangle(names, cones, fills))
    }
}

/// A fill for each cone that its neighbours lack, as far as the palette allows.
fn fills(cones: &[&Cone]) -> Vec<&'static str> {
    // Two neighbours know their common facet by the same interior weight.
    let mut fill_at_facet = HashMap::new();
    let mut fills = Vec::new();
    for cone in cones {
        let facets = cone.facets().iter().map(|facet| facet.interior_weight());
        let taken: Vec<&str> = facets
            .clone()
            .filter_map(|facet| fill_at_facet.get(facet).copied())
            .collect();
        let free = FILLS.into_iter().find(|fill| !taken.contains(fill));
        let fill = free.unwrap_or(FILLS[0]);
        fill_at_facet.extend(facets.map(|facet| (facet, fill)));
        fills.push(fill);
    }
    fills
}

fn polar(angle: f64, radius: f64) -> Point {
    let (x, y) = ORIGIN;
    (x + radius * angle.cos(), y - radius * angle.sin())
}

fn angle_of(ray: &[i64]) -> f64 {
    (ray[1] as f64).atan2(ray[0] as f64)
}

fn quarter_disc(names: &[&str], cones: &[&Cone], fills: &[&str], margin: f64) -> Picture {
    let mut picture = Picture::new(DISC_WIDTH + margin, 510.0);
    for ((number, cone), fill) in (1..).zip(cones).zip(fills) {
        draw_sector(&mut picture, number, cone, fill);
    }
    let rays = cones.iter().flat_map(|cone| cone.rays()).unique();
    for ray in rays.filter(|ray| !ray.contains(&0)) {
        let label = format!("({}, {})", ray[0], ray[1]);
        let place = polar(angle_of(ray), RADIUS + 26.0);
        picture.text(&label, place, Style::middle(13.0));
    }
    picture.line(&[(60.0, 50.0), ORIGIN, (470.0, 450.0)], INK, 1.5);
    let title = |variable: usize| format!("weight of {}", names[variable]);
    picture.text(&title(0), (470.0, 472.0), Style::end(15.0));
    picture.text(&title(1), (20.0, 32.0), Style::start(15.0));
    picture
}

fn draw_sector(picture: &mut Picture, number: usize, cone: &Cone, fill: &str) {
    let from = angle_of(&cone.rays()[0]);
    let to = angle_of(&cone.rays()[1]);
    let angle = |step: u32| from + (to - from) * f64::from(step) / f64::from(ARC_SEGMENTS);
    let arc = (0..=ARC_SEGMENTS).map(|step| polar(angle(step), RADIUS));
    picture.polygon(&arc.chain([ORIGIN]).collect_vec(), fill, 1.0);

    let place = polar((from + to) / 2.0, 0.88 * RADIUS);
    let size = (0.6 * RADIUS * (to - from).abs()).clamp(3.0, 17.0);
    picture.text(&number.to_string(), place, Style::middle(size));
}

fn triangle(names: &[&str], cones: &[&Cone], fills: &[&str]) -> Picture {
    let mut picture = Picture::new(840.0, 740.0);
    let slices = cones.iter().map(|cone| Slice::of(cone)).collect_vec();
    let is_crowded = cones.len() > MOST_BOLD_CONES;
    for (slice, fill) in slices.iter().zip(fills) {
        picture.polygon(&slice.vertices, fill, if is_crowded { 0.4 } else { 0.9 });
    }
    // The numbers come after all the polygons, so that none is painted over.
    for (number, slice) in (1usize..).zip(&slices) {
        let label = number.to_string();
        let size = (3.2 * slice.room() / (1.0 + 0.5 * label.len() as f64)).clamp(1.0, 18.0);
        picture.text(&label, slice.centre, Style::middle(size));
    }
    let shifts = [22.0, 22.0, -22.0];
    for (name, (x, y), shift) in itertools::izip!(names, CORNERS, shifts) {
        picture.monomial(&[name], &[1], (x, y + shift), Style::middle(20.0));
    }
    picture
}

/// The convex polygon in which a cone meets the triangle.
struct Slice {
    /// The vertices, in sequence around the centre.
    vertices: Vec<Point>,
    centre: Point,
}

impl Slice {
    fn of(cone: &Cone) -> Self {
        let mut vertices: Vec<Point> = cone.rays().iter().map(|ray| barycentre(ray)).collect();
        let count = vertices.len() as f64;
        let centre_x: f64 = vertices.iter().map(|(x, _)| x / count).sum();
        let centre_y: f64 = vertices.iter().map(|(_, y)| y / count).sum();
        let bearing = |(x, y): &Point| (y - centre_y).atan2(x - centre_x);
        vertices.sort_by(|a, b| bearing(a).total_cmp(&bearing(b)));
        Self {
            vertices,
            centre: (centre_x, centre_y),
        }
    }

    /// The distance from the centre to the nearest side.
    fn room(&self) -> f64 {
        let (x, y) = self.centre;
        let distance = |(a, b): (&Point, &Point)| {
            let twice_area = (b.0 - a.0) * (y - a.1) - (b.1 - a.1) * (x - a.0);
            twice_area.abs() / (b.0 - a.0).hypot(b.1 - a.1)
        };
        let sides = self.vertices.iter().circular_tuple_windows();
        sides.map(distance).fold(f64::INFINITY, f64::min)
    }
}

/// The point of the triangle whose corners have these `weights`.
fn barycentre(weights: &[i64]) -> Point {
    let total: f64 = weights.iter().map(|&weight| weight as f64).sum();
    let mut x = 0.0;
    let mut y = 0.0;
    for (&weight, (corner_x, corner_y)) in weights.iter().zip(CORNERS) {
        x += corner_x * weight as f64 / total;
        y += corner_y * weight as f64 / total;
    }
    (x, y)
}
