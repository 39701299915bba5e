//! What a path means as a place to write, by the rules of the shell.

use std::fs;
use std::io::ErrorKind;
use std::path::{self, Path, PathBuf};

use crate::cli::{Failure, Result};

/// As many links in a row as Linux follows.
const LONGEST_CHAIN: usize = 40;

pub enum Destination {
    StandardOutput,
    StandardError,
    /// A device, a pipe or another open descriptor. It is written in place, after what it holds.
    Stream,
    /// An ordinary file, new or old, by a path with no link in it.
    File(PathBuf),
}

impl Destination {
    /// Links are followed one at a time, because the last may point to a file that is yet to be
    /// made, and because `/dev/stdout` leads on to whatever file the shell has open.
    pub fn of(path: &Path) -> Result<Self> {
        if path == Path::new("-") {
            return Ok(Self::StandardOutput);
        }
        if path.is_dir() {
            return Err(Failure::input("this is a folder"));
        }
        let mut path = path.to_path_buf();
        for _ in 0..LONGEST_CHAIN {
            let text = path.to_string_lossy();
            let last_part = text.rsplit(path::is_separator).next().unwrap_or_default();
            let Some(name) = path.file_name().filter(|_| !["", "."].contains(&last_part)) else {
                return Err(Failure::input(
                    "this is the name of a folder, not of a file",
                ));
            };
            let given_folder = folder_of(&path);
            let folder = fs::canonicalize(given_folder).map_err(|error| {
                let folder = given_folder.display();
                let cause = match error.kind() {
                    ErrorKind::NotFound => "there is no such folder".into(),
                    other => other.to_string(),
                };
                Failure::input(format!("cannot create a file in {folder}: {cause}"))
            })?;
            let entry = folder.join(name);
            if lists_descriptors(&folder) {
                return Ok(Self::descriptor(&entry));
            }
            match fs::symlink_metadata(&entry) {
                Ok(found) if found.is_symlink() => path = folder.join(fs::read_link(entry)?),
                Ok(found) if !found.is_file() => return Ok(Self::Stream),
                Err(error) if error.kind() != ErrorKind::NotFound => return Err(error.into()),
                _ => return Ok(Self::File(entry)),
            }
        }
        Err(Failure::input("the links form a loop"))
    }

    /// Our own two streams are not opened anew, so that they keep their place in a file.
    fn descriptor(entry: &Path) -> Self {
        let is_own = |number: &str| {
            let folders = ["/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"];
            folders
                .iter()
                .flat_map(fs::canonicalize)
                .any(|folder| folder.join(number) == entry)
        };
        if is_own("1") {
            Self::StandardOutput
        } else if is_own("2") {
            Self::StandardError
        } else {
            Self::Stream
        }
    }
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

fn lists_descriptors(folder: &Path) -> bool {
    folder == Path::new("/dev/fd") || folder.starts_with("/proc") && folder.ends_with("fd")
}

/// Fails if `path` may not be written, without opening it.
#[cfg(unix)]
pub fn check_permission(path: &Path) -> Result {
    nix::unistd::access(path, nix::unistd::AccessFlags::W_OK)
        .map_err(|error| Failure::input(format!("cannot write this file: {}", error.desc())))
}

#[cfg(not(unix))]
pub fn check_permission(_: &Path) -> Result {
    Ok(())
}

/// Whether two paths are names of one existing file.
#[cfg(unix)]
pub fn are_hard_links(a: &Path, b: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    let identity = |path| fs::metadata(path).ok().map(|file| (file.dev(), file.ino()));
    identity(a).is_some() && identity(a) == identity(b)
}

#[cfg(not(unix))]
pub fn are_hard_links(_: &Path, _: &Path) -> bool {
    false
}
