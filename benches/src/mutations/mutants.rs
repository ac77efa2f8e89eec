//! Cuts real files into sound pieces, and makes one token of a piece wrong.

use anyhow::{Context, Result};
use fastrand::Rng;
use spinney::{Node, Parser, Tables};

const SEED: u64 = 1;
const LEAST_BYTES_OF_C: usize = 10_000;

/// Runs of whole external declarations.
pub fn declarations(c: &Tables, text: &str) -> Result<Vec<String>> {
    let tree = Parser::new(c).parse_forest(text)?.preferred_tree();
    let (mut pieces, mut piece) = (Vec::new(), String::new());
    for declaration in tree.root().children() {
        piece.extend([declaration.text(), "\n"]);
        if piece.len() > LEAST_BYTES_OF_C {
            pieces.push(std::mem::take(&mut piece));
        }
    }
    Ok(pieces)
}

/// The elements of `packages` in the output of `cargo metadata`.
pub fn packages(json: &Tables, text: &str) -> Result<Vec<String>> {
    fn parts<'t>(value: Node<'t>, name: &'static str) -> impl Iterator<Item = Node<'t>> {
        value.children().flat_map(Node::children).filter(move |part| part.name() == name)
    }
    let tree = Parser::new(json).parse(text)?;
    let member = parts(tree.root(), "member").find(|it| it.text().starts_with("\"packages\""));
    let list = member.and_then(|it| it.children().next_back()).context("there are no packages")?;
    Ok(parts(list, "value").map(|package| package.text().into()).collect())
}

/// Faulty texts. Each is a piece in which a token is deleted, or another token of that piece is put
/// before it or in its place.
pub fn draw(tables: &Tables, pieces: &[String], count: usize) -> Result<Vec<String>> {
    let (mut random, mut parser) = (Rng::with_seed(SEED), Parser::new(tables));
    let mut mutants = Vec::new();
    while mutants.len() < count {
        let piece = random.choice(pieces).context("there is nothing to mutate")?;
        let tokens = tables.scan(piece).collect::<Result<Vec<_>, _>>()?;
        let [place, other] = [(); 2].map(|()| tokens[random.usize(..tokens.len())].span.range());
        let (new, rest) = match random.u8(..3) {
            0 => ("", place.end),
            1 => (&piece[other], place.start),
            _ => (&piece[other], place.end),
        };
        let mutant = format!("{} {new} {}", &piece[..place.start], &piece[rest..]);
        if parser.parse_forest(&mutant).is_err() {
            mutants.push(mutant);
        }
    }
    Ok(mutants)
}
