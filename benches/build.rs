//! Builds each grammar in `bison/` in every variant, and lists the variants for `peers/bison.rs`.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

/// A grammar and where its tokens come from. `text` needs a scanner, `GRAMMAR.re`.
const PARSERS: [(&str, &str); 3] = [("json", "text"), ("json", "tokens"), ("expression", "tokens")];
const SKELETONS: [(&str, &str); 2] = [("lalr", "yacc.c"), ("glr", "glr.c")];
const SHAPES: [&str; 2] = ["full", "lean"];

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=bison");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let mut names = String::new();
    for (grammar, source) in PARSERS {
        if source == "text" {
            generate_scanner(grammar, &out)?;
        }
        for (algorithm, skeleton) in SKELETONS {
            let parser = out.join(format!("{grammar}_{algorithm}.c"));
            generate_parser(grammar, skeleton, &parser)?;
            for shape in SHAPES {
                let name = format!("{grammar}_{source}_{algorithm}_{shape}").to_uppercase();
                compile(&parser, &out, &name, [source, shape]);
                write!(names, "{name} ")?;
            }
        }
    }
    Ok(fs::write(out.join("variants.rs"), format!("variants! {{ {names}}}"))?)
}

fn generate_scanner(grammar: &str, out: &Path) -> Result<()> {
    let scanner = out.join(format!("{grammar}_scanner.h"));
    run(Command::new("re2c")
        .args(["--bit-vectors", &format!("bison/{grammar}.re"), "-o"])
        .arg(scanner))
}

fn generate_parser(grammar: &str, skeleton: &str, parser: &Path) -> Result<()> {
    run(Command::new("bison")
        .args(["--skeleton", skeleton, &format!("bison/{grammar}.y"), "-o"])
        .arg(parser))
}

/// The renames let all variants be linked into one program.
fn compile(parser: &Path, out: &Path, name: &str, switches: [&str; 2]) {
    let mut build = cc::Build::new();
    build.file(parser).include("bison").include(out).warnings(false).define("NDEBUG", None);
    build.define("VARIANT", name).define("yyparse", format!("{name}_parse").as_str());
    for switch in switches {
        build.define(&switch.to_uppercase(), None);
    }
    build.compile(name);
}

fn run(command: &mut Command) -> Result<()> {
    let tool = command.get_program().display().to_string();
    let status =
        command.status().with_context(|| format!("cannot run {tool}; benches/run installs it"))?;
    ensure!(status.success(), "{command:?} failed");
    Ok(())
}
