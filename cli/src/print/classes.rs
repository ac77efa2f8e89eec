//! What `classify` found: with reasons, as a table, or as JSON.

use std::collections::BTreeMap;
use std::io::{self, Write};

use serde_json::{Value, json};
use spinney::analysis::{Class, Classification, LookaheadSets, Obstacle, SlrK};
use spinney::grammar::Grammar;
use spinney::{NonterminalId, TerminalId};

use super::guarded;
use crate::message::{printable, printable_name};

/// The width of the longest title of a class, and a gap.
const TITLE_WIDTH: usize = 14;

/// The name of a grammar, and its findings unless it is faulty.
pub(crate) type Row<'g> = (String, Option<Findings<'g>>);

pub(crate) struct Findings<'g> {
    pub(crate) grammar: &'g Grammar,
    pub(crate) classes: Classification<'g>,
    /// The greatest k that was tried for `slr_k`, and that of `sets`.
    pub(crate) k: usize,
    pub(crate) slr_k: Option<SlrK<'g>>,
    pub(crate) sets: Option<LookaheadSets>,
}

pub(crate) fn write_table(out: &mut impl Write, rows: &[Row<'_>], has_k: bool) -> io::Result<()> {
    let titles = Class::ALL.iter().map(|class| class.title()).chain(has_k.then_some("SLR(k)"));
    let titles: Vec<_> = titles.map(str::to_owned).collect();
    let names = rows.iter().map(|(name, _)| name.chars().count());
    let width = names.fold("grammar".len(), usize::max);
    let mut write_row = |name: &str, cells: &[String]| {
        let padded =
            cells.iter().zip(&titles).map(|(cell, title)| format!("{cell:0$}", title.len()));
        let cells = padded.collect::<Vec<_>>().join("  ");
        writeln!(out, "{:width$}  {}", printable_name(name), cells.trim_end())
    };
    write_row("grammar", &titles)?;
    rows.iter().try_for_each(|(name, findings)| {
        write_row(name, &findings.as_ref().map_or(vec!["error".to_owned()], Findings::cells))
    })
}

/// A conflict, and below it the competing items with their lines.
pub(crate) fn describe(obstacle: &Obstacle<'_>, indent: usize) -> String {
    let items =
        obstacle.items().map(|item| format!("\n{:indent$}line {}: {item}", "", item.line()));
    printable(&format!("{obstacle}{}", items.collect::<String>()))
}

impl Findings<'_> {
    pub(crate) fn write_reasons(&self, out: &mut impl Write) -> io::Result<()> {
        let refusal = |obstacle| format!("no   {}", describe(obstacle, TITLE_WIDTH + 7));
        for &class in Class::ALL {
            let answer = self.classes.obstacle(class).map_or("yes".to_owned(), refusal);
            writeln!(out, "{:TITLE_WIDTH$}{answer}", class.title())?;
        }
        let (k, answer) = match &self.slr_k {
            None => return Ok(()),
            Some(SlrK::Least(k)) => (*k, "yes  the least k".to_owned()),
            Some(SlrK::Beyond(obstacle)) => (self.k, refusal(obstacle)),
            Some(_) => (self.k, "undecided".to_owned()),
        };
        writeln!(out, "{:TITLE_WIDTH$}{answer}", format!("SLR({k})"))
    }

    pub(crate) fn write_sets(&self, out: &mut impl Write, heading: Option<&str>) -> io::Result<()> {
        let Some(both) = self.spelled_sets() else { return Ok(()) };
        if let Some(heading) = heading {
            writeln!(out, "\n{}", printable_name(heading))?;
        }
        let join = |string: &Vec<&str>| match string[..] {
            [] => "%empty".to_owned(),
            _ => string.join(" "),
        };
        for (title, sets) in ["FIRST", "FOLLOW"].into_iter().zip(both) {
            writeln!(out)?;
            for (name, strings) in sets {
                let strings = strings.iter().map(join).collect::<Vec<_>>().join(", ");
                let line = format!("{title}_{}({name}) = {{ {strings} }}", self.k);
                writeln!(out, "{}", printable(&line))?;
            }
        }
        Ok(())
    }

    pub(crate) fn write_json(&self, out: &mut impl Write, name: &str) -> io::Result<()> {
        let (mut classes, mut conflicts) = (json!({}), json!({}));
        for &class in Class::ALL {
            classes[class.to_string()] = self.classes.holds(class).into();
            if let Some(obstacle) = self.classes.obstacle(class) {
                conflicts[class.to_string()] = self.conflict(obstacle);
            }
        }
        let mut object = json!({ "grammar": name, "classes": classes, "conflicts": conflicts });
        match &self.slr_k {
            None => {}
            Some(SlrK::Least(k)) => object["slr_k"] = json!(k),
            Some(SlrK::Beyond(obstacle)) => {
                object["slr_k"] = Value::Null;
                object["conflicts"]["slr_k"] = self.conflict(obstacle);
            }
            Some(_) => object["slr_k"] = json!("undecided"),
        }
        for (key, sets) in ["first", "follow"].iter().zip(self.spelled_sets().into_iter().flatten())
        {
            object[key] = json!(BTreeMap::from_iter(sets));
        }
        guarded(out, |out| writeln!(out, "{object}"))
    }

    fn cells(&self) -> Vec<String> {
        let answer = |&class| if self.classes.holds(class) { "yes" } else { "no" }.to_owned();
        let least = self.slr_k.as_ref().map(|slr_k| match slr_k {
            SlrK::Least(k) => k.to_string(),
            SlrK::Beyond(_) => "no".to_owned(),
            _ => "undecided".to_owned(),
        });
        Class::ALL.iter().map(answer).chain(least).collect()
    }

    fn conflict(&self, obstacle: &Obstacle<'_>) -> Value {
        let items = obstacle.items().map(|item| {
            json!({
                "rule": item.rule().index(),
                "dot": item.dot(),
                "text": item.to_string(),
                "line": item.line(),
            })
        });
        json!({
            "conflict_kind": obstacle.conflict_kind().to_string(),
            "table": obstacle.table().map(|table| table.to_string()),
            "state": obstacle.state(),
            "lookahead": self.spell(obstacle.lookahead()),
            "items": items.collect::<Vec<_>>(),
            "from_merging": obstacle.is_from_merging(),
        })
    }

    /// FIRST_k and FOLLOW_k, for each nonterminal but `$accept`.
    fn spelled_sets(&self) -> Option<[Vec<NamedSet<'_>>; 2]> {
        let (sets, grammar) = (self.sets.as_ref()?, self.grammar);
        let own = || grammar.nonterminals().filter(|&each| each != NonterminalId::ACCEPT);
        let spell = |string| self.spell(string);
        let first = own().map(|each| (grammar.name(each), sets.first(each).map(spell).collect()));
        let follow = own().map(|each| (grammar.name(each), sets.follow(each).map(spell).collect()));
        Some([first.collect(), follow.collect()])
    }

    fn spell(&self, string: &[TerminalId]) -> Vec<&str> {
        string.iter().map(|&terminal| self.grammar.name(terminal)).collect()
    }
}

/// A nonterminal, and strings of terminals.
type NamedSet<'g> = (&'g str, Vec<Vec<&'g str>>);
