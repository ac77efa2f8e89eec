//! Finds where a block of host code ends, without understanding more of it than its comments and
//! quotes. Faults in the code are left to its own compiler.

/// The lexical rules of the code. Those of C also serve C++, D and Java, as they do in Bison.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Language {
    C,
    Rust,
}

/// The offset of the `}` that closes a block whose code begins at `start`.
pub(super) fn closing_brace(text: &str, start: usize, language: Language) -> Option<usize> {
    let mut code = Skimmer { bytes: text.as_bytes(), at: start, language };
    let mut depth = 0_isize;
    loop {
        match code.next_punctuation()? {
            b'}' if depth <= 0 => return Some(code.at - 1),
            b'}' => depth -= 1,
            b'{' => depth += 1,
            // `<%` and `%>` are C's digraphs for braces, but `<<%` is a shift and a remainder.
            b'<' if language == Language::C && !code.eat(b'<') && code.eat(b'%') => depth += 1,
            b'%' if language == Language::C && code.eat(b'>') => depth -= 1,
            _ => {}
        }
    }
}

/// The offset of the `%}` that closes a prologue whose code begins at `start`.
pub(super) fn prologue_end(text: &str, start: usize, language: Language) -> Option<usize> {
    let mut code = Skimmer { bytes: text.as_bytes(), at: start, language };
    while code.next_punctuation()? != b'%' || code.peek(0) != Some(b'}') {}
    Some(code.at - 1)
}

/// All of some Rust, as comments, literals, lifetimes, words and single signs, each with its offset.
pub(crate) fn rust_pieces(code: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut skimmer = Skimmer { bytes: code.as_bytes(), at: 0, language: Language::Rust };
    std::iter::from_fn(move || {
        let start = skimmer.at;
        if skimmer.piece().is_none() {
            skimmer.at = code.len();
        }
        (start < code.len()).then(|| (start, &code[start..skimmer.at]))
    })
}

struct Skimmer<'s> {
    bytes: &'s [u8],
    at: usize,
    language: Language,
}

impl Skimmer<'_> {
    /// Moves past the next of `{`, `}`, `<` and `%` that is outside comments and quotes.
    fn next_punctuation(&mut self) -> Option<u8> {
        loop {
            if let byte @ (b'{' | b'}' | b'<' | b'%') = self.piece()? {
                return Some(byte);
            }
        }
    }

    /// Moves past a comment, a literal, a word or else one byte, and gives its first byte.
    fn piece(&mut self) -> Option<u8> {
        let byte = self.next()?;
        match byte {
            b'/' if self.eat(b'*') => self.block_comment()?,
            b'/' if self.eat(b'/') => self.line_comment(),
            b'\'' if self.at_lifetime() => _ = self.skip_while(is_word),
            b'"' | b'\'' => self.quoted(byte)?,
            b'0'..=b'9' => self.number(),
            _ if is_word(byte) => self.word()?,
            _ => {}
        }
        Some(byte)
    }

    fn peek(&self, ahead: usize) -> Option<u8> {
        self.bytes.get(self.at + ahead).copied()
    }

    fn next(&mut self) -> Option<u8> {
        self.peek(0).inspect(|_| self.at += 1)
    }

    fn eat(&mut self, byte: u8) -> bool {
        self.skip_splices();
        let found = self.peek(0) == Some(byte);
        self.at += usize::from(found);
        found
    }

    fn skip_while(&mut self, test: impl Fn(u8) -> bool) -> usize {
        let length = self.bytes[self.at..].iter().take_while(|&&byte| test(byte)).count();
        self.at += length;
        length
    }

    fn skip_past(&mut self, end: &[u8]) -> Option<()> {
        let rest = &self.bytes[self.at..];
        self.at += rest.windows(end.len()).position(|window| window == end)? + end.len();
        Some(())
    }

    /// In C a backslash at the end of a line joins it to the next, even within `/*` or `//`.
    fn skip_splices(&mut self) {
        while self.language == Language::C && self.peek(0) == Some(b'\\') {
            let rest = &self.bytes[self.at + 1..];
            let blanks = rest.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
            match rest[blanks..] {
                [b'\r', b'\n', ..] => self.at += blanks + 3,
                [b'\r' | b'\n', ..] => self.at += blanks + 2,
                _ => return,
            }
        }
    }

    fn block_comment(&mut self) -> Option<()> {
        let mut depth = 1_usize;
        while depth > 0 {
            match self.next()? {
                b'*' if self.eat(b'/') => depth -= 1,
                b'/' if self.language == Language::Rust && self.eat(b'*') => depth += 1,
                _ => {}
            }
        }
        Some(())
    }

    fn line_comment(&mut self) {
        self.skip_splices();
        while !matches!(self.next(), None | Some(b'\n' | b'\r')) {
            self.skip_splices();
        }
    }

    /// Whether the `'` just passed begins a Rust lifetime or label, and not a character.
    fn at_lifetime(&self) -> bool {
        let Some(first) = self.peek(0) else { return false };
        let width = first.leading_ones().max(1) as usize;
        self.language == Language::Rust && first != b'\\' && self.peek(width) != Some(b'\'')
    }

    /// A quote that C leaves open, as in `#error don't`, ends with its line.
    fn quoted(&mut self, quote: u8) -> Option<()> {
        loop {
            self.skip_splices();
            match self.next()? {
                b'\\' => _ = self.next()?,
                b'\n' | b'\r' if self.language == Language::C => return Some(()),
                byte if byte == quote => return Some(()),
                _ => {}
            }
        }
    }

    /// Takes in C's digit separators, as in `1'000`.
    fn number(&mut self) {
        loop {
            self.skip_while(|byte| is_word(byte) || byte == b'.');
            let is_separator = self.peek(0) == Some(b'\'') && self.peek(1).is_some_and(is_word);
            if self.language == Language::Rust || !is_separator {
                return;
            }
            self.at += 1;
        }
    }

    /// Takes in the raw string of which the word may be the prefix.
    fn word(&mut self) -> Option<()> {
        let start = self.at - 1;
        self.skip_while(is_word);
        if !matches!(self.peek(0), Some(b'"' | b'#')) {
            return Some(());
        }
        match (self.language, &self.bytes[start..self.at]) {
            (Language::C, b"R" | b"LR" | b"uR" | b"UR" | b"u8R") => self.raw_cpp_string(),
            (Language::Rust, b"r" | b"br" | b"cr") => self.raw_rust_string(),
            _ => Some(()),
        }
    }

    fn raw_cpp_string(&mut self) -> Option<()> {
        const LONGEST_DELIMITER: usize = 16;
        let [b'"', rest @ ..] = &self.bytes[self.at..] else { return Some(()) };
        let in_delimiter = |byte: &&u8| byte.is_ascii_graphic() && !b"()\\\"".contains(byte);
        let length = rest.iter().take(LONGEST_DELIMITER).take_while(in_delimiter).count();
        if rest.get(length) != Some(&b'(') {
            return Some(());
        }
        self.at += length + 2;
        self.skip_past(&[b")", &rest[..length], b"\""].concat())
    }

    fn raw_rust_string(&mut self) -> Option<()> {
        let hashes = self.skip_while(|byte| byte == b'#');
        if self.eat(b'"') {
            self.skip_past(b"\"")?;
            while self.skip_while(|byte| byte == b'#') < hashes {
                self.skip_past(b"\"")?;
            }
        }
        Some(())
    }
}

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}
