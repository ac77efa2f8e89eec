//! A picture is well-formed, has room for everything, and keeps text as text.

use std::collections::BTreeSet;
use std::io::Write;
use std::process::{Command, Stdio};

use spinney::report::{Picture, PictureOptions};

use super::reader::svg_boxes;
use super::{SUMS, of_automaton, of_parse, of_stack, unlimited};
use crate::support::strategies::samples;
use crate::support::{corpus_text, for_all, spell};

/// Each with the way that a picture spells it.
const AWKWARD: [(&str, &str); 9] = [
    ("</script>", "</script>"),
    ("\"", "\""),
    ("|", "|"),
    ("\\", "\\"),
    ("&lt;", "&lt;"),
    ("\\N", "\\N"),
    ("]]>", "]]>"),
    ("\u{1}", "\\u{1}"),
    ("\n", "\\n"),
];

/// A forest, a stack and an automaton, each with all the awkward tokens.
fn awkward_pictures() -> [Picture; 3] {
    let grammar =
        r#"%% s: s s | "</script>" | '"' | '|' | '\\' | "&lt;" | "\\N" | "]]>" | '\1' | '\n' ;"#;
    let input = AWKWARD.map(|(text, _)| text).concat();
    let stack = of_stack(grammar, &input, AWKWARD.len() + 1);
    [of_parse(grammar, &input, &unlimited()), stack, of_automaton(grammar, &unlimited())]
        .map(Result::unwrap)
}

fn texts(svg: &str) -> Vec<String> {
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let document = roxmltree::Document::parse_with_options(svg, options).unwrap();
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    texts.map(|node| node.text().unwrap_or_default().to_owned()).collect()
}

fn tokens_from_left(picture: &Picture) -> Vec<String> {
    let mut boxes = svg_boxes(picture);
    boxes.retain(|it| it.class == "token");
    boxes.sort_by_key(|it| it.ranges[0]);
    boxes.into_iter().map(|mut it| it.lines.remove(0)).collect()
}

#[test]
fn boxes_lie_apart_and_tokens_in_order() {
    for_all(60, samples(), |sample| {
        let grammar = sample.written.to_string();
        svg_boxes(&of_automaton(&grammar, &unlimited()).unwrap());
        let around = PictureOptions::default().state(1).radius(2).max_nodes(4);
        svg_boxes(&of_automaton(&grammar, &around).unwrap());
        for tokens in sample.inputs.iter().filter(|tokens| tokens.len() <= 6).take(4) {
            let text = spell(tokens);
            let picture = of_parse(&grammar, &text, &unlimited()).unwrap();
            if picture.to_dot().contains("class=flaw") {
                svg_boxes(&picture);
                svg_boxes(&of_stack(&grammar, &text, 1).unwrap());
            } else {
                assert_eq!(tokens_from_left(&picture), Vec::from_iter(text.split_whitespace()));
                svg_boxes(&of_stack(&grammar, &text, tokens.len() + 1).unwrap());
            }
        }
    });
}

#[test]
fn awkward_tokens_stay_text() {
    let [forest, stack, automaton] = awkward_pictures();
    assert_eq!(tokens_from_left(&forest), AWKWARD.map(|(_, shown)| shown));
    assert!(texts(&stack.to_svg().unwrap()).contains(&"1: </script>".to_owned()));
    assert!(texts(&automaton.to_svg().unwrap()).contains(&"\"</script>\"".to_owned()));
    for picture in [forest, stack, automaton] {
        let all = picture.to_dot() + &picture.to_svg().unwrap();
        assert!(!all.contains(|character: char| character.is_control() && character != '\n'));
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_shows_the_same_text() {
    let json = corpus_text("grammars/json.y");
    let others = [
        of_parse(&json, r#"{"a" [1 2]] }"#, &unlimited()),
        of_parse("%% s: s | s s | 'x' | ;", "x", &unlimited()),
        of_automaton(&json, &unlimited().state(0).max_nodes(5)),
        of_stack(SUMS, "n+n+n", 4),
    ];
    for picture in awkward_pictures().into_iter().chain(others.map(Result::unwrap)) {
        let mut command = Command::new("dot");
        command.arg("-Tsvg").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().expect("Graphviz is installed");
        child.stdin.take().unwrap().write_all(picture.to_dot().as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stderr), "");
        // Graphviz keeps blanks by making them unbreakable, and repeats the labels that we share.
        let theirs = String::from_utf8(output.stdout).unwrap().replace("&#160;", " ");
        let [theirs, ours] =
            [theirs, picture.to_svg().unwrap()].map(|svg| BTreeSet::from_iter(texts(&svg)));
        assert_eq!(theirs, ours);
    }
}
