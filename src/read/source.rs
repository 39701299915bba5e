//! The one reader under every input file. It settles the encoding and the line ends.

use std::borrow::Cow;
use std::cell::Cell;
use std::fmt::{self, Display};
use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;
use std::sync::Arc;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::front::{Error, InFile, Place, Result};

/// The encoding is judged by up to this many bytes.
const SAMPLE_LENGTH: usize = 4096;

/// Latin, Greek and Cyrillic letters have a high byte up to this in UTF-16. Text in other encodings
/// has no such bytes at all.
const LARGEST_HIGH_BYTE: u8 = 4;

/// The input is read in blocks of this size, which is what a pipe holds on Linux.
const BUFFER_SIZE: usize = 1 << 16;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// Whoever is told of the guesses that a reader makes.
pub(super) type Listener = Arc<dyn Fn(&str) + Send + Sync>;

/// Text to be read, with the name that errors give it.
///
/// It may be UTF-8 or UTF-16, with or without a byte-order mark, and have LF, CRLF or CR line ends.
/// A line that is in neither encoding is read as Latin-1.
pub struct Source {
    name: String,
    reader: BufReader<Box<dyn Read + Send>>,
    pub(super) listener: Option<Listener>,
    /// The line last read, and its number.
    bytes: Vec<u8>,
    line: usize,
    /// Whether that line ended in CR, so that an LF next belongs to its end.
    follows_return: bool,
    has_noted_latin1: Cell<bool>,
}

impl Source {
    /// The file at `path`.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let name = path.display().to_string();
        Self::new(&name, Box::new(File::open(path).in_file(&name)?))
    }

    /// Whatever `reader` gives. This waits for the first bytes, to tell the encoding.
    pub fn new(name: &str, mut reader: Box<dyn Read + Send>) -> Result<Self> {
        let start = first_bytes(&mut reader).in_file(name)?;
        let utf16 = utf16_of(&start);
        let whole = Cursor::new(start).chain(reader);
        let decoded: Box<dyn Read + Send> = match utf16 {
            Some(_) => Box::new(DecodeReaderBytesBuilder::new().encoding(utf16).build(whole)),
            None => Box::new(whole),
        };
        Ok(Self::decoded(name, decoded))
    }

    /// A copy of `text`.
    pub fn from_text(name: &str, text: &str) -> Self {
        Self::decoded(name, Box::new(Cursor::new(text.to_owned())))
    }

    fn decoded(name: &str, reader: Box<dyn Read + Send>) -> Self {
        Self {
            name: name.into(),
            reader: BufReader::with_capacity(BUFFER_SIZE, reader),
            listener: None,
            bytes: Vec::new(),
            line: 0,
            follows_return: false,
            has_noted_latin1: Cell::new(false),
        }
    }

    /// Tells `listener` of each guess that a user may want to check, such as that a line is a
    /// heading. Without a listener, these notes are dropped.
    pub fn with_notes(mut self, listener: impl Fn(&str) + Send + Sync + 'static) -> Self {
        self.listener = Some(Arc::new(listener));
        self
    }

    /// The name that errors and notes give it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// All that is left, with `\n` for every line end.
    pub fn read_all(&mut self) -> Result<String> {
        let mut text = String::new();
        while let Some(line) = self.next_line()? {
            text.push_str(&line);
            text.push('\n');
        }
        Ok(text)
    }

    /// The number of the line last read.
    pub(super) fn line(&self) -> usize {
        self.line
    }

    pub(super) fn place(&self, line: usize) -> Place {
        Place::Line(self.name.clone(), line)
    }

    #[cold]
    pub(super) fn error(&self, line: usize, message: &dyn Display) -> Error {
        Error::Malformed(message.to_string()).at(self.place(line))
    }

    /// Says what is guessed of a line. The `guess` goes on from the words "line 3".
    pub(super) fn note(&self, line: usize, guess: &str) {
        if let Some(listener) = &self.listener {
            listener(&format!("{} {guess}", self.place(line)));
        }
    }

    /// Whether the next line may have to be waited for.
    pub(super) fn is_drained(&self) -> bool {
        matches!(self.reader.buffer(), [] | [b'\n'])
    }

    /// The next line, without its end.
    pub(super) fn next_line(&mut self) -> Result<Option<Cow<'_, str>>> {
        if !self.read_line_bytes()? {
            return Ok(None);
        }
        self.line += 1;
        let bytes = self.bytes.strip_prefix(BYTE_ORDER_MARK);
        let bytes = bytes.unwrap_or(&self.bytes);
        if is_code_fence(bytes) {
            return Ok(Some("".into()));
        }
        match std::str::from_utf8(bytes) {
            Ok(line) if !line.is_ascii() && line.contains(['\u{85}', '\u{2028}', '\u{2029}']) => {
                let message =
                    "Unicode's line separators are not read; save the file with plain line ends";
                Err(self.error(self.line, &message))
            }
            Ok(line) => Ok(Some(line.into())),
            Err(_) => Ok(Some(self.decode_latin1(bytes))),
        }
    }

    /// Reads up to the next line end into `self.bytes`, and tells whether there was a line.
    fn read_line_bytes(&mut self) -> Result<bool> {
        self.bytes.clear();
        loop {
            let buffer = self.reader.fill_buf().in_file(&self.name)?;
            if std::mem::take(&mut self.follows_return) && buffer.first() == Some(&b'\n') {
                self.reader.consume(1);
                continue;
            }
            if buffer.is_empty() {
                return Ok(!self.bytes.is_empty());
            }
            let is_end = |byte: &u8| matches!(byte, b'\n' | b'\r' | 0);
            let Some(length) = buffer.iter().position(is_end) else {
                let length = buffer.len();
                self.bytes.extend_from_slice(buffer);
                self.reader.consume(length);
                continue;
            };
            let end = buffer[length];
            self.bytes.extend_from_slice(&buffer[..length]);
            self.reader.consume(length + 1);
            if end == 0 {
                return Err(self.error(self.line + 1, &"this is not text: it has a zero byte"));
            }
            self.follows_return = end == b'\r';
            return Ok(true);
        }
    }

    /// The code page is a guess. It is noted once, at the first line where it matters, which is
    /// outside a comment.
    fn decode_latin1<'a>(&self, bytes: &'a [u8]) -> Cow<'a, str> {
        let mut before_comment = bytes.iter().take_while(|byte| !b"#%".contains(byte));
        if !before_comment.all(u8::is_ascii) && !self.has_noted_latin1.replace(true) {
            self.note(self.line, "is not UTF-8, and is read as Latin-1");
        }
        let (text, _) = WINDOWS_1252.decode_without_bom_handling(bytes);
        text
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} after line {}", self.name, self.line)
    }
}

