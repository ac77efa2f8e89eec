//! Works out what an action does, without running it.
//!
//! An action is understood if every way through it changes the mode alike and ends alike. All
//! other statements, such as those that set `yylval`, are passed over. When in doubt this gives the
//! reason, and never a guess.

mod host;
mod value;

use host::Host;
pub(super) use value::{Exit, Names};

use super::code::{self, is_identifier};
use super::dialect::Dialect;
use super::outline::Outline;
use crate::grammar::lexicon::ModeChange;
use crate::grammar::model::Grammar;

const MODE_CHANGES: [&str; 4] = ["BEGIN", "yybegin", "yy_push_state", "yy_pop_state"];
const INPUT_MOVES: [&str; 10] = [
    "yyreject",
    "yymore",
    "yyless",
    "unput",
    "yyunput",
    "input",
    "yyinput",
    "yypushback",
    "yy_set_bol",
    "yylex",
];
const INPUT_SWITCHES: [&str; 8] = [
    "yy_switch_to_buffer",
    "yypush_buffer_state",
    "yy_scan_string",
    "yy_scan_bytes",
    "yy_scan_buffer",
    "yyrestart",
    "yypushStream",
    "yyreset",
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Meaning {
    pub(super) exit: Exit,
    pub(super) changes: Vec<ModeChange>,
}

/// Reads the actions of one file.
pub(super) struct Actions<'a> {
    pub(super) names: Names<'a>,
    outline: &'a Outline<'a>,
    host: Host<'a>,
}

impl<'a> Actions<'a> {
    pub(super) fn new(outline: &'a Outline<'a>, grammar: &'a Grammar) -> Self {
        let names = Names::new(grammar);
        let is_reserved = |name: &str| {
            let is_primitive = MODE_CHANGES.contains(&name) || INPUT_MOVES.contains(&name);
            is_primitive
                || name == "yytext"
                || names.contains(name)
                || outline.condition(name).is_some()
        };
        Self { host: Host::new(&outline.code, is_reserved), names, outline }
    }

    /// The error says why the code is not understood, in words that follow "its action".
    pub(super) fn read(&self, code: &str, is_at_end: bool) -> Result<Meaning, String> {
        let tokens = self.host.expand(code).ok_or("has macros that grow too long")?;
        let tokens: Vec<&str> = tokens.iter().map(String::as_str).collect();
        let mut walk = Walk {
            actions: self,
            tokens: &tokens,
            flow: Flow::default(),
            exits: vec![],
            changes: vec![],
        };
        for at in 0..tokens.len() {
            // A rule that opens another input is refused, so at the end there is none to go back to.
            if !(is_at_end && INPUT_SWITCHES.contains(&tokens[at])) {
                self.check(&tokens, at)?;
            }
        }
        walk.run()?;
        let Walk { mut exits, changes, .. } = walk;
        if is_at_end && changes.is_empty() {
            exits.iter_mut().filter(|exit| **exit == Exit::Skip).for_each(|exit| *exit = Exit::End);
        }
        exits.dedup();
        match exits.len() {
            1 => Ok(Meaning { exit: exits.remove(0), changes }),
            2 if exits.contains(&Exit::Skip) => Err("returns only under a condition".to_owned()),
            _ => Err("returns several different tokens".to_owned()),
        }
    }

    fn check(&self, tokens: &[&str], at: usize) -> Result<(), String> {
        let word = tokens[at];
        if moves_input(tokens, at) || word == "goto" {
            return Err(format!("uses `{word}`"));
        }
        if self.host.steering.contains(word) && tokens.get(at + 1) == Some(&"(") {
            return Err(format!("calls `{word}`, which steers the lexer"));
        }
        Ok(())
    }
}

/// Whether the token at `at` takes text from the input, or puts some back.
fn moves_input(tokens: &[&str], at: usize) -> bool {
    let word = tokens[at];
    let is_member = matches!(tokens[..at], [.., owner, "." | "->"] if owner != "this");
    let is_call = tokens.get(at + 1) == Some(&"(") && !is_member;
    word == "REJECT" && !matches!(tokens[..at], [.., "return" | "." | "::"])
        || is_call && (INPUT_MOVES.contains(&word) || INPUT_SWITCHES.contains(&word))
}

/// What may keep the statement under way from running exactly once.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Guard {
    #[default]
    None,
    Condition,
    /// A loop or a `switch`, which `break` leaves.
    Loop,
}

#[derive(Default)]
struct Flow {
    /// Of each open block, with those around it.
    blocks: Vec<Guard>,
    /// For each open `do { } while (0)`, the number of blocks around it.
    single_runs: Vec<usize>,
    statement: Guard,
    parentheses: usize,
    open_directives: usize,
}

impl Flow {
    fn guard(&self) -> Guard {
        let directive = if self.open_directives > 0 { Guard::Condition } else { Guard::None };
        self.statement.max(self.blocks.last().copied().unwrap_or_default()).max(directive)
    }

