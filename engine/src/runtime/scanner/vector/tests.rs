//! The paths for this processor and the portable ones, each against a plain definition.

use super::{Cutter, Matches, portable};
use crate::runtime::scanner::byte_set::ByteSet;
use crate::runtime::scanner::lanes::{BLOCK, Run};
use crate::runtime::token::{Batch, EMPTY_BATCH};
use crate::runtime::{Span, TerminalId, Token};

#[test]
fn a_run_stops_at_the_first_byte_outside_the_set() {
    let inside = |byte: u8| byte.is_ascii() && !byte.is_multiple_of(3);
    let members: Vec<u8> = (0..=255).filter(|&byte| inside(byte)).collect();
    let set: ByteSet = members.iter().copied().collect();
    for (byte, place) in (0..=255).flat_map(|byte| (0..members.len()).map(move |at| (byte, at))) {
        let mut bytes = members.clone();
        bytes[place] = byte;
        let expected = if inside(byte) { bytes.len() } else { place };
        assert_eq!(super::run_length(&set, &bytes), expected);
        assert_eq!(portable::run_length(&set, &bytes), expected);
    }
}

/// Writes some runs from a position, and counts those that it took.
type Write = fn(&mut Cutter, (&[Run], usize), &mut Matches, &mut Batch) -> usize;

#[test]
fn each_match_but_skipped_text_is_a_token_from_where_the_last_ended() {
    let ways: [Write; 4] = [
        super::write_runs,
        portable::write_runs,
        |cutter, (runs, position), _, batch| {
            super::write_block(cutter, &runs[0].ends, position, batch);
            1
        },
        |cutter, (runs, position), _, batch| {
            portable::write_block(cutter, &runs[0].ends, position, batch);
            1
        },
    ];
    let (mut rng, mut list) = (fastrand::Rng::with_seed(1), Matches::new());
    for write in ways.into_iter().cycle().take(2000) {
        let density = [0.0, 0.01, 0.2, 0.9, 1.0][rng.usize(..5)];
        let position = [BLOCK, 1 << 16, (1 << 31) - BLOCK][rng.usize(..3)];
        let from = Cutter { start: rng.usize(..position), count: rng.usize(..400) };
        let run = |_| {
            let matched = [1, 1, 2, 0x100, 0x8000, 0xffff];
            let end = |_| if rng.f32() < density { matched[rng.usize(..6)] } else { 0 };
            Run { ends: core::array::from_fn(end), from: 0, to: 0 }
        };
        let runs: [Run; 32] = core::array::from_fn(run);

        let (mut cutter, mut batch) = (from, EMPTY_BATCH);
        let taken = write(&mut cutter, (&runs, position), &mut list, &mut batch);

        let (mut expected, mut start) = (EMPTY_BATCH[..from.count].to_vec(), from.start);
        let ends = (position..).zip(runs[..taken].iter().flat_map(|run| run.ends));
        for (end, matched) in ends.filter(|&(_, matched)| matched != 0) {
            let span = Span::new(start as u32, end as u32);
            expected.extend((matched > 1).then(|| Token::new(TerminalId(matched.into()), span)));
            start = end;
        }
        assert!(taken > 0);
        assert_eq!((&batch[..cutter.count], cutter.start), (&expected[..], start));
    }
}
