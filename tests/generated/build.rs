//! Generates a parser for each file in `grammars`, and two for each grammar of the corpus: one as
//! it is, and one whose actions print its trees. `corpus.rs` in `OUT_DIR` lists the latter.

use std::error::Error;
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use spinney::codegen::CodegenOptions;
use spinney::grammar::Grammar;
use spinney::{NonterminalId, Symbol};

type Outcome<T> = Result<T, Box<dyn Error>>;

/// A grammar of the corpus, with inputs as names of terminals.
struct Subject {
    name: String,
    text: String,
    inputs: Vec<String>,
}

fn main() -> Outcome<()> {
    files("grammars")?.iter().try_for_each(spinney::codegen::build)?;
    let folder = PathBuf::from(std::env::var("OUT_DIR")?);
    let (mut modules, mut list) = (String::new(), String::new());
    for (index, Subject { name, text, inputs }) in corpus()?.iter().enumerate() {
        let printing = with_printing_actions(text)?;
        for (module, text) in
            [(format!("trees{index}"), text), (format!("values{index}"), &printing)]
        {
            let generated =
                CodegenOptions::default().generate(&Grammar::read("corpus.y", text)?)?;
            fs::write(folder.join(format!("{module}.rs")), generated.source)?;
            writeln!(modules, "spinney::include_parser!(mod {module});")?;
        }
        writeln!(
            list,
            "Subject {{ name: {name:?}, text: {text:?}, printing: {printing:?}, inputs: &{inputs:?},
                forest: |input| trees{index}::Parser::new().parse_forest(input),
                print: |input, it| values{index}::Parser::new().take_preferred(it).parse(input) }},"
        )?;
    }
    Ok(fs::write(
        folder.join("corpus.rs"),
        format!("{modules}const SUBJECTS: &[Subject] = &[{list}];"),
    )?)
}

fn files(folder: &str) -> Outcome<Vec<PathBuf>> {
    println!("cargo::rerun-if-changed={folder}");
    let paths = Path::new(folder).read_dir()?.map(|entry| Ok(entry?.path()));
    let mut paths = paths.collect::<Outcome<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

fn corpus() -> Outcome<Vec<Subject>> {
    let mut subjects = Vec::new();
    for path in files("../../corpus/grammars")? {
        let name = path.file_name().ok_or("no name")?.display().to_string();
        subjects.push(Subject { name, text: fs::read_to_string(path)?, inputs: Vec::new() });
    }
    let string = |value: &toml::Value| value.as_str().expect("a string").to_owned();
    for path in files("../../corpus/cases")? {
        let file: toml::Table = fs::read_to_string(path)?.parse()?;
        for case in file["case"].as_array().ok_or("no cases")? {
            let inputs = case["inputs"].as_array().ok_or("no inputs")?;
            let inputs = inputs.iter().map(|input| string(&input["tokens"])).collect();
            subjects.push(Subject {
                name: string(&case["name"]),
                text: string(&case["grammar"]),
                inputs,
            });
        }
    }
    Ok(subjects)
}

/// The declarations of `text`, and its plain rules with an action each. Nonterminals are numbered.
fn with_printing_actions(text: &str) -> Outcome<String> {
    let grammar = Grammar::read("corpus.y", text)?;
    let declarations = text.split_once("%%").ok_or("no rules")?.0.lines();
    let kept =
        declarations.filter(|line| !line.starts_with("%expect") && !line.starts_with("%start"));
    let mut out = kept.collect::<Vec<_>>().join("\n");
    let name = |symbol: Symbol| match symbol {
        Symbol::Terminal(_) => grammar.name(symbol).to_owned(),
        Symbol::Nonterminal(nonterminal) => format!("n.{}", nonterminal.index()),
    };
    out += "\n%language \"rust\" %type <String>";
    grammar.nonterminals().skip(1).try_for_each(|it| write!(out, " {}", name(it.into())))?;
    let (accepting, rules): (Vec<_>, Vec<_>) =
        grammar.rules().partition(|&rule| grammar.lhs(rule) == NonterminalId::ACCEPT);
    writeln!(out, " %start {}\n%%", name(grammar.rhs(accepting[0])[0]))?;
    for rule in rules {
        let (lhs, rhs) = (name(grammar.lhs(rule).into()), grammar.rhs(rule));
        let symbols: Vec<_> = rhs.iter().map(|&symbol| name(symbol)).collect();
        let values: Vec<_> = (1..=rhs.len()).map(|number| format!("&${number}")).collect();
        let action = format!("super::node({lhs:?}, &[{}])", values.join(", "));
        writeln!(out, "{lhs}: {} {{ {action} }} ;", symbols.join(" "))?;
    }
    Ok(out)
}
