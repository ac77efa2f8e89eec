//! Generates the example's parser, and the one that its tests need.

fn main() -> Result<(), spinney::codegen::CodegenError> {
    spinney::codegen::build("src/functions.y")?;
    spinney::codegen::build("tests/awkward.y")
}
