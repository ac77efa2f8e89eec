//! Tokens from flex and JFlex files. What is expected of a flex file is checked against flex too.

use std::process::Command;

use spinney::build::{Automaton, BuildOptions};
use spinney::grammar::Grammar;
use spinney::{ParseErrorKind, Tables};

const GRAMMAR: &str = "%token A B C %% s: A B C '+' ;";

/// A lexer, an input and its tokens.
const FLEX: [(&str, &str, &str); 10] = [
    (
        "D [0-9]\n%%\nif return A;\n[a-z]+ return (B);\n{D}{2,3} { n = '}'; return C; }\n",
        "if iff 12345",
        "A:if B:iff C:123 C:45",
    ),
    (
        "%option caseless\n%%\n\"if\" |\n(?-i:do) return A;\n[[:alpha:]]{-}[x]+ return B;\n",
        "IF do DO aXb",
        "A:IF A:do B:DO B:a B:b",
    ),
    (
        "%x X\n%s S\n%%\nx BEGIN(X);\ns BEGIN S;\n<X,S>{\n  b return B;\n}\na return A;\n<*>0 BEGIN 0;\n",
        "abxab0sab",
        "A:a B:b A:a B:b",
    ),
    (
        "%option stack\n%x X\n%%\n<*>\\( yy_push_state(X);\n<X>\\) yy_pop_state();\n<X>a return B;\na return A;\n",
        "a((a)a)a",
        "A:a B:a B:a A:a",
    ),
    ("%%\n^a return A;\na$ return B;\na return C;\n", "aaa\naa", "A:a C:a B:a A:a C:a"),
    (
        "%%\n[a-z]+/\" \"*\\( return A;\n1/2*3 return B;\n[a-z]+ return C;\n",
        "fn  ( x 1223 12",
        "A:fn C:x B:1",
    ),
    ("%%\n[+] return yytext[0];\n[ ]* ;\n; yyterminate();\n", "+ +;+", "'+':+ '+':+"),
    (
        "%{\n#define GIVE(t) do { n++; return t; } while (0)\n#define STEP do { n++; } while (0)\n%}\n%%\nc STEP; continue;\na GIVE(A);\nb { if (n) return B; return B; }\n",
        "acb",
        "A:a B:b",
    ),
    (
        "%x X\n%%\nx BEGIN(X);\n<X><<EOF>> { BEGIN(INITIAL); return C; }\na return A;\n",
        "ax",
        "A:a C:",
    ),
    (
        "%%\n[a-z\\200-\\377]+ return A;\n#[\\xc2-\\xdf][\\x80-\\xbf] return B;\n'[^']*' return C;\n",
        "añ #é '€'",
        "A:añ B:#é C:'€'",
    ),
];

fn grammar(name: &str, lexer: &str) -> Grammar {
    let grammar = Grammar::read("test.y", GRAMMAR).unwrap();
    grammar.with_lexer(name, lexer).unwrap_or_else(|error| panic!("{error}"))
}

fn tables(name: &str, lexer: &str) -> Tables {
    Automaton::build(&grammar(name, lexer), &BuildOptions::default()).unwrap().tables().unwrap()
}

fn scan(tables: &Tables, text: &str) -> String {
    let tokens = tables.scan(text).map(|token| match token {
        Ok(token) => format!("{}:{}", tables.name(token.terminal), &text[token.span.range()]),
        Err(error) => format!("<{error}>"),
    });
    tokens.collect::<Vec<_>>().join(" ")
}

#[test]
fn flex_files_give_their_tokens() {
    for (lexer, text, expected) in FLEX {
        assert_eq!(scan(&tables("test.l", lexer), text), expected, "{lexer}");
    }
}

#[test]
#[ignore = "needs flex and gcc"]
fn flex_gives_the_same_tokens_also_on_long_shuffled_inputs() {
    const HEAD: &str = "%option noyywrap\n%{\nenum { A = 300, B, C }; int n;\n#define ECHO\n%}\n";
    const MAIN: &str = r#"%%
        int main(void) { for (int t; (t = yylex());) {
            if (t < A) printf("'%c'", t); else putchar('A' + t - A);
            printf(":%s ", yytext); } }"#;
    let folder = tempfile::tempdir().unwrap();
    let mut seed = 1_u64;
    for (lexer, text, _) in FLEX {
        std::fs::write(folder.path().join("test.l"), [HEAD, lexer, MAIN].concat()).unwrap();
        let shell =
            |line| Command::new("sh").args(["-c", line]).current_dir(&folder).output().unwrap();
        assert!(shell("flex test.l && gcc lex.yy.c").status.success(), "{lexer}");
        let (tables, letters) = (tables("test.l", lexer), Vec::from_iter(text.chars()));
        let mut pick = |_| {
            seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            letters[(seed >> 33) as usize % letters.len()]
        };
        let shuffled = (0..20).map(|size| (0..size * size * 5).map(&mut pick).collect());
        for text in shuffled.chain([text.to_owned()]) {
            std::fs::write(folder.path().join("input"), &text).unwrap();
            let (theirs, ours) = (shell("./a.out < input"), scan(&tables, &text));
            let (ours, error) = ours.split_once('<').unwrap_or((&ours, ""));
            assert_eq!(
                ours.trim_end(),
                String::from_utf8_lossy(&theirs.stdout).trim_end(),
                "{lexer}{text}"
            );
            assert_eq!(error.is_empty(), theirs.status.success(), "{lexer}{text}");
        }
    }
}

