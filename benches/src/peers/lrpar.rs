//! lrpar with actions, and with recovery off. Its tables are built at run time.

use std::cell::RefCell;
use std::vec::Drain;

use anyhow::{Context, Result, anyhow};
use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use cfgrammar::{PIdx, RIdx, Span};
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRLexError};
use lrpar::parser::AStackType;
use lrpar::{Lexeme, Lexer, NonStreamingLexer, RTParserBuilder, RecoveryKind};
use lrtable::Minimiser;

use crate::arena::{Arena, Names, Planter, Run, Shape};
use crate::languages::{Language, Source};
use crate::race::Contestant;

type Children<'a> = Drain<'a, AStackType<DefaultLexeme, Run>>;
type AnyLexer<'a> = dyn NonStreamingLexer<'static, DefaultLexerTypes> + 'a;
type Action<'a, 'b> = dyn Fn(RIdx<u32>, &'b AnyLexer<'b>, Span, Children, ()) -> Run + 'a;

/// Takes the rules of one of `grammars/`, which lrpar reads as they are.
pub fn contestant<S: Shape, T: Source>(
    grammar: &str,
    source: T,
) -> Result<impl Contestant + use<S, T>> {
    let (_, rules) = grammar.split_once("%%").context("the grammar has no rules")?;
    let text = format!("%token STRING NUMBER NAME\n%%{rules}");
    let grammar = YaccGrammar::new(YaccKind::Original(YaccOriginalActionKind::NoAction), &text)
        .map_err(|errors| anyhow!("lrpar refuses its grammar: {errors:?}"))?;
    let (_, table) = lrtable::from_yacc(&grammar, Minimiser::Pager)?;
    let lexer = Tokens::new(source, &grammar)?;
    let terminal = |token| grammar.token_name(token).unwrap_or_default().into();
    let names = Names {
        terminals: grammar.iter_tidxs().map(terminal).collect(),
        rules: grammar.iter_rules().map(|rule| grammar.rule_name_str(rule).into()).collect(),
    };
    let is_word = |name: &String| name.starts_with(char::is_alphabetic);
    let has_node: Vec<_> = names.terminals.iter().map(|name| S::IS_FULL || is_word(name)).collect();
    let symbols: Vec<_> =
        grammar.iter_pidxs().map(|rule| node_of::<S, T::Language>(&grammar, rule)).collect();

    Ok(Planter::<S, _>::new(names, move |tree| {
        let (tree, has_node) = (&RefCell::new(tree), &has_node);
        let actions: Vec<_> = symbols
            .iter()
            .map(|&symbol| {
                move |_, _, _, children: Children, ()| {
                    reduce(&mut tree.borrow_mut(), symbol, children, has_node)
                }
            })
            .collect();
        let actions: Vec<_> = actions.iter().map(|action| action as &Action).collect();
        let parser = RTParserBuilder::new(&grammar, &table).recoverer(RecoveryKind::None);
        parser.parse_actions(&lexer, &actions, ()).0.context("the input was rejected")
    }))
}

/// The symbol of a rule's node. A list has none, nor has a unit rule in a lean tree.
fn node_of<S: Shape, L: Language>(grammar: &YaccGrammar, rule: PIdx<u32>) -> Option<u32> {
    let lhs = grammar.prod_to_rule(rule);
    let is_list = !L::NONTERMINALS.contains(&grammar.rule_name_str(lhs));
    (!is_list && (S::IS_FULL || grammar.prod(rule).len() != 1))
        .then(|| grammar.tokens_len().0 + lhs.0)
}

fn reduce<S: Shape>(
    tree: &mut Arena<S>,
    symbol: Option<u32>,
    children: Children,
    has_node: &[bool],
) -> Run {
    let children = children.fold(Run::EMPTY, |left, child| {
        let right = match child {
            AStackType::ActionType(run) => run,
            AStackType::Lexeme(token) if has_node[token.tok_id() as usize] => {
                let span =
                    spinney::Span::new(token.span().start() as u32, token.span().end() as u32);
                tree.leaf(token.tok_id(), span)
            }
            AStackType::Lexeme(_) => return left,
        };
        tree.join_all([left, right].into_iter())
    });
    symbol.map_or(children, |symbol| tree.parent(symbol, children))
}

/// The tokens that the other peers get. lrlex would be several times slower than logos.
struct Tokens<T> {
    source: T,
    /// lrpar's number for each symbol.
    numbers: Vec<u32>,
}

impl<T: Source> Tokens<T> {
    fn new(source: T, grammar: &YaccGrammar) -> Result<Self> {
        let numbers = T::Language::TERMINALS.iter().map(|(_, name)| {
            Ok(grammar.token_idx(name).with_context(|| format!("lrpar's grammar has no {name}"))?.0)
        });
        Ok(Self { source, numbers: numbers.collect::<Result<_>>()? })
    }
}

impl<T: Source> Lexer<DefaultLexerTypes> for Tokens<T> {
    fn iter(&self) -> Box<dyn Iterator<Item = Result<DefaultLexeme, LRLexError>> + '_> {
        Box::new(self.source.tokens().map(|token| {
            let range = token.span.range();
            match self.numbers.get(token.kind.symbol() as usize) {
                Some(&number) => Ok(DefaultLexeme::new(number, range.start, range.len())),
                None => Err(LRLexError::new(Span::new(range.start, range.end))),
            }
        }))
    }
}

/// Only actions call these, and those here look at no text.
impl<T: Source> NonStreamingLexer<'static, DefaultLexerTypes> for Tokens<T> {
    fn span_str(&self, _: Span) -> &'static str {
        unreachable!()
    }

    fn span_lines_str(&self, _: Span) -> &'static str {
        unreachable!()
    }

    fn line_col(&self, _: Span) -> ((usize, usize), (usize, usize)) {
        unreachable!()
    }
}
