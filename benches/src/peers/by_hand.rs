//! The limit: parsers written by hand. They recurse, and say nothing about an error.

use anyhow::Context;

use crate::arena::{Arena, Planter, Run, Shape};
use crate::languages::expression::{ATOM, Expression, LEVELS, level};
use crate::languages::json::{ARRAY, Json, MEMBER, OBJECT, VALUE};
use crate::languages::{Language, Lexeme, Source};
use crate::race::Contestant;

/// Recursive descent.
pub fn json<S: Shape>(source: impl Source<Language = Json>) -> impl Contestant {
    Planter::<S, _>::new(Json::names(), move |tree| {
        let mut parser = Descent { tree, tokens: source.tokens() };
        let root = parser.tokens.next().and_then(|first| parser.value(first));
        root.filter(|_| parser.tokens.next().is_none()).context("the input was rejected")
    })
}

/// Precedence climbing.
pub fn expression<S: Shape>(source: impl Source<Language = Expression>) -> impl Contestant {
    Planter::<S, _>::new(Expression::names(), move |tree| {
        let mut parser = Climb { tree, tokens: source.tokens(), ahead: None };
        parser.operand(0).filter(|_| parser.ahead.is_none()).context("the input was rejected")
    })
}

struct Descent<'a, S, I> {
    tree: &'a mut Arena<S>,
    tokens: I,
}

impl<S: Shape, I: Iterator<Item = Lexeme<Json>>> Descent<'_, S, I> {
    #[inline(always)]
    fn value(&mut self, first: Lexeme<Json>) -> Option<Run> {
        let child = match first.kind {
            Json::String | Json::Number | Json::True | Json::False | Json::Null => {
                self.tree.token(first)
            }
            Json::LeftBrace => self.list(OBJECT, first, Json::RightBrace, Self::member)?,
            Json::LeftBracket => self.list(ARRAY, first, Json::RightBracket, Self::value)?,
            _ => return None,
        };
        Some(self.tree.unit(VALUE, child))
    }

    #[inline(always)]
    fn member(&mut self, key: Lexeme<Json>) -> Option<Run> {
        let key = (key.kind == Json::String).then(|| self.tree.token(key))?;
        let colon = self.tokens.next().filter(|token| token.kind == Json::Colon)?;
        let first = self.tokens.next()?;
        let value = self.value(first)?;
        Some(self.tree.infix(MEMBER, key, colon, value))
    }

    fn list(
        &mut self,
        symbol: u32,
        open: Lexeme<Json>,
        close: Json,
        item: impl Fn(&mut Self, Lexeme<Json>) -> Option<Run>,
    ) -> Option<Run> {
        let first = self.tokens.next()?;
        if first.kind == close {
            return Some(self.tree.empty(symbol, open, first));
        }
        let mut items = item(self, first)?;
        loop {
            let mark = self.tokens.next()?;
            if mark.kind != Json::Comma {
                return (mark.kind == close).then(|| self.tree.between(symbol, open, items, mark));
            }
            let first = self.tokens.next()?;
            let next = item(self, first)?;
            items = self.tree.list(items, mark, next);
        }
    }
}

struct Climb<'a, S, I> {
    tree: &'a mut Arena<S>,
    tokens: I,
    /// The token after the last operand.
    ahead: Option<Lexeme<Expression>>,
}

impl<S: Shape, I: Iterator<Item = Lexeme<Expression>>> Climb<'_, S, I> {
    /// Reads the nonterminal of the level `loosest`.
    fn operand(&mut self, loosest: u32) -> Option<Run> {
        let (mut left, mut reached) = (self.atom()?, LEVELS);
        self.ahead = self.tokens.next();
        while let Some(mark) = self.ahead
            && let Some(binding) = precedence(mark.kind).filter(|&binding| binding >= loosest)
        {
            left = self.lift(left, reached, binding);
            let right = self.operand(binding + 1)?;
            (left, reached) = (self.tree.infix(level(binding), left, mark, right), binding);
        }
        Some(self.lift(left, reached, loosest))
    }

    #[inline(always)]
    fn atom(&mut self) -> Option<Run> {
        let first = self.tokens.next()?;
        match first.kind {
            Expression::Name | Expression::Number => Some(self.tree.word(ATOM, first)),
            Expression::Open => {
                let inner = self.operand(0)?;
                let close = self.ahead.filter(|token| token.kind == Expression::Close)?;
                Some(self.tree.between(ATOM, first, inner, close))
            }
            _ => None,
        }
    }

    /// Applies the unit rules from one level to a looser one.
    #[inline(always)]
    fn lift(&mut self, run: Run, from: u32, to: u32) -> Run {
        (to..from).rev().fold(run, |run, step| self.tree.unit(level(step), run))
    }
}

#[inline(always)]
fn precedence(operator: Expression) -> Option<u32> {
    Some(match operator {
        Expression::Question => 0,
        Expression::Bar => 1,
        Expression::Caret => 2,
        Expression::Ampersand => 3,
        Expression::Equals => 4,
        Expression::Less => 5,
        Expression::Tilde => 6,
        Expression::Plus | Expression::Minus => 7,
        Expression::Star | Expression::Slash => 8,
        Expression::At => 9,
        _ => return None,
    })
}
