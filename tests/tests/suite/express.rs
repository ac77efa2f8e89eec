//! The express loop, which only a dense table has, against the general one on a compact table. The
//! inputs are long enough to cross batches, and to outgrow the stack and the tree several times.

use std::convert::Infallible;

use spinney::build::BuildOptions;
use spinney::fuzz::Generator;
use spinney::grammar::Grammar;
use spinney::{
    Actions, Children, Choice, Input, NonterminalId, ParseError, Parser, Reading, RuleId, Span,
    TerminalId, Token, Visit,
};

use crate::support::strategies::samples_with_precedence;
use crate::support::{Mode, automaton, corpus_text, for_all, read};

/// Writes down each call. A value is the number of the call that made it.
#[derive(Default)]
struct Log(Vec<(Option<RuleId>, Span, Vec<usize>)>);

impl Actions for Log {
    type Value = usize;
    type Error = Infallible;

    fn shift(&mut self, token: Token, _: &str) -> Result<usize, Infallible> {
        self.0.push((None, token.span, Vec::new()));
        Ok(self.0.len())
    }

    fn reduce(
        &mut self,
        rule: RuleId,
        span: Span,
        of: Children<usize>,
    ) -> Result<usize, Infallible> {
        self.0.push((Some(rule), span, of.to_vec()));
        Ok(self.0.len())
    }

    fn choose(&mut self, _: NonterminalId, _: Span, _: &[Reading]) -> Choice {
        Choice::Keep(0)
    }
}

/// The nodes of the preferred tree and the calls of actions, or the error.
fn outcome(
    parser: &mut Parser,
    sentence: &[TerminalId],
) -> Result<impl PartialEq + use<>, ParseError> {
    let span = |index: u32| Span::new(2 * index, 2 * index + 1);
    let tokens: Vec<_> =
        sentence.iter().zip(0..).map(|(&it, at)| Token::new(it, span(at))).collect();
    let text = "x ".repeat(tokens.len());
    let (input, mut log) = (Input::tokens(&text, &tokens), Log::default());
    let value = parser.parse_with(input, &mut log);
    let tree = parser.parse_forest(input).map(|forest| forest.preferred_tree());
    assert_eq!(value.err(), tree.as_ref().err().cloned().map(Into::into));
    let tree = tree?;
    let nodes = tree.root().walk().map(|visit| match visit {
        Visit::Enter(_) => None,
        Visit::Token(node) | Visit::Leave(node) => Some((node.rule(), node.span())),
    });
    Ok((nodes.collect::<Vec<_>>(), log.0))
}

/// Counts the inputs that were accepted and rejected.
fn compare(grammar: &Grammar, modes: &[Mode], length: u32) -> [usize; 2] {
    let generator = Generator::new(grammar, None).unwrap();
    let mut inputs: Vec<_> = generator.random(length, 1).take(3).collect();
    let mut rng = fastrand::Rng::with_seed(1);
    for mut input in
        [inputs.clone(), inputs.clone()].concat().into_iter().filter(|it| !it.is_empty())
    {
        input.remove(rng.usize(..input.len()));
        inputs.push(input);
    }
    let mut counts = [0; 2];
    for unit_nodes in [true, false] {
        let tables = [false, true].map(|compact| {
            let options = BuildOptions::default().compact(compact).unit_nodes(unit_nodes);
            automaton(grammar, &options).tables().unwrap()
        });
        for (mode, input) in modes.iter().flat_map(|mode| inputs.iter().map(move |it| (mode, it))) {
            let [express, general] = tables.each_ref().map(|it| {
                outcome(&mut mode.parser(it), input)
                    .map_err(|error| (error.kind(), error.span(), error.expected().to_vec()))
            });
            assert_eq!(express.as_ref().err(), general.as_ref().err(), "{mode:?}, {input:?}");
            assert!(express == general, "{mode:?}, {input:?}");
            counts[usize::from(express.is_err())] += 1;
        }
    }
    counts
}

#[test]
fn it_takes_the_same_steps_on_random_grammars() {
    for_all(150, samples_with_precedence(), |sample| {
        let grammar = read(&sample.written.to_string());
        compare(&grammar, &[Mode::Lr], 700);
        compare(&grammar, &[Mode::Glr], 12);
    });
}

#[test]
fn it_takes_the_same_steps_on_the_corpus() {
    for name in ["c", "calculator", "json"] {
        let grammar = read(&corpus_text(&format!("grammars/{name}.y")));
        let counts = compare(&grammar, &[Mode::Lr, Mode::Glr], 1500);
        assert!(counts.iter().all(|&count| count > 0), "{name}: {counts:?}");
    }
}