    fn pass(&mut self, token: &str, do_runs_once: bool) {
        let directive = token.strip_prefix('#').unwrap_or_default().trim_start();
        match token {
            "if" | "else" | "catch" | "?" | "&&" | "||" => {
                self.statement = self.statement.max(Guard::Condition);
            }
            "do" if do_runs_once => self.single_runs.push(self.blocks.len()),
            "do" | "for" | "while" | "switch" => self.statement = Guard::Loop,
            "(" => self.parentheses += 1,
            ")" => self.parentheses = self.parentheses.saturating_sub(1),
            ";" if self.parentheses == 0 => self.statement = Guard::None,
            "{" => {
                let outer = self.blocks.last().copied().unwrap_or_default();
                self.blocks.push(outer.max(std::mem::take(&mut self.statement)));
            }
            "}" => {
                self.blocks.pop();
                self.single_runs.pop_if(|around| *around == self.blocks.len());
                self.statement = Guard::None;
            }
            _ if directive.starts_with("if") => self.open_directives += 1,
            _ if directive.starts_with("endif") => {
                self.open_directives = self.open_directives.saturating_sub(1);
            }
            _ => {}
        }
    }
}

/// One pass through the tokens of an action.
struct Walk<'w> {
    actions: &'w Actions<'w>,
    tokens: &'w [&'w str],
    flow: Flow,
    exits: Vec<Exit>,
    changes: Vec<ModeChange>,
}

impl Walk<'_> {
    fn run(&mut self) -> Result<(), String> {
        let tests = self.tokens.windows(4).filter(|it| it[0] == "while");
        let do_runs_once = tests.into_iter().all(|it| matches!(it[1..], ["(", "0" | "false", ")"]));
        for (at, &token) in self.tokens.iter().enumerate() {
            self.flow.pass(token, do_runs_once);
            let (guard, rest) = (self.flow.guard(), &self.tokens[at + 1..]);
            let exit = match token {
                "return" => self.returned(rest)?,
                "break" | "continue" if guard == Guard::Loop => continue,
                "break" | "continue" if self.flow.single_runs.is_empty() => Exit::Skip,
                "break" | "continue" => return Err(format!("uses `{token}` inside a `do`")),
                // Under a condition this is a check of the token's value.
                "throw" | "exit" | "abort" if guard == Guard::None && self.begins_statement(at) => {
                    Exit::Failure
                }
                _ if MODE_CHANGES.contains(&token)
                    && !matches!(self.tokens[..at], [.., "return" | "::" | "."] if !token.starts_with("yy")) =>
                {
                    self.change_mode(token, rest)?;
                    continue;
                }
                _ if self.is_unknown_macro(at) => {
                    return Err(format!("uses `{token}`, which may be a macro that returns"));
                }
                _ => continue,
            };
            self.exits.push(exit);
            if guard == Guard::None {
                return Ok(());
            }
        }
        self.exits.push(Exit::Skip);
        Ok(())
    }

    fn returned(&self, rest: &[&str]) -> Result<Exit, String> {
        let Actions { names, outline, host } = self.actions;
        let exit = names.exit(statement(rest), outline.dialect, host);
        exit.ok_or_else(|| "returns a token that only running it would tell".to_owned())
    }

    fn change_mode(&mut self, word: &str, rest: &[&str]) -> Result<(), String> {
        if self.flow.guard() != Guard::None || !self.exits.is_empty() {
            return Err("changes the start condition only under a condition".to_owned());
        }
        let argument = match rest {
            ["(", rest @ ..] => {
                code::arguments(rest).map_or(&[][..], |(arguments, _)| arguments[0])
            }
            _ => statement(rest),
        };
        let mut names = argument.iter().filter(|&&token| token != "(" && token != ")");
        let name = names.next().filter(|_| names.next().is_none());
        let mode = name.and_then(|name| self.actions.outline.condition(name)).map(|it| it as u32);
        self.changes.push(match (word, mode) {
            ("yy_pop_state", _) => ModeChange::Pop,
            ("yy_push_state", Some(mode)) => ModeChange::Push(mode),
            (_, Some(mode)) => ModeChange::Switch(mode),
            _ => {
                return Err(format!(
                    "gives `{word}` something other than a start condition's name"
                ));
            }
        });
        Ok(())
    }

    /// A statement that is a name in capitals, or a call of one, which the file does not define.
    fn is_unknown_macro(&self, at: usize) -> bool {
        let Actions { outline, host, .. } = self.actions;
        let word = self.tokens[at];
        outline.dialect == Dialect::Flex
            && is_identifier(word)
            && !word.contains(char::is_lowercase)
            && self.begins_statement(at)
            && matches!(self.tokens.get(at + 1), None | Some(&("(" | ";" | "}")))
            && !host.functions.contains(word)
            && outline.condition(word).is_none()
    }

    fn begins_statement(&self, at: usize) -> bool {
        let is_boundary =
            |it: &&str| matches!(*it, ";" | "{" | "}" | ")" | "else") || it.starts_with('#');
        self.flow.parentheses == 0 && self.tokens[..at].last().is_none_or(is_boundary)
    }
}

fn statement<'t>(tokens: &'t [&'t str]) -> &'t [&'t str] {
    tokens.split(|&token| token == ";").next().unwrap_or_default()
}
