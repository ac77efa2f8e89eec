//! Small changes that mostly turn a sentence into something else.

use fastrand::Rng;

use crate::runtime::TerminalId;

/// Inserts one of `alphabet`, deletes a token, replaces one, or swaps two neighbours.
pub(crate) fn damage(tokens: &mut Vec<TerminalId>, alphabet: &[TerminalId], random: &mut Rng) {
    let (kind, new) = (random.u8(..4), random.choice(alphabet).copied());
    let (length, place) = (tokens.len(), random.usize(..tokens.len().max(1)));
    match (kind, new) {
        (0, _) if length > 1 => {
            tokens.swap(place, if place + 1 < length { place + 1 } else { place - 1 })
        }
        (1, _) if length > 0 => drop(tokens.remove(place)),
        (2, Some(new)) if length > 0 => tokens[place] = new,
        (_, Some(new)) => tokens.insert(random.usize(..=length), new),
        (_, None) => {}
    }
}
