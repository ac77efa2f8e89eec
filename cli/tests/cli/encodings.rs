//! Grammars and inputs in each form that people save them in.

use crate::support::Folder;

/// Each has `é` where it does not matter, and takes `a a`.
const GRAMMARS: [(&str, &str); 5] = [
    ("g.y", "// é\n%skip /\\s+/ // c\n%%\ns: 'a' { \"é\" // }\n }\n | s 'a' ;\n"),
    ("g.cup", "// é\nterminal a; // c\nnon terminal s;\ns ::= a {: \"é\" :} | s a ;\n"),
    ("happy.y", "-- é\n%name p\n%token a { A } -- c\n%%\ns : a { \"é\" }\n | s a {}\n"),
    ("g.ly", "Prosé.\n\n> %name p\n> %token a { A } -- c\n> %%\n\nMore.\n\n> s : a {} | s a {}\n"),
    ("g.bnf", "# é\ns -> a\ns -> s a\n"),
];
const LEXERS: [(&str, &str); 2] = [
    ("a.l", "%{\n// é\n%}\nD [0-9]\n%%\n{D}+ { // é\n return N; }\n[ \\n] ;\n\"-\" return '-';\n"),
    (
        "a.jflex",
        "// é\n%%\n%cup\nD = [0-9] // c\n%%\n{D}+ { return sym.N; }\n[ \\n] { }\n\"-\" { return '-'; }\n",
    ),
];
const PAIR: &str = "(s (s \"a\") \"a\")\n";

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

