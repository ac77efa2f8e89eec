//! A Happy file as it is written: `{ header } directives %% rules { trailer }`.

use super::haskell::{at_code, at_name, code, name};
use crate::grammar::draft::{Code, DEEPEST_NESTING, Host};
use crate::grammar::model::{Associativity, Precedence, Settings};
use crate::grammar::reporter::Reporter;
use crate::grammar::stream::{Parsed, Stream, SyntaxError};
use crate::runtime::Span;

#[derive(Default)]
pub(super) struct File<'s> {
    pub(super) tokens: Vec<Code<'s>>,
    pub(super) ranked: Vec<(Code<'s>, Precedence)>,
    /// `None` stands for the first rule without parameters.
    pub(super) entries: Vec<Option<Code<'s>>>,
    pub(super) rules: Vec<Rule<'s>>,
    pub(super) settings: Settings,
    pub(super) host: Host<'s>,
    has_partial: bool,
}

pub(super) struct Rule<'s> {
    pub(super) name: Code<'s>,
    pub(super) parameters: Vec<Code<'s>>,
    pub(super) productions: Vec<Production<'s>>,
}

pub(super) struct Production<'s> {
    pub(super) uses: Vec<Use<'s>>,
    /// The name after `%prec`, or `%shift` itself.
    pub(super) precedence: Option<Code<'s>>,
    pub(super) action: Code<'s>,
    pub(super) span: Span,
}

/// A symbol or a parameter, with arguments if it stands for a parameterised rule.
pub(super) struct Use<'s> {
    pub(super) name: Code<'s>,
    pub(super) arguments: Vec<Use<'s>>,
}

pub(super) fn file<'s>(stream: &mut Stream<'s>, reporter: &mut Reporter) -> Parsed<File<'s>> {
    let mut file = File::default();
    file.host.language = Some("haskell".to_owned());
    if at_code(stream) {
        file.host.prologue.push((None, code(stream)?));
    }
    while !stream.eat("%%") {
        directive(stream, &mut file, reporter)?;
    }
    file.settings.ranks_reductions = true;
    if file.has_partial {
        // Happy ends such a parse with `error`, and the conflicts on it are part of the number.
        file.settings.expected_shift_reduce.take_if(|&mut count| count > 0);
    }
    while at_name(stream) {
        let rule = rule(stream, &mut file)?;
        file.rules.push(rule);
    }
    file.host.epilogue = at_code(stream).then(|| code(stream)).transpose()?;
    match (stream.rest(), file.host.epilogue) {
        ("", _) => Ok(file),
        (_, None) => Err(stream.expected("a rule")),
        (_, Some(_)) => Err(stream.expected("the end of the file after the module trailer")),
    }
}

fn directive<'s>(
    stream: &mut Stream<'s>,
    file: &mut File<'s>,
    reporter: &mut Reporter,
) -> Parsed<()> {
    let Some(rest) = stream.rest().strip_prefix('%') else {
        return Err(stream.expected("a directive or `%%`"));
    };
    let letters = rest.bytes().take_while(|&it| it.is_ascii_alphabetic() || it == b'.').count();
    let directive = stream.take(1 + letters);
    match directive.text {
        "%token" => {
            while at_name(stream) {
                file.tokens.push(name(stream, "a token")?);
                code(stream)?;
            }
        }
        "%name" | "%partial" => {
            name(stream, "the name of a parser")?;
            file.entries.push(at_name(stream).then(|| name(stream, "a rule")).transpose()?);
            if directive.text == "%partial" {
                file.has_partial = true;
                reporter.warning(directive.span, "this parser reads a whole input, not a prefix");
            }
        }
        "%left" => rank(stream, file, Associativity::Left)?,
        "%right" => rank(stream, file, Associativity::Right)?,
        "%nonassoc" => rank(stream, file, Associativity::Nonassociative)?,
        "%expect" => {
            let count = stream.peek_word().parse().map_err(|_| stream.expected("a number"))?;
            file.settings.expectation_span = stream.take(stream.peek_word().len()).span;
            file.settings.expected_shift_reduce = Some(count);
        }
        "%tokentype" | "%monad" | "%lexer" | "%error" | "%attributetype" => {
            file.host.variables.push((directive, code(stream)?));
            while at_code(stream) {
                file.host.variables.push((directive, code(stream)?));
            }
        }
        "%attribute" => _ = (name(stream, "the name of an attribute")?, code(stream)?),
        "%errorhandlertype" => _ = name(stream, "`explist` or `default`")?,
        "%importedidentity" | "%error.expected" => {}
        unknown => {
            return Err(SyntaxError::new(directive.span, format!("unknown directive `{unknown}`")));
        }
    }
    Ok(())
}

fn rank<'s>(
    stream: &mut Stream<'s>,
    file: &mut File<'s>,
    associativity: Associativity,
) -> Parsed<()> {
    let level = file.ranked.last().map_or(1, |(_, precedence)| precedence.level + 1);
    while at_name(stream) {
        file.ranked.push((name(stream, "a token")?, Precedence { level, associativity }));
    }
    Ok(())
}

/// `name(parameters) :: { type } : productions`. The name may be repeated after the type.
fn rule<'s>(stream: &mut Stream<'s>, file: &mut File<'s>) -> Parsed<Rule<'s>> {
    let lhs = name(stream, "a rule")?;
    let parameters = in_parentheses(stream, |stream| name(stream, "a parameter"))?;
    if stream.eat("::") {
        code(stream)?;
        if at_name(stream) {
            name(stream, "`:`")?;
            in_parentheses(stream, |stream| name(stream, "a parameter"))?;
        }
    }
    stream.expect(":")?;
    let mut productions = vec![production(stream, file)?];
    while stream.eat("|") {
        productions.push(production(stream, file)?);
    }
    Ok(Rule { name: lhs, parameters, productions })
}

fn production<'s>(stream: &mut Stream<'s>, file: &mut File<'s>) -> Parsed<Production<'s>> {
    let (start, mut uses) = (stream.offset(), Vec::new());
    while at_name(stream) {
        uses.push(symbol(stream, 0)?);
    }
    let precedence = if stream.at("%shift") {
        // It is `%prec` with a terminal of its own, which ranks below all others.
        let shift = stream.take("%shift".len());
        file.ranked.push((shift, Precedence { level: 0, associativity: Associativity::Yielding }));
        Some(shift)
    } else {
        stream.eat("%prec").then(|| name(stream, "a token")).transpose()?
    };
    let span = stream.since(start).span;
    let action = code(stream)?;
    stream.eat(";");
    Ok(Production { uses, precedence, action, span })
}

fn symbol<'s>(stream: &mut Stream<'s>, depth: usize) -> Parsed<Use<'s>> {
    let name = name(stream, "a symbol")?;
    if depth > DEEPEST_NESTING {
        let message = format!("arguments nest deeper than the limit of {DEEPEST_NESTING}");
        return Err(SyntaxError::new(name.span, message));
    }
    Ok(Use { name, arguments: in_parentheses(stream, |stream| symbol(stream, depth + 1))? })
}

/// An optional `(a, b, c)`.
fn in_parentheses<'s, T>(
    stream: &mut Stream<'s>,
    item: impl Fn(&mut Stream<'s>) -> Parsed<T>,
) -> Parsed<Vec<T>> {
    let mut items = Vec::new();
    if stream.eat("(") {
        items.push(item(stream)?);
        while stream.eat(",") {
            items.push(item(stream)?);
        }
        stream.expect(")")?;
    }
    Ok(items)
}
