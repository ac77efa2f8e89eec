//! Runs the commands in pages of the manual, and compares what they print.
//!
//! A `yacc` block that opens with `// NAME` is a file. In a `console` block, `$` begins a command.

use crate::support::Folder;

#[test]
fn the_tutorial_is_true() {
    assert_eq!(follow(include_str!("../../../docs/tutorial.md")), 7);
}

#[test]
fn the_page_on_conflicts_is_true() {
    assert_eq!(follow(include_str!("../../../docs/conflicts.md")), 2);
}

#[test]
fn the_readme_shows_a_real_conflict() {
    let run = Folder::new().with("sum.y", "%%\ne: e '+' e | 'n' ;").run("check sum.y", "");
    assert!(include_str!("../../../README.md").contains(run.stdout.split_once("\n\n").unwrap().1));
}

/// Tells how many commands it has run.
fn follow(page: &str) -> usize {
    let (mut folder, mut count) = (Folder::new(), 0);
    for block in page.split("```").skip(1).step_by(2) {
        if let Some(file) = block.strip_prefix("yacc\n").filter(|file| file.starts_with("// ")) {
            folder = folder.with(&file.lines().next().unwrap()[3..], file);
        }
        for step in block.strip_prefix("console").unwrap_or("").split("\n$ ").skip(1) {
            let (line, expected) = step.split_once('\n').unwrap_or((step, ""));
            let (echo, arguments) = line.split_once("spinney ").unwrap();
            let run = folder.run(arguments, echo.split('\'').nth(1).unwrap_or(""));
            assert_eq!(steady(&run.stdout), steady(expected), "{line}\n{}", run.stderr);
            count += 1;
        }
    }
    count
}

/// The lines, without the size of a table, which follows its layout.
fn steady(output: &str) -> Vec<&str> {
    let lines = output.trim_end().lines();
    lines.map(|line| line.split_once(" states, ").map_or(line, |(start, _)| start)).collect()
}
