//! `error` rules against the parsers that Bison writes, on random grammars with precedence.
//!
//! Many grammars go into one parser, each with symbols of its own. A first token picks one of them.

use std::fs;
use std::process::Command;

use fastrand::Rng;
use spinney::build::BuildOptions;
use spinney::grammar::TableKind;
use spinney::{Flaw, Node, ParseErrorKind, Parser, Recovery};
use spinney_tests::{Associativity, Level, PlainGrammar, Rule, Symbol};

use crate::support::{Mode, automaton, read, spell};

const GRAMMARS: usize = 300;
/// Bison's time grows faster than its grammar.
const GRAMMARS_IN_A_PARSER: usize = 50;
const INPUTS: usize = 30;
/// The terminal after these stands for `error`.
const TERMINALS: usize = 4;
const ERROR: Symbol = Symbol::Terminal(TERMINALS);

/// Prints a line for each input: the index of each reported token, and then the tree or `aborted`.
const PROLOGUE: &str = r#"%{
#define _GNU_SOURCE
#include <stdio.h>
static int yylex(void), next, steps;
/* In a state that takes no token at all, the parser fails before it reads the next. */
#define yyerror(message) if (*(message) == 's') printf("%d ", next - 1 - (yychar != YYEMPTY))
#define NODE(...) if (++steps > 1000 || asprintf(__VA_ARGS__) > 100000) YYNOMEM
%}
%define api.value.type {char *}
%token END 0
"#;
const EPILOGUE: &str = r#"
static const int *input;
static int yylex(void) { yylval = "t"; return input[next++]; }
int main(void) {
    for (input = inputs; *input; next = steps = 0) {
        puts((const char *[]){"", "aborted", "endless"}[yyparse()]);
        while (*input++) {}
    }
}
"#;

struct Case {
    grammar: PlainGrammar,
    inputs: Vec<Vec<usize>>,
}

fn grammar(random: &mut Rng) -> Option<PlainGrammar> {
    use Associativity::{Left, Nonassociative, Right, Undeclared};
    let (nonterminals, mut rules) = (random.usize(1..=4), Vec::new());
    for lhs in (0..nonterminals).flat_map(|lhs| [lhs; 3]) {
        let symbols = (0..random.usize(..=3)).map(|_| match random.u8(..8) {
            0 => ERROR,
            1..=4 => Symbol::Terminal(random.usize(..TERMINALS)),
            _ => Symbol::Nonterminal(random.usize(..nonterminals)),
        });
        let mut rule = Rule::new(lhs, symbols.collect());
        rule.precedence = (random.u8(..4) == 0).then(|| random.usize(..TERMINALS));
        rules.push(rule);
    }
    let kinds = [Left, Right, Nonassociative, Nonassociative, Undeclared];
    let levels = (0..random.usize(..=TERMINALS)).map(|terminal| Level {
        associativity: kinds[random.usize(..kinds.len())],
        terminals: vec![terminal],
    });
    PlainGrammar { terminal_count: TERMINALS, rules, levels: levels.collect() }.reduced()
}

/// Operators, since `%nonassoc` seldom has a say in other grammars.
fn operators(random: &mut Rng) -> Option<PlainGrammar> {
    let mut grammar = grammar(random)?;
    let (operand, mut terminal) = (PlainGrammar::START, || Symbol::Terminal(random.usize(..2)));
    let sides = [
        vec![operand, terminal(), operand],
        vec![terminal(), operand],
        vec![terminal(), ERROR, Symbol::Terminal(2)],
    ];
    grammar.rules.splice(..0, sides.map(|rhs| Rule::new(0, rhs)));
    Some(grammar)
}

/// A sentence with noise where it has `error`, and here and there besides.
fn input(grammar: &PlainGrammar, random: &mut Rng) -> Vec<usize> {
    let mut tokens = Vec::new();
    for token in grammar.sentence(&[(); 8].map(|()| random.u8(..))) {
        if token == TERMINALS || random.u8(..5) == 0 {
            tokens.extend((0..random.u8(..3)).map(|_| random.usize(..TERMINALS)));
        }
        tokens.extend(Some(token).filter(|&token| token < TERMINALS));
    }
    tokens
}

/// A piece of a plain grammar's text, with `suffix` after each symbol.
fn renamed(text: &str, suffix: &str) -> String {
    let word = |word: &str| match word.trim_end_matches(':') {
        name if name == ERROR.to_string() => "error".into(),
        name if name.len() == 1 && name != ";" => word.replace(name, &format!("{name}{suffix}")),
        _ => word.into(),
    };
    let line = |line: &str| line.split(' ').map(word).collect::<Vec<_>>().join(" ") + "\n";
    text.lines().map(line).collect()
}

