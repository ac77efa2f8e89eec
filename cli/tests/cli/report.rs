//! `spinney report` as a command. `tests/browser` tests what the page does.

use serde_json::{Value, json};

use crate::support::Folder;

fn data(page: &str) -> Value {
    let (_, rest) = page.split_once(r#"type="application/json">"#).unwrap();
    serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
}

#[test]
fn the_page_goes_to_a_file_or_to_standard_output() {
    let folder = Folder::new();
    assert_eq!(folder.run("report sums.y -o page.html", "").answer(), (0, ""));
    let page = std::fs::read_to_string(folder.path().join("page.html")).unwrap();
    assert_eq!(folder.run("report sums.y --jobs 1", "").answer(), (0, page.as_str()));
    assert!(page.contains("content=\"default-src 'none';"));
    assert_eq!(data(&page)["parse"], Value::Null);
}

#[test]
fn flags_choose_the_table_and_the_driver() {
    let folder = Folder::new();
    let forks = |flags: &str| {
        let call = format!("report sums.y - --tokens --table lr1 {flags}");
        let data = data(&folder.run(&call, "NUMBER + NUMBER + NUMBER").stdout);
        assert_eq!(data["table"], "LR(1)");
        data["parse"]["steps"].as_array().unwrap().iter().filter(|step| step[0] == "fork").count()
    };
    assert_eq!((forks(""), forks("--driver lr")), (1, 0));
}

#[test]
fn a_rejected_input_gets_a_page_and_status_1() {
    let run = Folder::new().run("report sums.y -", "1 + + 2");
    assert_eq!(run.status, 1);
    run.assert_says("unexpected '+'");
    assert_eq!(data(&run.stdout)["parse"]["error"]["column"], 5);
}

#[test]
fn no_name_ends_the_data() {
    let run = Folder::new().with("g.y", r#"%% s: "</script>" "<!--" ;"#).run("report g.y", "");
    let symbols = json!(["$end", "error", "\"</script>\"", "\"<!--\"", "$accept", "s"]);
    assert_eq!(data(&run.stdout)["grammar"]["symbols"], symbols);
    assert!(!run.stdout.contains("<!--"));
}

#[test]
fn trouble_leaves_every_file_as_it_was() {
    let folder = Folder::new().with("input", "1");
    for (call, cause) in [
        ("report sums.y input -o input", "would overwrite input"),
        ("report sums.y missing -o input", "no such file"),
        ("report sums.y - --driver ll -o input", "not LL(1)"),
        ("report - - -o input", "only once"),
    ] {
        let run = folder.run(call, "1");
        assert_eq!(run.answer(), (2, ""));
        run.assert_says(cause);
        assert_eq!(std::fs::read(folder.path().join("input")).unwrap(), b"1");
    }
}
