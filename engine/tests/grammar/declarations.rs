//! Directives, tokens and their names.

use spinney::TerminalId;
use spinney::grammar::TableKind;

use crate::{all_rules, errors, read, rules, terminals, warnings};

#[test]
fn what_concerns_only_bisons_output_is_accepted_in_silence() {
    let text = r#"
        %require "3.8" %skeleton "lalr1.cc" %language "c++" %header %header "a.h" %defines
        %output "a.c" %output="a.c" %file-prefix = "a" %name-prefix="a_" %name_prefix "a_"
        %debug %locations %verbose %yacc %token-table %token_table %no-lines %error-verbose
        %pure-parser %pure_parser %fixed-output-files %default-prec ;
        %define api.pure %define api.prefix {a_} %define parse.error verbose
        %define api.location.file "a.hh" %define lr.default-reduction accepting
        %code {int a;} %code requires {int b;} %union {int c;} %union value {int d;}
        %param {int e} {int f} %parse-param {int g} %lex-param {int h} {int i}
        %initial-action { @$.begin = 0; }
        %token <std::map<int, std::function<auto () -> int>>> A
        %destructor { free($$); } <*> <> A <int> s
        %printer { yyo << $$; } A
#line 12 "other.y"
        %% s: A ;"#;
    assert_eq!(rules(text), ["s: A"]);
}

#[test]
fn an_alias_is_its_token_wherever_it_is_declared() {
    let text = r#"%token A 300 "a" B _("b") %% s: "a" "b" "c" A ; %token C "c";"#;
    assert_eq!(rules(text), ["s: A B C A"]);
    let grammar = read(text);
    assert_eq!(grammar.symbol("\"b\""), Some(grammar.symbol("B").unwrap()));
}

#[test]
fn a_string_in_a_precedence_declaration_is_a_token_of_its_own() {
    assert_eq!(terminals(r#"%left <t> A 300 "a" <u> B %% s: ;"#)[2..], ["A", "\"a\"", "B"]);
}

#[test]
fn a_token_has_one_alias_and_an_alias_one_token() {
    let text = r#"%token A "a" B "a" A "b" %% s: "a" B "b" ;"#;
    assert_eq!(all_rules(&read(text))[1], r#"s: A B "b""#);
    assert_eq!(
        warnings(text),
        [
            r#"1:16 `"a"` is taken, so it is no alias of `B`"#,
            r#"1:22 `A` has an alias, so `"b"` is another token"#
        ]
    );
}

#[test]
fn all_spellings_of_a_character_are_one_token() {
    assert_eq!(rules(r"%% s: 'A' '\x41' '\101' ;"), ["s: 'A' 'A' 'A'"]);
}

#[test]
fn token_zero_is_the_end_of_input() {
    let text = r#"%token END 0 "end of file" %% s: 'a' END | 'b' "end of file" ;"#;
    assert_eq!(rules(text), ["s: 'a' $end", "s: 'b' $end"]);
    assert_eq!(read(text).symbol("END"), Some(TerminalId::END.into()));
    assert_eq!(rules("%% s: YYerror YYUNDEF YYEOF ;"), ["s: error YYUNDEF $end"]);
}

#[test]
fn old_yacc_habits_are_understood() {
    let text = "%term A, B 0x101\n%binary C\n%%\ns: A, B = { x; } | C %= C ;; | .dotted-name\n\
                .dotted-name:";
    assert_eq!(rules(text), ["s: A B", "s: C", "s: .dotted-name", ".dotted-name:"]);
}

/// The order is that of `bison --xml` for this text.
#[test]
fn each_start_symbol_gets_a_selector() {
    let text = "%token A\n%start b a\n%%\na: A 'x'; b: a a;";
    assert_eq!(terminals(text), ["$end", "error", "A", "YY_PARSE_a", "'x'", "YY_PARSE_b"]);
    assert_eq!(
        all_rules(&read(text))[..2],
        ["$accept: YY_PARSE_b b $end", "$accept: YY_PARSE_a a $end"]
    );
}

#[test]
fn contradictions_are_errors() {
    for (text, error) in [
        ("%token s %% t: s; s: ;", "1:19 `s` is a token, so it cannot have rules"),
        ("%% s: ; error: ;", "1:9 `error` is a token, so it cannot have rules"),
        ("%% s: 'a' %prec s ;", "1:17 `s` is a nonterminal, not a token"),
        ("%left A %right A %% s: ;", "1:16 `A` already has a precedence"),
        ("%token A 1 A 2 %% s: ;", "1:12 `A` already has a number"),
        ("%token A 1 B 1 %% s: ;", "1:12 two tokens have the number 1"),
        ("%token A %start A %% s: ;", "1:17 the start symbol `A` is a token"),
        ("%define a b %define a c %% s: ;", "1:21 `a` already has another value"),
        ("%define lr.type lr2 %% s: ;", "1:17 `lr2` is not a kind of table"),
        ("%expect 4294967296 %% s: ;", "1:9 `4294967296` is not a number from 0 to 4294967295"),
        ("%token END 0 /x/ %% s: ;", "1:15 `END` stands for no text, so it has no pattern"),
    ] {
        assert_eq!(errors(text), [error]);
    }
}

#[test]
fn a_faulty_pattern_is_marked_at_its_fault() {
    for (pattern, error) in [
        ("é(b", "1:9 invalid pattern: unclosed group"),
        (r"a\p{Nope}", "1:9 invalid pattern: Unicode property not found"),
        (r"(?-u:\xff)", "1:13 invalid pattern: pattern can match invalid UTF-8"),
        ("a*|b", "1:8 this pattern can match the empty string"),
        ("[a&&b]", "1:8 this pattern has a class that matches no character"),
        (r"(?-u:\b)a\b", "1:17 a pattern cannot have a Unicode word boundary"),
    ] {
        assert_eq!(errors(&format!("%skip /{pattern}/ %% s: ;")), [error]);
    }
}

#[test]
fn a_token_without_a_pattern_is_remarked_only_beside_patterns() {
    assert_eq!(warnings("%token A B %% s: A 'b' ;"), [""; 0]);
    assert_eq!(
        warnings("%token A B %skip / / %% s: A 'b' ;"),
        ["1:8 `A` has no pattern, so no text is scanned as it"]
    );
}

#[test]
fn two_literals_with_one_text_get_a_warning() {
    assert_eq!(
        warnings(r#"%% s: '+' "+" ;"#),
        [r#"1:11 `"+"` is never scanned: `'+'` has its text"#]
    );
}

#[test]
fn kinds_of_table_go_by_their_names() {
    let names = ["lr0", "slr", "lalr", "ielr", "lr1"];
    assert!(TableKind::ALL.iter().map(TableKind::to_string).eq(names));
    assert_eq!(names.map(|name| name.parse::<TableKind>().unwrap()), TableKind::ALL);
    assert!("lr2".parse::<TableKind>().is_err());
}
