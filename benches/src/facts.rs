//! Checks that the contestants did the same work, apart from the timed runs.

use std::collections::BTreeMap;

use anyhow::{Context, Result, ensure};

use crate::race::{Entry, Fact};

/// Gives the names of the facts that several sources state. Fails if two sources differ on a fact,
/// or if nothing confirms a contestant's result.
pub fn check(entries: &mut [Entry], expected: &[Fact]) -> Result<Vec<String>> {
    let mut statements = Vec::new();
    for Entry { name, contestant, .. } in entries {
        let facts = contestant.facts().with_context(|| format!("{name} failed"))?;
        statements.push((name.as_str(), facts));
    }
    compare(&statements, expected)
}

fn compare(statements: &[(&str, Vec<Fact>)], expected: &[Fact]) -> Result<Vec<String>> {
    let stated = statements.iter().map(|(source, facts)| (*source, facts.as_slice()));
    let mut claims = BTreeMap::<&str, Vec<(&str, &str)>>::new();
    for (source, facts) in stated.chain([("the formula", expected)]) {
        for Fact { name, value } in facts {
            let earlier = claims.entry(name).or_default();
            if let Some((witness, known)) = earlier.first() {
                ensure!(known == value, "{name}: {witness} has {known}, but {source} has {value}");
            }
            earlier.push((source, value));
        }
    }
    claims.retain(|_, sources| sources.len() > 1);
    for (source, facts) in statements {
        let is_confirmed = facts.iter().any(|fact| claims.contains_key(fact.name.as_str()));
        ensure!(is_confirmed, "nothing confirms the result of {source}");
    }
    Ok(claims.into_keys().map(String::from).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn outcome(second: Fact) -> Result<Vec<String>, String> {
        let statements = [("a", vec![Fact::new("trees", 2)]), ("b", vec![second])];
        compare(&statements, &[]).map_err(|error| error.to_string())
    }

    #[test]
    fn equal_facts_agree() {
        assert_eq!(outcome(Fact::new("trees", 2)).unwrap(), ["trees"]);
    }

    #[test]
    fn a_difference_names_both_sources() {
        assert_eq!(outcome(Fact::new("trees", 3)).unwrap_err(), "trees: a has 2, but b has 3");
    }

    #[test]
    fn a_result_that_nothing_confirms_fails() {
        assert_eq!(outcome(Fact::new("other", 2)).unwrap_err(), "nothing confirms the result of a");
    }
}
