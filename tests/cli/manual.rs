//! The commands that the manual and the help show.

use std::path::Path;
use std::process::Command;

use crate::support::{Desk, PROGRAM, ROOT};

/// Each `$` line of a `console` block is run, and must print the lines below it.
#[cfg(unix)]
#[test]
fn the_manuals_commands_print_what_it_shows() {
    let desk = Desk::new();
    let mut count = 0;
    std::os::unix::fs::symlink(Path::new(ROOT).join("examples"), desk.path("examples")).unwrap();
    for page in [
        "README.md",
        "docs/tutorial.md",
        "docs/coefficients.md",
        "docs/orders.md",
        "docs/solving.md",
        "docs/modules.md",
        "docs/decoding.md",
        "docs/cryptography.md",
        "docs/lattices.md",
    ] {
        let text = std::fs::read_to_string(Path::new(ROOT).join(page)).unwrap();
        let blocks = text
            .split("```console")
            .skip(1)
            .map(|rest| rest.split("\n```").next().unwrap());
        for step in blocks.flat_map(|block| block.split("\n$ ").skip(1)) {
            let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
            let script = format!("escalier() {{ '{PROGRAM}' \"$@\"; }}; {command} 2>&1");
            let output = Command::new("sh")
                .args(["-c", &script])
                .current_dir(desk.path(""))
                .output()
                .unwrap();
            assert_eq!(
                String::from_utf8_lossy(&output.stdout).trim_end(),
                shown.trim_end(),
                "{command}"
            );
            count += 1;
        }
    }
    assert!(count >= 10);
}

#[test]
fn every_command_has_an_example_in_its_help() {
    let desk = Desk::new();
    let mut pending = vec![String::new()];
    while let Some(command) = pending.pop() {
        let help = desk.run(&format!("{command}--help")).ok();
        assert!(help.contains("Example: "), "{command}");
        let listed = help
            .lines()
            .skip_while(|line| *line != "Commands:")
            .skip(1)
            .map_while(|line| line.split_whitespace().next());
        pending.extend(
            listed
                .filter(|name| *name != "help")
                .map(|name| format!("{command}{name} ")),
        );
    }
    assert!(desk.run("completions bash").ok().contains("precompute"));
}
