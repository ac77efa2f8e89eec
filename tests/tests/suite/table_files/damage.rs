//! Each kind of bad file gets its own error. The places are those of `docs/table-files.md`.
//!
//! `fuzz/checks` parses with files that are changed at random behind a repaired checksum.

use spinney::{LoadErrorKind, Tables};
use twox_hash::XxHash64;

use super::fixture;
use crate::support::tables;

const FILE: &[u8] = fixture!("lookahead");

fn kind(file: &[u8]) -> LoadErrorKind {
    Tables::from_bytes(file).unwrap_err().kind()
}

fn message(file: &[u8]) -> String {
    Tables::from_bytes(file).unwrap_err().to_string()
}

fn changed(file: &[u8], place: usize, bytes: &[u8]) -> Vec<u8> {
    [&file[..place], bytes, &file[place + bytes.len()..]].concat()
}

fn repaired(file: &[u8]) -> Vec<u8> {
    let fields = [file.len() as u64, XxHash64::oneshot(0, &file[32..])];
    changed(file, 16, fields.map(u64::to_ne_bytes).as_flattened())
}

/// The sections of a file's outermost record: each its tag, and its bytes with head and padding.
fn sections(file: &[u8]) -> Vec<(u64, &[u8])> {
    let (mut sections, mut rest) = (Vec::new(), &file[32..]);
    while !rest.is_empty() {
        let [tag, length] = [0, 1].map(|word| u64::from_ne_bytes(rest.as_chunks().0[word]));
        sections.push((tag, rest.split_off(..16 + length.next_multiple_of(8) as usize).unwrap()));
    }
    sections
}

/// `file` with its section of this tag taken from `donor`, or left out if that has none.
fn grafted(file: &[u8], tag: u64, donor: &[u8]) -> Vec<u8> {
    let mut parts = sections(file);
    parts.retain(|part| part.0 != tag);
    parts.extend(sections(donor).into_iter().filter(|part| part.0 == tag));
    parts.sort();
    let body = parts.into_iter().flat_map(|part| part.1);
    repaired(&file[..32].iter().chain(body).copied().collect::<Vec<_>>())
}

#[test]
fn other_bytes_are_no_table_file() {
    for file in [&b""[..], b"%% s: 'a' ;", b"\x89PNG\r\n\x1a\n"] {
        assert_eq!(kind(file), LoadErrorKind::NotATableFile);
    }
}

#[test]
fn truncation_at_every_length() {
    for length in 1..FILE.len() {
        assert_eq!(kind(&FILE[..length]), LoadErrorKind::Truncated, "{length}");
    }
    assert!(message(&FILE[..100]).ends_with(&format!("it has 100 of {} bytes", FILE.len())));
}

#[test]
fn truncation_behind_a_repaired_header() {
    // What follows the start symbols can be left out whole.
    let needed: usize = sections(FILE).iter().filter(|it| it.0 <= 7).map(|it| it.1.len()).sum();
    for length in 32..32 + needed {
        assert_eq!(kind(&repaired(&FILE[..length])), LoadErrorKind::Damaged, "{length}");
    }
}

#[test]
fn a_change_to_any_byte_is_noticed() {
    for (place, byte) in FILE.iter().enumerate() {
        let expected = match place {
            ..8 => LoadErrorKind::NotATableFile,
            12..16 => LoadErrorKind::Newer,
            _ => LoadErrorKind::Damaged,
        };
        assert_eq!(kind(&changed(FILE, place, &[byte ^ 4])), expected, "{place}");
    }
    assert_eq!(kind(&[FILE, b"\n"].concat()), LoadErrorKind::Damaged);
}

#[test]
fn a_later_version_or_section_is_newer() {
    let later = changed(FILE, 12, &2_u32.to_ne_bytes());
    assert!(message(&later).ends_with("its format version is 2, not 1"));
    let section = [1000, 8, 1].map(u64::to_ne_bytes);
    assert_eq!(kind(&repaired(&[FILE, section.as_flattened()].concat())), LoadErrorKind::Newer);
}

#[test]
fn the_other_byte_order_is_named() {
    let mut file = FILE.to_vec();
    [8..12, 12..16, 16..24, 24..32].into_iter().for_each(|field| file[field].reverse());
    assert_eq!(kind(&file), LoadErrorKind::ByteOrder);
}

/// Every number is in range here, and only the parts do not belong together.
#[test]
fn tables_that_contradict_their_rules() {
    const RULES: u64 = 1;
    const LL: u64 = 6;
    const MAY_LOOP: u64 = 9;
    let file = |rules| tables(&format!("%token A B C %% {rules}")).to_bytes();
    for (rules, tag, donor, flaw) in [
        ("s: A B ;", RULES, "s: A A B ;", "a reduction does not fit the stack"),
        ("s: A t ; t: B | C ;", RULES, "s: A t | B ; t: C ;", "a reduction has no goto"),
        ("s: s | A ;", MAY_LOOP, "s: A ;", "its rules have a cycle that is not marked"),
        ("s: e s A | B ; e: ;", MAY_LOOP, "s: A ;", "it could reduce for ever"),
        ("s: A B ;", LL, "s: B A ;", "its LL(1) table does not follow its rules"),
    ] {
        let message = message(&grafted(&file(rules), tag, &file(donor)));
        assert_eq!(message, format!("the table file is damaged: {flaw}"), "{rules}");
    }
}

/// Each small change to the scanner is refused, or gives tables that parse without a panic.
#[test]
fn damage_to_the_tables_of_contextual_and_ambiguous_lexing() {
    const SCANNER: u64 = 8;
    for lexing in ["contextual", "ambiguous"] {
        let rules = "%token 'é' %push initial A /a+/ %pop %% s: ('é' | A | 'a')* ;";
        let file = tables(&format!("%define lexing {lexing} {rules}")).to_bytes();
        let sizes = sections(&file).into_iter().filter(|it| it.0 < SCANNER).map(|it| it.1.len());
        let before: usize = sizes.sum();
        let mut messages = Vec::new();
        for place in (32 + before..file.len()).step_by(2) {
            match Tables::from_bytes(&repaired(&changed(&file, place, &[file[place] ^ 1]))) {
                Ok(tables) => drop(spinney::Parser::new(&tables).parse("ééaaéab")),
                Err(error) => messages.push(error.to_string()),
            }
        }
        assert!(
            messages.iter().any(|it| it.ends_with("a rival match of its scanner is out of range"))
        );
    }
}
