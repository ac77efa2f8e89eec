//! Works out which token an expression after `return` stands for.

use rustc_hash::FxHashMap;

use super::super::code::{self, is_identifier};
use super::super::dialect::Dialect;
use super::host::Host;
use crate::grammar::model::Grammar;
use crate::runtime::TerminalId;

/// How many parentheses, casts and calls may wrap a token.
const MOST_WRAPPERS: usize = 32;
const INTEGER_TYPES: [&str; 9] = [
    "int",
    "char",
    "unsigned",
    "signed",
    "token_type",
    "token_kind_type",
    "yytokentype",
    "yytoken_kind_t",
    "symbol_type",
];

/// How an action ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in super::super) enum Exit {
    /// Without a token.
    Skip,
    Token(TerminalId),
    /// With the first character of the match as its token.
    FirstCharacter,
    /// With the end of the input.
    End,
    /// With an exception, or the token that stands for an error.
    Failure,
    /// With a character that is no terminal.
    StrayCharacter(char),
    /// With a name that is no terminal.
    StrayName(String),
}

/// The terminals as a lexer's code names them.
pub(in super::super) struct Names<'g> {
    by_name: FxHashMap<&'g str, TerminalId>,
    /// In the grammar's order.
    pub(in super::super) characters: Vec<(char, TerminalId)>,
    prefix: &'g str,
}

impl<'g> Names<'g> {
    pub(super) fn new(grammar: &'g Grammar) -> Self {
        let (mut by_name, mut characters) = (FxHashMap::default(), Vec::new());
        for (id, terminal) in grammar.terminals().zip(&grammar.terminals) {
            for name in [&terminal.name].into_iter().chain(&terminal.aliases) {
                by_name.insert(name.as_str(), id);
                characters.extend(character(name).map(|character| (character, id)));
            }
        }
        Self { by_name, characters, prefix: &grammar.settings.token_prefix }
    }

    pub(super) fn contains(&self, name: &str) -> bool {
        self.terminal(name).is_some()
    }

    /// `None` if the expression is not understood.
    pub(super) fn exit(
        &self,
        mut tokens: &[&str],
        dialect: Dialect,
        host: &Host<'_>,
    ) -> Option<Exit> {
        for _ in 0..MOST_WRAPPERS {
            if let Some(exit) = self.plain(tokens, dialect) {
                return Some(exit);
            }
            let opening = tokens.iter().position(|&token| token == "(" || token == "=")?;
            let (before, after) = (&tokens[..opening], &tokens[opening + 1..]);
            if tokens[opening] == "=" {
                let is_place = |it: &&str| is_identifier(it) || matches!(*it, "." | "->" | "*");
                tokens = before.iter().all(is_place).then_some(after)?;
                continue;
            }
            let (arguments, length) = code::arguments(after)?;
            tokens = match (before, &after[length..]) {
                ([], []) => arguments.last()?,
                ([], operand) if is_integer_type(arguments[0]) => operand,
                (["static_cast", "<", .., ">"], []) => arguments[0],
                (_, []) => {
                    let callee =
                        last_name(before.strip_prefix(&["new"]).unwrap_or(before), dialect)?;
                    match callee.strip_prefix("make_") {
                        Some(name) if dialect == Dialect::Flex => return Some(self.named(name)),
                        _ if is_integer_type(before) => arguments[0],
                        _ if dialect == Dialect::Flex || host.branching.contains(callee) => {
                            return None;
                        }
                        _ => self.kind_of_symbol(callee, &arguments)?,
                    }
                }
                _ => return None,
            };
        }
        None
    }

    /// The argument of a call such as `symbol(sym.NUMBER, yytext())` that gives the token.
    fn kind_of_symbol<'t, 'w>(
        &self,
        callee: &str,
        arguments: &[&'t [&'w str]],
    ) -> Option<&'t [&'w str]> {
        let callee = callee.to_lowercase();
        let is_token = |it: &&[&str]| {
            let is_name = |name| self.contains(name) || it[0] == "sym" || arguments.len() == 1;
            last_name(it, Dialect::JFlex).is_some_and(is_name)
        };
        let mut tokens = arguments.iter().copied().filter(is_token);
        let only = tokens.next().filter(|_| tokens.next().is_none());
        only.filter(|_| callee.contains("sym") || callee.contains("tok"))
    }

    fn plain(&self, tokens: &[&str], dialect: Dialect) -> Option<Exit> {
        match *tokens {
            ["0" | "null"] | ["-", "1"] => Some(Exit::End),
            ["*", "yytext"]
            | ["yytext", "[", "0", "]"]
            | ["yycharat", "(", "0", ")"]
            | ["YYText", "(", ")", "[", "0", "]"]
            | ["*", "YYText", "(", ")"]
            | ["yytext", "(", ")", ".", "charAt", "(", "0", ")"] => Some(Exit::FirstCharacter),
            [only] if only.starts_with('\'') => {
                let character = character(only)?;
                let terminal = self.characters.iter().find(|it| it.0 == character);
                let stray =
                    if character == '\0' { Exit::End } else { Exit::StrayCharacter(character) };
                Some(terminal.map_or(stray, |it| Exit::Token(it.1)))
            }
            _ => last_name(tokens, dialect).map(|name| self.named(name)),
        }
    }

    fn named(&self, name: &str) -> Exit {
        match (self.terminal(name), name.strip_prefix(self.prefix).unwrap_or(name)) {
            (Some(TerminalId::END), _) | (None, "YYEOF" | "EOF") => Exit::End,
            (Some(TerminalId::ERROR), _) | (None, "YYerror" | "YYUNDEF") => Exit::Failure,
            (Some(terminal), _) => Exit::Token(terminal),
            (None, _) => Exit::StrayName(name.to_owned()),
        }
    }

    fn terminal(&self, name: &str) -> Option<TerminalId> {
        let unprefixed = name.strip_prefix(self.prefix).and_then(|name| self.by_name.get(name));
        unprefixed.or_else(|| self.by_name.get(name)).copied()
    }
}

/// The last part of a name that may be qualified, such as `token::PLUS` or `sym.PLUS`.
fn last_name<'t>(tokens: &[&'t str], dialect: Dialect) -> Option<&'t str> {
    let separator = if dialect == Dialect::Flex { "::" } else { "." };
    let mut parts = tokens.strip_prefix(&["::"]).unwrap_or(tokens).split(|&it| it == separator);
    parts
        .all(|part| matches!(part, [name] if is_identifier(name)))
        .then(|| tokens[tokens.len() - 1])
}

fn is_integer_type(tokens: &[&str]) -> bool {
    tokens.last().is_some_and(|last| INTEGER_TYPES.contains(last))
}

/// The value of a character constant.
fn character(constant: &str) -> Option<char> {
    let inside = constant.strip_prefix('\'')?.strip_suffix('\'')?;
    let Some(escape) = inside.strip_prefix('\\') else { return inside.parse().ok() };
    let number = match escape.strip_prefix(['x', 'u', 'U']) {
        Some(digits) => u32::from_str_radix(digits, 16),
        None => u32::from_str_radix(escape, 8),
    };
    let letter = "abtnvfr".find(escape).filter(|_| escape.len() == 1).map(|index| 7 + index as u32);
    number.ok().or(letter).map_or_else(|| escape.parse().ok(), char::from_u32)
}
