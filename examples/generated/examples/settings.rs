//! Reports every error in a file of settings, and keeps the settings that are sound.

use spinney::Recovery;
use spinney_example_generated::settings;

const TEXT: &str = "width = 80;\nheight 24;\ndepth = 3;\ncolour = = 7;\n";

fn main() {
    let recovered = settings::Parser::new().recover(TEXT, Recovery::error_token());
    for error in &recovered.errors {
        eprintln!("{}:{}: {error}", error.position().line, error.position().column);
    }
    for setting in recovered.value.unwrap_or_default() {
        println!("{setting:?}");
    }
}
