//! The stored error rates of a simulation.

use csv::{ErrorKind, StringRecord};
use itertools::Itertools;
use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::json::{self, Versioned};
use super::source::Source;
use crate::front::{Error, InFile, Result};
use crate::rates::Record;

/// Reads the CSV or JSON of a simulation. Several CSV files may be joined end to end.
pub fn rates(mut source: Source) -> Result<Vec<Record>> {
    let text = source.read_all()?;
    let records = if json::is_object(&text) {
        from_json(&text)
    } else {
        from_csv(&text)
    };
    let records = records.in_file(source.name())?;
    if records.is_empty() {
        return Err(Error::Malformed("the file has no rates".into()).in_file(source.name()));
    }
    Ok(records)
}

fn from_json(text: &str) -> Result<Vec<Record>> {
    #[derive(Deserialize)]
    struct Stored {
        points: Vec<Record>,
    }

    Ok(json::read::<Stored>(text)?.points)
}

fn from_csv(text: &str) -> Result<Vec<Record>> {
    let Some((header_index, header)) = text.lines().find_position(|line| !is_blank(line)) else {
        return Ok(Vec::new());
    };
    // Joined files repeat their header. Such lines are emptied, so the others keep their numbers.
    let mut table = String::new();
    for (index, line) in text.lines().enumerate() {
        let is_repeated_header = index > header_index && line == header;
        if !is_blank(line) && !is_repeated_header {
            table.push_str(line);
        }
        table.push('\n');
    }
    let separator = separator_of(header);
    for versioned in deserialize::<Versioned>(&table, separator)? {
        versioned.check()?;
    }
    deserialize(&table, separator)
}

fn is_blank(line: &str) -> bool {
    line.starts_with('#') || line.chars().all(|c| c.is_whitespace() || ",;".contains(c))
}

/// A spreadsheet may have saved the file with another separator than the comma.
fn separator_of(header: &str) -> u8 {
    let is_used = |byte: &u8| header.as_bytes().contains(byte);
    [b';', b'\t'].into_iter().find(is_used).unwrap_or(b',')
}

fn deserialize<T: DeserializeOwned>(table: &str, separator: u8) -> Result<Vec<T>> {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .trim(csv::Trim::All)
        .from_reader(table.as_bytes());
    let lines: csv::Result<_> = reader.deserialize().collect();
    lines.map_err(|error| {
        let header = reader.headers().ok();
        let message = header.and_then(|header| describe(&error, header, table));
        Error::Malformed(message.unwrap_or_else(|| error.to_string()))
    })
}

/// The `error` by the name of its column. The crate itself numbers the columns, and from 0.
fn describe(error: &csv::Error, header: &StringRecord, table: &str) -> Option<String> {
    let start = error.position()?;
    // The crate counts the empty lines before a row as part of it.
    let rest = table.bytes().skip(start.byte() as usize);
    let line = start.line() + rest.take_while(|&byte| byte == b'\n').count() as u64;
    Some(match error.kind() {
        ErrorKind::Deserialize { err: cause, .. } => match cause.field() {
            Some(index) => {
                let column = header.get(index as usize)?;
                format!("line {line}, column `{column}`: {}", cause.kind())
            }
            None => format!("line {line}: {}", cause.kind()),
        },
        ErrorKind::UnequalLengths { len, .. } => {
            format!("line {line}: {} cells are needed, not {len}", header.len())
        }
        _ => return None,
    })
}
