//! A push parser behind a prompt: it takes words as they are typed, says what can come next, and
//! takes a word back.

use std::error::Error;

use spinney::grammar::Grammar;
use spinney::{Checkpoint, Parser, PushParser, Tables};

const GRAMMAR: &str = r#"
    %token NAME /[a-z]+/
    %skip / +/
    %%
    query: "select" ('*' | NAME (',' NAME)*) "from" NAME ("order" "by" NAME)? ;
"#;

struct Prompt {
    tables: Tables,
    /// `()` stands for no actions.
    parser: PushParser<()>,
    /// The parser as it was before each word.
    history: Vec<Checkpoint<()>>,
}

impl Prompt {
    fn type_in(&mut self, words: &str) -> Result<(), Box<dyn Error>> {
        for token in self.tables.scan(words) {
            let (token, before) = (token?, self.parser.save());
            self.parser.feed(token, &words[token.span.range()])?;
            self.history.push(before);
        }
        Ok(())
    }

    fn take_back(&mut self) {
        if let Some(checkpoint) = self.history.pop() {
            self.parser.restore(checkpoint);
        }
    }

    fn completions(&mut self) -> Vec<&str> {
        self.parser.expected().into_iter().map(|terminal| self.tables.name(terminal)).collect()
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let tables = Tables::build(&Grammar::read("query.y", GRAMMAR)?)?;
    let mut prompt = Prompt { parser: Parser::new(&tables).push(()), tables, history: Vec::new() };

    prompt.type_in("select name")?;
    assert_eq!(prompt.completions(), ["','", "\"from\""]);

    // A word that cannot stand here changes nothing.
    let error = prompt.type_in("order").unwrap_err();
    println!("{error}");
    assert_eq!(prompt.completions(), ["','", "\"from\""]);

    prompt.take_back();
    assert_eq!(prompt.completions(), ["NAME", "'*'"]);

    prompt.type_in("* from people")?;
    assert_eq!(prompt.completions(), ["$end", "\"order\""]);
    Ok(prompt.parser.finish()?)
}

#[test]
fn runs() -> Result<(), Box<dyn Error>> {
    main()
}
