//! GLR follows every tokenisation.

use std::convert::Infallible;

use spinney::{
    Actions, Children, Choice, Driver, NonterminalId, ParseErrorKind, Parser, Reading, RuleId,
    Span, Tables, Token,
};

use crate::support::tables;

const KS: &str = r#"%skip / +/ %skip / / %% s: t | s t; t: "k" | "kk";"#;

fn parser(grammar: &str) -> Parser {
    let file = tables(&format!("%define lexing ambiguous {grammar}")).to_bytes();
    Parser::new(&Tables::from_bytes(&file).unwrap())
}

fn trees(grammar: &str, text: &str) -> Vec<String> {
    let forest = parser(grammar).parse_forest(text).unwrap();
    let mut trees: Vec<_> = forest.trees().map(|tree| tree.to_string()).collect();
    trees.sort();
    trees
}

/// Writes every reading, with the span of each rule. Refuses rules at the span that it holds.
struct Readings(Option<Span>);

impl Actions for Readings {
    type Value = Vec<String>;
    type Error = Infallible;

    fn shift(&mut self, _: Token, text: &str) -> Result<Vec<String>, Infallible> {
        Ok(vec![text.to_owned()])
    }

    fn reduce(
        &mut self,
        _: RuleId,
        span: Span,
        children: Children<'_, Vec<String>>,
    ) -> Result<Vec<String>, Infallible> {
        let rows =
            children.into_iter().fold(vec![format!("({:?}", span.range())], |rows, child| {
                rows.iter()
                    .flat_map(|row| child.iter().map(move |it| format!("{row}|{it}")))
                    .collect()
            });
        Ok(rows.into_iter().map(|row| row + ")").collect())
    }

    fn allows(&mut self, _: RuleId, span: Span) -> bool {
        self.0 != Some(span)
    }

    fn choose(&mut self, _: NonterminalId, _: Span, _: &[Reading]) -> Choice {
        Choice::Merge
    }

    fn merge(
        &mut self,
        _: NonterminalId,
        _: Span,
        first: Vec<String>,
        second: Vec<String>,
    ) -> Result<Vec<String>, Infallible> {
        let mut both = [first, second].concat();
        both.sort();
        Ok(both)
    }

    fn duplicate(&mut self, value: &Vec<String>) -> Option<Vec<String>> {
        Some(value.clone())
    }
}

#[test]
fn three_letters_have_three_trees_and_more_follow_fibonacci() {
    let three = [
        r#"(s (s (s (t "k")) (t "k")) (t "k"))"#,
        r#"(s (s (t "k")) (t "kk"))"#,
        r#"(s (s (t "kk")) (t "k"))"#,
    ];
    assert_eq!(trees(KS, "kkk"), three);
    let count = |text: &str| parser(KS).parse_forest(text).unwrap().count().to_u64();
    assert_eq!(count(&"k".repeat(89)), Some(2_880_067_194_370_816_120));
    assert_eq!(count("  kk   kkk  "), Some(2 * 3));
}

#[test]
fn a_pattern_gives_only_its_longest_match() {
    let grammar = r#"%token NAME /[a-z]+/ %% s: NAME+ | "do" NAME ;"#;
    assert_eq!(trees(grammar, "dog"), [r#"(s "do" "g")"#, r#"(s "dog")"#]);
}

#[test]
fn dprec_ranks_readings_that_begin_with_different_tokens() {
    let grammar = r#"%% s: x t ; x: 'x' ; t: "k" "k" %dprec 1 | "kk" %dprec 2 ;"#;
    assert_eq!(trees(grammar, "xkk"), [r#"(s (x "x") (t "kk"))"#]);
}

#[test]
fn actions_merge_readings_and_predicates_refuse_them() {
    assert_eq!(parser(KS).parse_with("kkk", &mut Readings(None)).unwrap().len(), 3);
    let left = parser(KS).parse_with("kkk", &mut Readings(Some(Span::new(0, 2))));
    assert_eq!(left.unwrap(), ["(0..3|(0..1|(0..1|k))|(1..3|kk))"]);
    assert!(parser(KS).parse_with("kkk", &mut Readings(Some(Span::new(0, 3)))).is_err());
}

#[test]
fn each_reading_of_the_root_has_its_own_span() {
    let readings = parser("%skip ' ' %% s: ' '? 'a' ' '? ;").parse_with(" a ", &mut Readings(None));
    assert_eq!(readings.unwrap(), ["(0..2| |a)", "(0..3| |a| )", "(1..2|a)", "(1..3|a| )"]);
}

#[test]
fn an_error_is_where_the_furthest_readings_end() {
    let grammar = r#"%skip /\/\/[a-z]*/ %% s: "ab" 'c' | 'a' 'b' 'd' | 'a' 'x' | 'x' '/' 'x' ;"#;
    for (text, offset, message) in [
        ("abx", 2, "unexpected 'x'; expected 'c' or 'd'"),
        ("ab", 2, "unexpected end of input; expected 'c' or 'd'"),
        ("x//b?", 4, "no token matches the text at \"?\"; expected '/'"),
    ] {
        let error = parser(grammar).parse(text).unwrap_err();
        assert_eq!((error.span().start, &*error.to_string()), (offset, message));
    }
}

#[test]
fn rules_may_name_the_end() {
    assert_eq!(trees(r#"%token END 0 %% s: ("k" | "kk")+ END ;"#, "kk").len(), 2);
}

#[test]
fn only_glr_can_follow_several_tokens() {
    for driver in [Driver::Lr, Driver::Ll] {
        let error = parser(KS).driver(driver).parse("k").unwrap_err();
        assert_eq!(error.kind(), ParseErrorKind::NeedsGlr);
    }
    assert_eq!(trees(&format!("%expect 0 {KS}"), "kk").len(), 2);
}

#[test]
fn stacks_of_modes_that_double_with_each_token_meet_a_limit() {
    let grammar =
        "%mode initial other %token A /k/ %push initial B /k/ %push other %% s: (A | B)* ;";
    assert_eq!(parser(grammar).parse(&"k".repeat(100)).unwrap_err().kind(), ParseErrorKind::Limit);
}