/// Markdown's fences come along with what is copied from a page.
fn is_code_fence(line: &[u8]) -> bool {
    line.strip_prefix(b"```")
        .is_some_and(|language| language.iter().all(u8::is_ascii_alphanumeric))
}

/// What has arrived of the input, and two bytes at least. A pipe is not waited on for more.
fn first_bytes(reader: &mut dyn Read) -> io::Result<Vec<u8>> {
    let mut start = vec![0; SAMPLE_LENGTH];
    let length = reader.read(&mut start)?;
    start.truncate(length);
    if length == 1 {
        reader.take(1).read_to_end(&mut start)?;
    }
    Ok(start)
}

/// Which UTF-16 a file with this `start` is in, if either.
fn utf16_of(start: &[u8]) -> Option<&'static Encoding> {
    let count_high_bytes = |offset: usize| {
        let bytes = start.iter().skip(offset).step_by(2);
        bytes.filter(|&&byte| byte <= LARGEST_HIGH_BYTE).count()
    };
    let at_even = count_high_bytes(0);
    let at_odd = count_high_bytes(1);
    // A quarter of the characters or more must agree, so that one stray byte decides nothing.
    let prevails = |votes: usize, against: usize| 8 * votes >= start.len() && votes > 2 * against;
    match start {
        [0xff, 0xfe, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] => Some(UTF_16BE),
        _ if prevails(at_odd, at_even) => Some(UTF_16LE),
        _ if prevails(at_even, at_odd) => Some(UTF_16BE),
        [1..=255, 0, ..] => Some(UTF_16LE),
        [0, 1..=255, ..] => Some(UTF_16BE),
        _ => None,
    }
}
