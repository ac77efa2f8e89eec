//! Spinney with the grammar loaded at run time, and actions that build the lean tree.

use std::convert::Infallible;
use std::marker::PhantomData;
use std::rc::Rc;

use anyhow::Result;
use spinney::build::{Automaton, BuildOptions};
use spinney::grammar::Grammar;
use spinney::{Actions, Children, Driver, Parser, RuleId, Span, Token};

use super::spinney::Sentence;
use crate::arena::{Arena, Lean, Names, Planter, Run};
use crate::race::Contestant;

/// What the actions for one grammar keep of each rule but the unit rules.
pub trait Rules: 'static {
    /// `symbol` is for the rule's node, if it gets one.
    fn reduce(tree: &mut Arena<Lean>, rule: usize, symbol: u32, children: &[Run]) -> Run;
}

/// For `grammars/json.y`.
pub enum JsonRules {}
/// For `grammars/expression.y`.
pub enum ExpressionRules {}
/// For any grammar: each rule gets a node.
pub enum AnyRules {}

impl Rules for JsonRules {
    #[inline(always)]
    fn reduce(tree: &mut Arena<Lean>, rule: usize, symbol: u32, children: &[Run]) -> Run {
        const OBJECT: usize = 9;
        const MEMBER: usize = 12;
        const ARRAY: usize = 14;
        match (rule, children) {
            (MEMBER, &[key, _, value]) => {
                let children = tree.join(key, value);
                tree.parent(symbol, children)
            }
            (OBJECT | ARRAY, &[_, items, _]) => tree.parent(symbol, items),
            (_, &[items, _, item]) => tree.join(items, item),
            _ => tree.parent(symbol, Run::EMPTY),
        }
    }
}

impl Rules for ExpressionRules {
    #[inline(always)]
    fn reduce(tree: &mut Arena<Lean>, rule: usize, symbol: u32, children: &[Run]) -> Run {
        const PARENTHESES: usize = 25;
        let &[left, inner, right] = children else { unreachable!("unit rules call no action") };
        let children = if rule == PARENTHESES { inner } else { tree.join(left, right) };
        tree.parent(symbol, children)
    }
}

impl Rules for AnyRules {
    #[inline(always)]
    fn reduce(tree: &mut Arena<Lean>, _: usize, symbol: u32, children: &[Run]) -> Run {
        let children = tree.join_all(children.iter().copied());
        tree.parent(symbol, children)
    }
}

/// As for Bison, the grammar must have its words before its punctuation. It must number its
/// terminals as the sentence's does.
pub fn contestant<R: Rules>(
    grammar: &str,
    sentence: &Rc<Sentence>,
    driver: Driver,
) -> Result<impl Contestant + use<R>> {
    let grammar = Grammar::read("grammar", grammar)?;
    let tables =
        Automaton::build(&grammar, &BuildOptions::default().unit_nodes(false))?.tables()?;
    let names = Names {
        terminals: grammar.terminals().map(|terminal| grammar.name(terminal).into()).collect(),
        rules: grammar.rules().map(|rule| grammar.name(grammar.lhs(rule)).into()).collect(),
    };
    let is_word = |name: &&String| name.contains(char::is_alphabetic);
    let words = names.terminals.iter().take_while(is_word).count() as u32;
    let terminals = names.terminals.len() as u32;
    let (mut parser, sentence) = (Parser::new(&tables).driver(driver), sentence.clone());
    Ok(Planter::new(names, move |tree| {
        let mut actions = LeanActions::<R> { tree, words, terminals, rules: PhantomData };
        Ok(parser.parse_with(sentence.input(), &mut actions)?)
    }))
}

struct LeanActions<'a, R> {
    tree: &'a mut Arena<Lean>,
    words: u32,
    terminals: u32,
    rules: PhantomData<R>,
}

impl<R: Rules> Actions for LeanActions<'_, R> {
    type Value = Run;
    type Error = Infallible;

    #[inline(always)]
    fn shift(&mut self, token: Token, _: &str) -> Result<Run, Infallible> {
        let symbol = token.terminal.index() as u32;
        Ok(if symbol < self.words { self.tree.leaf(symbol, token.span) } else { Run::EMPTY })
    }

    #[inline(always)]
    fn reduce(
        &mut self,
        rule: RuleId,
        _: Span,
        children: Children<Run>,
    ) -> Result<Run, Infallible> {
        Ok(R::reduce(self.tree, rule.index(), self.terminals + rule.index() as u32, &children))
    }
}
