//! `spinney bench`. Nothing here depends on how fast anything is.

use serde_json::{Value, json};

use crate::support::{Folder, Run};

/// LR(1), but merging two states makes `lr` lose `b c d` and `a c e`.
const CROSSED: &str = "%% S: 'a' A 'd' | 'b' B 'd' | 'a' B 'e' | 'b' A 'e' ; A: 'c' ; B: 'c' ;";

fn bench(folder: &Folder, arguments: &str) -> Run {
    folder.run(&format!("bench --rounds 1 --max-parse-time 1000 {arguments}"), "")
}

fn column(rows: &Value, field: &str) -> Value {
    rows.as_array().unwrap().iter().map(|row| row[field].clone()).collect()
}

#[test]
fn a_driver_that_loses_sentences_says_so_and_is_not_recommended() {
    let results =
        bench(&Folder::new().with("g.y", CROSSED).with("a", "bcd"), "g.y a --format json").json();
    // As Bison counts them.
    assert_eq!(column(&results["tables"], "states"), json!([14, 14, 14, 15, 15]));
    assert_eq!(column(&results["tables"], "reduce_reduce").as_array().unwrap()[1..], [2, 2, 0, 0]);
    let drivers = &results["drivers"];
    assert_eq!(column(drivers, "rejected"), json!([1, 0, 1, 0, 1, 0, 0, 0, 0, 0]));
    assert_eq!(drivers[4]["note"], "rejects 1 input that the grammar derives, such as a");
    // Only `d` is taken in doubt.
    assert_eq!(drivers[5]["deterministic_share"], 2.0 / 3.0);
    assert_eq!(drivers[7]["deterministic_share"], 1.0);
    let advice = &results["recommendation"];
    let is_chosen =
        |row: &&Value| row["table"] == advice["table"] && row["driver"] == advice["driver"];
    assert_eq!(drivers.as_array().unwrap().iter().find(is_chosen).unwrap()["rejected"], 0);
}

#[test]
fn the_seed_decides_the_inputs() {
    let folder = Folder::new().with("g.y", "%token N /[0-9]+/ %% s: '[' (N ',' | s)* ']' ;");
    let results = |seed| {
        bench(&folder, &format!("g.y --table lalr --count 5 --seed {seed} --format json")).json()
    };
    assert_eq!(results(1)["inputs"], results(1)["inputs"]);
    assert_ne!(results(1)["inputs"]["bytes"], results(2)["inputs"]["bytes"]);
    assert_eq!(column(&results(1)["drivers"], "driver"), json!(["lr", "glr", "ll"]));
}

#[test]
fn what_passes_a_limit_is_a_row() {
    let folder = Folder::new().with("g.y", CROSSED);
    let run = bench(&folder, "g.y --max-states 14");
    let row = run.stdout.lines().find(|line| line.starts_with("lr1")).unwrap();
    assert!(row.contains("`--max-states` raises it"), "{row}");
    assert!(run.stdout.contains("--driver glr`"), "{}", run.stdout);

    let run = folder.run("bench g.y --rounds 1 --max-parse-time 0", "");
    assert_eq!(run.status, 2);
    assert!(run.stdout.contains("too slow") && run.stdout.contains("No recommendation"));
}

#[test]
fn an_input_that_nothing_accepts_is_left_out() {
    let folder = Folder::new().with("good", "1+2+3").with("bad", "1++2");
    let run = bench(&folder, "sums.y bad good --format json");
    run.assert_says("left out 1 input that no driver accepts. The first is bad:1:3");
    assert_eq!((run.status, &run.json()["inputs"]["tokens"]), (1, &json!(5)));
    assert_eq!(run.json()["recommendation"]["driver"], "glr");
    assert_eq!(bench(&folder, "sums.y bad").answer(), (2, ""));
}

#[test]
fn names_stay_text() {
    let folder = Folder::new().with("<g>&.y", CROSSED).with("=1+1", "bcd");
    let svg = bench(&folder, "<g>&.y =1+1 --format svg").stdout;
    assert!(svg.contains("&lt;g&gt;&amp;.y") && !svg.contains("<g>"), "{svg}");
    let csv = bench(&folder, "<g>&.y =1+1 --format csv").stdout;
    assert_eq!((csv.lines().count(), csv.matches(",true,").count()), (11, 1));
    assert!(csv.contains("=1+1") && csv.split([',', '\n']).all(|cell| !cell.starts_with('=')));
}

#[test]
fn sentences_are_shortened_until_precedence_lets_them_through() {
    let folder = Folder::new().with("g.y", "%nonassoc '<' %% e: e '<' e | 'n' ;");
    let results = bench(&folder, "g.y --table lalr --count 4 --format json").json();
    // `n<n` is the longest that is left.
    assert_eq!(results["inputs"]["tokens"], 4 * 3);
}