#[test]
fn no_character_is_split() {
    let tables = tables("test.l", "%%\n\\xc3 return B;\n. return A;\n");
    assert_eq!(scan(&tables, "é🌳"), "A:é A:🌳");
}

#[test]
fn jflex_files_give_their_tokens() {
    let lexer = r#"import java_cup.runtime.*;
%%
%cup
%caseless
%xstate X
Comment = "/*" ~"*/" // the first end counts
        | "//" .* \R
Name = [:jletter:] [:jletterdigit:]*
%%
"if" |
"do"             { return symbol(sym.A); }
{Name}           { return new Symbol(sym.B, yytext()); }
{Comment} | \s   { }
"<"              { yybegin(X); }
<X> {
  !(![\p{L}--[x]]+ | "no") { return symbol(sym.C); }
  ""             { yybegin(YYINITIAL); }
}
"#;
    let found = scan(&tables("test.flex", lexer), "IF /* * **/ é1 /**/ do // x\n<yesx <no ?");
    assert_eq!(found, r#"A:IF B:é1 A:do C:yes B:x C:n C:o <no token matches the text at "?">"#);
}

#[test]
fn a_rule_that_is_not_understood_is_named_and_keeps_its_text() {
    for action in [
        "if (n) return A;",
        "if (n) return A; else return B;",
        "if (n) BEGIN(0);",
        "REJECT;",
        "yyless(1); return A;",
        "yymore();",
        "return lookup(A);",
        "return D;",
        "TOKEN(A);",
        "skip();",
        "return *yytext;",
        "{ if (n) break; return A; }",
        "BEGIN(n);",
    ] {
        let lexer = format!("%%\nxy {action}\n. return B;\n%%\nvoid skip(void) {{ input(); }}");
        let grammar = grammar("test.l", &lexer);
        let mut warnings = grammar.warnings().iter().filter(|it| it.position().line == 2);
        assert!(warnings.any(|it| it.message().contains("cannot be followed")), "{action}");
        let tables = tables("test.l", &lexer);
        assert_eq!(scan(&tables, "x"), "B:x");
        let error = tables.scan("axy").nth(1).unwrap().unwrap_err();
        assert_eq!((error.kind(), error.span().range()), (ParseErrorKind::LexerRule, 1..3));
        assert!(error.to_string().starts_with("the rule `xy` at test.l:2"), "{error}");
    }
}

#[test]
fn tokens_that_are_never_given_are_listed() {
    let grammar = grammar("test.l", "%%\na return A;\nb return B;\n");
    let messages: Vec<_> = grammar.warnings().iter().map(|it| it.message()).collect();
    assert_eq!(messages, ["the grammar uses tokens that the lexer never gives: `C`, `'+'`"]);
}

#[test]
fn empty_matches_cannot_loop() {
    let error = tables("test.jflex", "%%\n%%\na* { }").scan("aab").next().unwrap().unwrap_err();
    assert_eq!((error.kind(), error.span().start), (ParseErrorKind::LexerRule, 2));
}

#[test]
fn long_trailing_context_is_not_read_again_for_each_token() {
    let text = "a".repeat(300_000) + "b";
    assert_eq!(tables("test.l", "%%\na/a*b return A;\n").scan(&text).count(), 300_000);
}

#[test]
fn faults_have_their_place_and_no_cut_off_file_panics() {
    let read =
        |name, lexer: &str| Grammar::read("test.y", GRAMMAR).unwrap().with_lexer(name, lexer);
    let deep = format!("%%\n{}", "(".repeat(10_000));
    for (lexer, line, message) in [
        ("%%\n\n{X} ;", 3, "`X` is not defined"),
        ("X a{X}\n%%\n{X} ;", 1, "`X` is defined by itself"),
        ("%%\n<S>a ;", 2, "`S` is not a start condition"),
        (&deep, 2, "the pattern is nested deeper than the limit of 100"),
    ] {
        let error = read("test.l", lexer).unwrap_err();
        let first = &error.diagnostics()[0];
        assert_eq!((first.position().line, first.message()), (line, message));
    }
    for (lexer, ..) in FLEX {
        for (end, _) in lexer.char_indices() {
            for (name, head) in [("test.l", ""), ("test.jflex", "%%\n")] {
                let error = read(name, &[head, &lexer[..end]].concat()).err();
                assert!(error.is_none_or(|error| error.to_string().contains(name)));
            }
        }
    }
}