fn action(number: usize, rule: &Rule) -> String {
    let child = |(place, &symbol)| match symbol {
        ERROR => ", \"error\"".into(),
        _ => format!(", ${place}"),
    };
    let children: String = (1..).zip(&rule.rhs).map(child).collect();
    format!("{{ NODE(&$$, \"({number}{})\"{children}); }} ;", " %s".repeat(rule.rhs.len()))
}

fn bison_file(cases: &[Case]) -> String {
    let [mut declarations, mut rules, mut inputs] = [const { String::new() }; 3];
    for (id, Case { grammar, inputs: texts }) in cases.iter().enumerate() {
        let own = |text: String| renamed(&text, &id.to_string());
        let names = |tokens: &[usize]| own(spell(tokens));
        declarations += &format!("%token PICK{id} {}", names(&Vec::from_iter(0..TERMINALS)));
        declarations.extend(grammar.levels.iter().map(|level| own(level.to_string())));
        rules += &format!("top: PICK{id} A{id} END {{ printf(\"%s\", $2); YYACCEPT; }} ;\n");
        for (number, rule) in (1..).zip(&grammar.rules) {
            rules += &own(rule.to_string()).replace(';', &action(number, rule));
        }
        for tokens in texts {
            let words = format!("PICK{id} {} END", names(tokens));
            inputs.extend(words.split_whitespace().flat_map(|word| [word, ","]));
        }
    }
    let inputs = format!("static const int inputs[] = {{{inputs} END}};");
    format!("{PROLOGUE}{declarations}%%\n{rules}%%\n{inputs}{EPILOGUE}")
}

fn lines_of_bison(cases: &[Case]) -> String {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("all.y"), bison_file(cases)).unwrap();
    let script = "bison -Wnone -o all.c all.y && gcc -w -o all all.c && ./all";
    let output = Command::new("sh").args(["-c", script]).current_dir(&folder).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// The reductions that survive.
fn shape(node: Node<'_>) -> String {
    match (node.flaw(), node.rule()) {
        (Some(Flaw::Skipped), _) => String::new(),
        (Some(_), _) if node.name() == "error" => " error".into(),
        (Some(_), _) => " aborted".into(),
        (None, None) => " t".into(),
        (None, Some(rule)) => {
            format!(" ({}{})", rule.index(), node.children().map(shape).collect::<String>())
        }
    }
}

fn our_line(parser: &mut Parser, tokens: &[usize]) -> String {
    let text = spell(tokens);
    let recovered = parser.recover(&text, Recovery::error_token());
    let errors = recovered.errors.iter().filter(|error| error.kind() == ParseErrorKind::Syntax);
    let places: String = errors.map(|error| format!("{} ", error.span().start / 2)).collect();
    let tree = recovered.value.map(|forest| shape(forest.preferred_tree().root()));
    places + tree.as_deref().map_or("endless", str::trim_start)
}

#[test]
#[ignore = "needs Bison and gcc"]
fn error_rules_report_accept_and_reduce_as_in_bison() {
    let mut random = Rng::with_seed(std::env::var("SEED").map_or(1, |it| it.parse().unwrap()));
    let draws = std::iter::repeat_with(|| {
        let grammar = [grammar, operators][random.usize(..2)](&mut random)?;
        Some(Case { inputs: (0..INPUTS).map(|_| input(&grammar, &mut random)).collect(), grammar })
    });
    let cases: Vec<_> = draws.flatten().take(GRAMMARS).collect();
    let output: String = cases.chunks(GRAMMARS_IN_A_PARSER).map(lines_of_bison).collect();
    let lines: Vec<_> = output.lines().collect();
    assert_eq!(lines.len(), GRAMMARS * INPUTS);
    for kind in ["error", "aborted"] {
        assert!(lines.iter().filter(|line| line.contains(kind)).count() > lines.len() / 10);
    }

    let mut differences = Vec::new();
    for (case, lines) in cases.iter().zip(lines.chunks(INPUTS)) {
        let text = renamed(&case.grammar.to_string(), "");
        let grammar = read(&text);
        let mut parsers = [false, true].map(|compact| {
            let options = BuildOptions::default().table(TableKind::Lalr).compact(compact);
            Mode::Lr.parser(&automaton(&grammar, &options).tables().unwrap())
        });
        // Where Bison's parser reduces for ever, it is enough that ours ends.
        let difference = case.inputs.iter().zip(lines).find_map(|(tokens, &theirs)| {
            let ours = parsers.each_mut().map(|parser| our_line(parser, tokens));
            (ours != [theirs; 2] && !theirs.ends_with("endless"))
                .then(|| format!("{text}input{}\nBison {theirs:?}\nours {ours:?}", spell(tokens)))
        });
        differences.extend(difference);
    }
    differences.sort_by_key(String::len);
    assert!(differences.is_empty(), "{}", differences.join("\n\n"));
}
