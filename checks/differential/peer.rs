//! A running program that answers one script after another.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

/// Each answer ends with this line.
pub const LAST_LINE: &str = "finished";

pub struct Peer {
    command: &'static [&'static str],
    /// A script is given up when the program is silent for this long.
    time_limit: Duration,
    process: Child,
    lines: Receiver<String>,
}

impl Peer {
    pub fn start(command: &'static [&'static str], time_limit: Duration) -> Self {
        let mut process = Command::new(command[0])
            .args(&command[1..])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("the peer is on the path");
        let output = BufReader::new(process.stdout.take().expect("the output is piped"));
        let (sender, lines) = mpsc::channel();
        // A pipe cannot be read with a time limit, so a thread passes its lines to a channel.
        std::thread::spawn(move || {
            for line in output.lines().map_while(Result::ok) {
                if sender.send(line).is_err() {
                    break;
                }
            }
        });
        Self {
            command,
            time_limit,
            process,
            lines,
        }
    }

    /// What the script prints. If that takes too long, the program is started anew.
    pub fn ask(&mut self, script: &str) -> Option<String> {
        let input = self.process.stdin.as_mut().expect("the input is piped");
        input
            .write_all(script.as_bytes())
            .expect("the peer reads its input");
        let mut answer = String::new();
        loop {
            match self.lines.recv_timeout(self.time_limit) {
                Ok(line) if line == LAST_LINE => return Some(answer),
                Ok(line) => answer += &line,
                Err(_) => {
                    *self = Self::start(self.command, self.time_limit);
                    return None;
                }
            }
        }
    }
}

impl Drop for Peer {
    fn drop(&mut self) {
        // Both fail only if it has already ended.
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
