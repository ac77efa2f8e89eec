//! Runs the generators of Rust source: Spinney's, LALRPOP and rustemo.

use std::fs;
use std::path::Path;

use anyhow::{Result, anyhow};
use rustemo_compiler::{BuilderType, GeneratorTableType, ParserAlgo, Settings};
use spinney::codegen::CodegenOptions;

pub fn generate(out: &Path) -> Result<()> {
    CodegenOptions::default().name("json_full").views(false).build("../corpus/grammars/json.y")?;
    CodegenOptions::default().name("json_lean").build("grammars/json-actions.y")?;
    lalrpop(out)?;
    rustemo()
}

fn lalrpop(out: &Path) -> Result<()> {
    println!("cargo::rerun-if-changed=lalrpop");
    for grammar in ["json", "expression"] {
        let text = fs::read_to_string(format!("lalrpop/{grammar}.lalrpop"))?;
        for (style, attribute) in [("tables", "table_driven"), ("ascent", "recursive_ascent")] {
            let file = out.join(format!("{grammar}_{style}.lalrpop"));
            fs::write(&file, text.replace("\ngrammar<", &format!("\n#[{attribute}] grammar<")))?;
            let outcome = lalrpop::Configuration::new().set_out_dir(out).process_file(&file);
            outcome.map_err(|error| anyhow!("LALRPOP refuses {grammar}: {error}"))?;
        }
    }
    Ok(())
}

fn rustemo() -> Result<()> {
    println!("cargo::rerun-if-changed=rustemo");
    let settings = Settings::new()
        .parser_algo(ParserAlgo::GLR)
        .builder_type(BuilderType::Generic)
        .generator_table_type(GeneratorTableType::Functions);
    for grammar in ["json", "sums", "triples"] {
        let file = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("rustemo/{grammar}.rustemo"));
        let outcome = settings.process_grammar(&file);
        outcome.map_err(|error| anyhow!("rustemo refuses {grammar}: {error}"))?;
    }
    Ok(())
}
