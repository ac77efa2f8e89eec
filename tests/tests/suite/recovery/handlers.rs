//! Phrase-level handlers.

use spinney::{Driver, Input, ParseError, ParseErrorKind, Parser, Recovery, Remedy, Tables};

use super::summary;
use crate::cases::cases;
use crate::support::tables;

const DRIVERS: [Driver; 3] = [Driver::Lr, Driver::Glr, Driver::Ll];
const NESTED: &str = "%% s: '(' s ')' | 'n' ;";

/// What a textbook does: supply an operand or an operator, whichever is expected.
fn supply(tables: &Tables, names: [&str; 2], error: &ParseError) -> Option<Remedy> {
    let mut terminals = names.into_iter().map(|name| tables.terminal(name).unwrap());
    let terminal = terminals.find(|terminal| error.expected().contains(terminal))?;
    Some(Remedy::insert(terminal).message(format!("missing {}", tables.name(terminal))))
}

#[test]
fn handlers_mend_the_faulty_inputs_of_the_textbook_cases() {
    let temporal = "next atom next atom and or and next next atom";
    let faulty = [
        ("temporal", temporal, ["atom", "and"], &["and", "atom", "atom"][..], &DRIVERS[..]),
        (
            "pointers",
            "id [ id + id + ] = num id pp + num",
            ["id", "+"],
            &["id", "'+'"],
            &DRIVERS[..2],
        ),
    ];
    for (name, text, names, missing, drivers) in faulty {
        let (_, grammar) = cases().find(|(case, _)| case.name == name).unwrap();
        let tables = Tables::build(&grammar).unwrap();
        for &driver in drivers {
            let recovery = Recovery::panic().handler(|error| supply(&tables, names, error));
            let recovered =
                Parser::new(&tables).driver(driver).recover(Input::names(text), recovery);
            let messages = recovered.errors.iter().map(ToString::to_string);
            assert!(messages.eq(missing.iter().map(|name| format!("missing {name}"))), "{name}");
            let tree = recovered.value.unwrap().preferred_tree().to_string();
            assert_eq!(tree.matches("$missing").count(), missing.len(), "{tree}");
        }
    }
}

#[test]
fn a_handler_deletes_replaces_stops_or_passes() {
    let tables = tables(NESTED);
    let close = tables.terminal(")").unwrap();
    let table = [
        (Some(Remedy::delete()), "(nn)", "2: delete 'n'", r#"(s "(" (s "n") ($skipped "n") ")")"#),
        (
            Some(Remedy::replace(close)),
            "(n(",
            "2: insert ')', delete '('",
            r#"(s "(" (s "n") ($skipped "(") ($missing ")"))"#,
        ),
        (Some(Remedy::stop().message("enough")), "(nn)", "2: enough", ""),
        (None, "(n", "2: insert ')'", r#"(s "(" (s "n") ($missing ")"))"#),
    ];
    for ((remedy, text, error, tree), driver) in
        table.iter().flat_map(|it| DRIVERS.map(|by| (it, by)))
    {
        let method = if remedy.is_some() { Recovery::panic() } else { Recovery::repair() };
        let recovery = method.handler(|_| remedy.clone());
        let found = summary(Parser::new(&tables).driver(driver).recover(*text, recovery));
        assert_eq!(found, (vec![(*error).to_owned()], (*tree).to_owned()), "{driver:?}");
    }
}

#[test]
fn a_handler_that_makes_no_progress_is_stopped() {
    let tables = tables(NESTED);
    let insert = |name| Remedy::insert(tables.terminal(name).unwrap());
    // For ever; what cannot stand there; and the end of the input.
    for (remedy, driver) in [insert("("), insert(")"), Remedy::delete()]
        .iter()
        .flat_map(|it| DRIVERS.map(|by| (it, by)))
    {
        let recovery = Recovery::panic().handler(|_| Some(remedy.clone())).max_errors(usize::MAX);
        let recovered = Parser::new(&tables).driver(driver).recover("((", recovery);
        assert_eq!(
            recovered.errors.last().unwrap().kind(),
            ParseErrorKind::NoProgress,
            "{remedy:?}"
        );
        assert!(recovered.value.is_none());
    }
}

#[test]
fn a_handler_may_close_any_depth() {
    let (tables, text) = (tables(NESTED), "(".repeat(500) + "n");
    for driver in DRIVERS {
        let recovery = Recovery::panic().handler(|_| tables.terminal(")").map(Remedy::insert));
        let recovered = Parser::new(&tables).driver(driver).recover(&text, recovery);
        assert_eq!((recovered.errors.len(), recovered.value.is_some()), (500, true));
    }
}
