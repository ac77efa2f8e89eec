//! Generates the parsers.

fn main() -> Result<(), spinney::codegen::CodegenError> {
    spinney::codegen::build("src/calculator.y")?;
    spinney::codegen::build("src/json.y")?;
    spinney::codegen::build("src/settings.y")
}
