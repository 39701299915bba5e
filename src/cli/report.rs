//! Laying out the facts that a command reports: as JSON, as lines or in columns.

use escalier::BigInt;
use escalier::dynamic::AnyRing;
use escalier::write::VERSION;
use itertools::Itertools;
use serde_json::{Value, json};

/// A JSON array of the items as text.
pub fn strings(items: impl IntoIterator<Item = impl ToString>) -> Value {
    items.into_iter().map(|item| item.to_string()).collect()
}

/// A JSON number, or a string of digits past 64 bits.
pub fn integer(n: &BigInt) -> Value {
    i64::try_from(n).map_or_else(|_| n.to_string().into(), Value::from)
}

/// An object with the members that describe `ring`, followed by those of `facts`.
pub fn json_in(ring: &AnyRing, facts: Value) -> Value {
    let mut object = json!({
        "version": VERSION,
        "variables": ring.names(),
        "field": ring.field().name(),
    });
    if let Value::Object(members) = facts {
        for (key, value) in members {
            object[key] = value;
        }
    }
    super::conditions::marked_in(object, ring)
}

/// A JSON value as text, without the quotes of a string.
pub fn plain(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}

/// A JSON object as `key: value` lines, without the members that are null.
pub fn as_lines(object: &Value) -> String {
    let members = object.as_object().into_iter().flatten();
    members
        .filter(|(_, value)| !value.is_null())
        .map(|(key, value)| format!("{}: {}", key.replace('_', " "), on_one_line(value)))
        .join("\n")
}

fn on_one_line(value: &Value) -> String {
    let member = |(key, value): (&String, &Value)| format!("{key}:{}", plain(value));
    match value {
        Value::Array(items) => items.iter().map(plain).join(" "),
        Value::Object(members) => members.iter().map(member).join(" "),
        single => plain(single),
    }
}

/// Lines in columns. The first `left_columns` are set flush left, and the others flush right.
pub fn aligned<const N: usize>(lines: &[[String; N]], left_columns: usize) -> String {
    let widths: [usize; N] = std::array::from_fn(|column| {
        let widths = lines.iter().map(|line| line[column].chars().count());
        widths.max().unwrap_or(0)
    });
    let pad = |(column, cell): (usize, &String)| {
        let padding = " ".repeat(widths[column] - cell.chars().count());
        if column < left_columns {
            format!("{cell}{padding}")
        } else {
            format!("{padding}{cell}")
        }
    };
    let set = |line: &[String; N]| {
        let text = line.iter().enumerate().map(pad).join("  ");
        text.trim_end().to_owned()
    };
    lines.iter().map(set).join("\n")
}

/// A `number` of things in words.
pub fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}

/// The names of the `variables` with these numbers.
pub fn names_of<'a>(ring: &'a AnyRing, variables: &[usize]) -> Vec<&'a str> {
    let names = ring.names();
    variables.iter().map(|&i| names[i]).collect()
}
