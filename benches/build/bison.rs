//! Builds each grammar for Bison in every variant, and lists the variants for `peers/bison.rs`.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::Result;

use crate::run;

/// A grammar, where its tokens come from, and Bison's algorithm. The source `re2c` needs a scanner
/// `GRAMMAR.re`, and `flex` one named `GRAMMAR.l`.
const PARSERS: [[&str; 3]; 8] = [
    ["json", "re2c", "lalr"],
    ["json", "re2c", "glr"],
    ["json", "flex", "lalr"],
    ["json", "tokens", "lalr"],
    ["json", "tokens", "glr"],
    ["expression", "tokens", "lalr"],
    ["expression", "tokens", "glr"],
    ["postgresql", "tokens", "lalr"],
];

pub fn list_variants(out: &Path) -> Result<()> {
    let variants = PARSERS.map(|parser| shapes(parser).iter().map(move |it| name(parser, it)));
    let names: Vec<_> = variants.into_iter().flatten().collect();
    Ok(fs::write(out.join("variants.rs"), format!("variants! {{ {} }}", names.join(" ")))?)
}

pub fn build(out: &Path) -> Result<()> {
    for parser @ [grammar, source, algorithm] in PARSERS {
        let code = out.join(format!("{grammar}_{algorithm}.c"));
        let folder = if grammar == "postgresql" { out } else { Path::new("bison") };
        let skeleton = if algorithm == "glr" { "glr.c" } else { "yacc.c" };
        let file = folder.join(format!("{grammar}.y"));
        run(Command::new("bison").args(["--skeleton", skeleton, "-o"]).arg(&code).arg(file))?;
        for shape in shapes(parser) {
            let name = name(parser, shape);
            generate_scanner(grammar, source, &name, out)?;
            compile(&code, out, &name, [source, shape]);
        }
    }
    Ok(())
}

/// `scan` runs the scanner alone.
fn shapes([_, source, algorithm]: [&str; 3]) -> &'static [&'static str] {
    if source != "tokens" && algorithm == "lalr" {
        &["full", "lean", "scan"]
    } else {
        &["full", "lean"]
    }
}

fn name(parser: [&str; 3], shape: &str) -> String {
    format!("{}_{shape}", parser.join("_")).to_uppercase()
}

fn generate_scanner(grammar: &str, source: &str, name: &str, out: &Path) -> Result<()> {
    let (options, extension) = match source {
        "re2c" => (vec!["--bit-vectors".into()], "re"),
        "flex" => (vec!["-Cf".into(), format!("--prefix={name}_")], "l"),
        _ => return Ok(()),
    };
    let (input, output) = (format!("bison/{grammar}.{extension}"), out.join(format!("{name}.h")));
    run(Command::new(source).args(options).arg("-o").arg(output).arg(input)).map(drop)
}

/// The renames let all variants be linked into one program.
fn compile(parser: &Path, out: &Path, name: &str, switches: [&str; 2]) {
    let mut build = cc::Build::new();
    build.file(parser).include("bison").include(out).warnings(false).define("NDEBUG", None);
    build.define("VARIANT", name).define("yyparse", format!("{name}_parse").as_str());
    build.define("SCANNER", format!("\"{name}.h\"").as_str());
    for switch in switches {
        build.define(&switch.to_uppercase(), None);
    }
    build.compile(name);
}
