//! JSON: real, and generated as an array of nested records, at about 4.9 bytes a token.

use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use fastrand::Rng;

const MAX_DEPTH: u32 = 5;

/// Real JSON: what cargo says of this harness and of the packages in its lock file.
pub fn cargo_metadata() -> Result<String> {
    let mut command = Command::new(env!("CARGO"));
    command.args(["metadata", "--format-version=1", "--locked"]).stderr(Stdio::inherit());
    let output = command.current_dir(env!("CARGO_MANIFEST_DIR")).output();
    let output = output.context("cannot run cargo")?;
    ensure!(output.status.success(), "cargo metadata failed");
    Ok(String::from_utf8(output.stdout)?)
}

/// The text is a little longer than `bytes`.
pub fn generate(bytes: usize) -> String {
    let mut writer = Writer { rng: Rng::with_seed(1), text: "[".into() };
    writer.object(0);
    while writer.text.len() < bytes {
        writer.text += ",\n";
        writer.object(0);
    }
    writer.text + "]"
}

struct Writer {
    rng: Rng,
    text: String,
}

impl Writer {
    fn value(&mut self, depth: u32) {
        match self.rng.u32(..if depth < MAX_DEPTH { 20 } else { 16 }) {
            0..7 => self.string(27),
            7..11 => self.text += &self.rng.i32(-1000..100_000).to_string(),
            11..13 => self.text += &format!("{:.4}", self.rng.f64() * 1000.0),
            13 => self.text += &format!("{:.3e}", self.rng.f64()),
            14..16 => self.text += ["true", "false", "null"][self.rng.usize(..3)],
            16..18 => self.object(depth),
            _ => self.list(['[', ']'], |writer| writer.value(depth + 1)),
        }
    }

    fn object(&mut self, depth: u32) {
        self.list(['{', '}'], |writer| {
            writer.string(10);
            writer.text += ": ";
            writer.value(depth + 1);
        });
    }

    fn list(&mut self, [open, close]: [char; 2], mut item: impl FnMut(&mut Self)) {
        self.text.push(open);
        for index in 0..self.rng.u32(..9) {
            if index > 0 {
                self.text += ", ";
            }
            item(self);
        }
        self.text.push(close);
    }

    fn string(&mut self, max_length: u32) {
        self.text.push('"');
        for _ in 0..self.rng.u32(1..=max_length) {
            match self.rng.u32(..200) {
                0 => self.text += [r"\n", r#"\""#, r"\u00e9"][self.rng.usize(..3)],
                1 => self.text.push(['é', '木', '🌳'][self.rng.usize(..3)]),
                _ => self.text.push(self.rng.lowercase()),
            }
        }
        self.text.push('"');
    }
}