fn saved_forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let (marked, windows) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
    vec![
        ("clean", text.into()),
        ("UTF-16LE", utf16(&format!("\u{feff}{windows}"), u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("unmarked LE", utf16(text, u16::to_le_bytes)),
        ("unmarked BE", utf16(text, u16::to_be_bytes)),
        ("mark", marked.into()),
        ("CRLF", windows.into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no final newline", text.trim_end().into()),
        ("page break", text.replacen('\n', "\n\x0c", 1).into()),
        ("Ctrl-Z", format!("{text}\x1a").into()),
        ("Latin-1", text.chars().map(|it| u8::try_from(it).unwrap()).collect()),
    ]
}

#[test]
fn grammars_of_each_format_read_alike_in_each_form() {
    for (name, text) in GRAMMARS {
        for (form, bytes) in saved_forms(text) {
            let command = format!("parse {name} --tokens --format sexp");
            let run = Folder::new().with(name, bytes).run(&command, "a a");
            assert_eq!((run.answer(), &*run.stderr), ((0, PAIR), ""), "{name}, {form}");
        }
    }
}

#[test]
fn lexers_read_alike_in_each_form() {
    let folder = || Folder::new().with("g.y", "%token N %% s: N '-' N ;");
    for (name, text) in LEXERS {
        for (form, bytes) in saved_forms(text) {
            let command = format!("parse g.y --lexer {name} --format sexp");
            let run = folder().with(name, bytes).run(&command, "1 -\r\n23");
            let expected = ((0, "(s \"1\" \"-\" \"23\")\n"), "");
            assert_eq!((run.answer(), &*run.stderr), expected, "{name}, {form}");
        }
    }
}

#[test]
fn inputs_give_the_same_trees_and_places_in_each_form() {
    let folder = Folder::new().with("g.y", r"%skip /[ \n]+/ /#.*/ %% s: 'a' | s 'a' ;");
    for lexing in ["plain", "contextual", "ambiguous"] {
        for (form, bytes) in saved_forms("a # é\n\na\n") {
            let run = folder.run(&format!("parse g.y --format sexp --lexing {lexing}"), bytes);
            assert_eq!(run.answer(), (0, PAIR), "{form}, {lexing}: {}", run.stderr);
        }
    }
    for (text, place) in [("a ?\n", "<stdin>:1:3"), ("a # é\n\n a?\n", "<stdin>:3:3")] {
        for (_, bytes) in saved_forms(text) {
            folder.run("parse g.y", bytes).assert_says(place);
        }
    }
}

#[test]
fn c_is_read_in_each_form() {
    let folder = Folder::new().with("c.y", include_str!("../../../corpus/grammars/c.y"));
    let forms = saved_forms("#define A \\\n 1\nint a; // é\n/* é */ int b;\n");
    let count = forms.len();
    let add = |folder: Folder, (index, (_, bytes))| folder.with(&format!("{index}.c"), bytes);
    let folder = forms.into_iter().enumerate().fold(folder, add);
    let names: String = (0..count).map(|index| format!(" {index}.c")).collect();
    let run = folder.run(&format!("parse c.y --format sexp{names} -"), "int a; int b;");
    let plain = run.stdout.split_inclusive('\n').next_back().unwrap();
    assert_eq!(run.answer(), (0, &*plain.repeat(count + 1)), "{}", run.stderr);
}

#[test]
fn an_encoding_that_matters_must_be_named() {
    let folder = Folder::new()
        .with("words.y", r"%token W /\w+/ %skip /\s+/ /«/ %% s: W ;")
        .with("old.y", b"// \xe9\n%% s: '\xe9' ; // \xe9");
    for (command, place) in [("parse words.y", "<stdin>:2:4"), ("check old.y", "old.y:2:8")] {
        let run = folder.run(command, b"\ncaf\xe9");
        ["cannot be told", "--encoding", place].iter().for_each(|it| run.assert_says(it));
    }
    let parse =
        |rest: &str, input: &[u8]| folder.run(&format!("parse --format sexp {rest}"), input);
    assert_eq!(parse("words.y --encoding latin-1", b"\xab\xe9").answer(), (0, "(s \"é\")\n"));
    assert_eq!(parse("words.y --encoding utf-16le", b"\x16\x04").answer(), (0, "(s \"Ж\")\n"));
    assert_eq!(parse("old.y --encoding koi8-r", b"\xe9").answer(), (0, "(s \"И\")\n"));
    assert_eq!(folder.run("classify old.y --encoding latin1", "").status, 0);
    parse("words.y --encoding klingon", b"").assert_says("unknown encoding");
}

#[test]
fn an_accent_that_is_saved_apart_stays_in_its_name() {
    for (name, text) in [("g.y", "%% ne\u{301}e: 'a' ;"), ("g.bnf", "ne\u{301}e -> a")] {
        let run = Folder::new().with(name, text).run(&format!("parse {name} --format sexp"), "a");
        assert_eq!(run.answer(), (0, "(ne\u{301}e \"a\")\n"));
    }
}

#[test]
fn what_is_no_text_is_called_by_its_name() {
    let utf32 = |text: &str| text.chars().flat_map(|it| u32::from(it).to_le_bytes()).collect();
    let files: [(Vec<u8>, _); 4] = [
        (utf32("\u{feff}1+2"), "UTF-32"),
        (utf32("1+2"), "UTF-32"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\r".into(), "binary"),
        (b"\xff\xfe1\0\0\xd8+\0".into(), "not valid UTF-16LE"),
    ];
    for (bytes, cause) in files {
        Folder::new().run("parse sums.y", &bytes).assert_says(cause);
        Folder::new().run("check -", &bytes).assert_says(cause);
    }
}

#[test]
fn typographic_characters_are_named_with_what_to_write() {
    let cases = [
        ("g.y", "%% s: ‘a’ ;", "typographic single quote", "write `'`"),
        ("g.y", "%% s: “if” ;", "typographic double quote", "write `\"`"),
        ("g.y", "%% s:\u{a0}'a' ;", "non-breaking space", "plain space"),
        ("g.y", "%expect–rr 0 %% s: 'a' ;", "en dash", "write `-`"),
        ("g.y", "%token N /[0–9]/ %% s: N ;", "en dash", "write `-`"),
        ("g.cup", "terminal a; non terminal s; s ::= a ∣ s a ;", "typographic bar", "write `|`"),
        ("g.y", "%name p\n%token ‘a’ { A }\n%%\ns : ‘a’ {}", "single quote", "write `'`"),
        ("g.bnf", "E′ → E′ – n | n", "en dash", "write `-`"),
    ];
    for (name, text, what, advice) in cases {
        let run = Folder::new().with(name, text).run(&format!("check {name}"), "");
        run.assert_says(what);
        run.assert_says(advice);
    }
    let folder =
        Folder::new().with("g.y", "%token N %% s: N ;").with("a.l", "%%\n“if” return N;\n");
    folder.run("check g.y --lexer a.l", "").assert_says("typographic double quote");
}
