//! What the races to a tree share. Each tool enters twice: with lean actions, and to the full tree.

use std::rc::Rc;

use anyhow::Result;
use spinney::Driver;

use crate::arena::{Full, Lean};
use crate::languages::Source;
use crate::peers::bison::{Bison, Variant};
use crate::peers::lean::{self, Rules};
use crate::peers::lrpar;
use crate::peers::spinney::{Sentence, ToTree};
use crate::race::Bound::SpeedAtLeast;
use crate::race::{Contestant, Race, Role, Work};

pub fn enter_both(
    race: &mut Race,
    role: Role,
    tool: &str,
    lean: impl Contestant + 'static,
    full: impl Contestant + 'static,
) {
    race.enter_as(role, tool, Work::Lean, lean);
    race.enter_as(role, tool, Work::Full, full);
}

/// Both drivers, and the target that compares them. `grammar` is for the lean actions.
pub fn enter_spinney<R: Rules>(race: &mut Race, grammar: &str, input: &Rc<Sentence>) -> Result<()> {
    for (tool, driver) in [("spinney lr", Driver::Lr), ("spinney glr", Driver::Glr)] {
        let lean = lean::contestant::<R>(grammar, input, driver)?;
        enter_both(race, Role::Ours, tool, lean, ToTree::new(input, driver));
    }
    target_both(race, "P4", "spinney glr", 0.95, "spinney lr");
    Ok(())
}

pub fn enter_bison(
    race: &mut Race,
    tool: &str,
    variants: [&'static Variant; 2],
    input: &Sentence,
) -> Result<()> {
    for variant in variants {
        race.enter_as(Role::Peer, tool, variant.work(), Bison::new(variant, input)?);
    }
    Ok(())
}

pub fn enter_lrpar<T: Source>(race: &mut Race, grammar: &str, source: &T) -> Result<()> {
    let lean = lrpar::contestant::<Lean, T>(grammar, source.clone())?;
    let full = lrpar::contestant::<Full, T>(grammar, source.clone())?;
    enter_both(race, Role::Peer, &format!("lrpar{}", T::SUFFIX), lean, full);
    Ok(())
}

pub fn target_both(race: &mut Race, label: &'static str, tool: &str, factor: f64, rival: &str) {
    for work in [Work::Lean, Work::Full] {
        race.target(label, &work.by(tool), SpeedAtLeast(factor), &work.by(rival));
    }
}
