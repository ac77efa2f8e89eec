//! Host code is skipped to its true end.

use crate::{errors, rules};

fn assert_skipped(declarations: &str, code: &str) {
    let text = format!("%code {{{code}}}\n%{{{code}%}}\n{declarations}\n%% s: 'a' {{{code}}} | ;");
    assert_eq!(rules(&text), ["s: 'a'", "s:"], "{code}");
}

#[test]
fn braces_hide_in_c_and_cpp() {
    for code in [
        "if (a) { { b; } }",
        r#"puts("}%}\"}\\"); "#,
        r"c = '}'; d = '\''; e = '{'; f = '\\'; ",
        "c = '\"'; d = L'}'; e = u8'{'; ",
        "/* } %} ' \" */ /*/ } */ /* /* */",
        "// } ' %}\n",
        "// a spliced \\\n } comment \\\r\n }\n",
        "/\\\n* } *\\\n/",
        "s = \"a \\\n }\";",
        r#"s = R"(} " \)"; t = u8R"x()" } )x"; "#,
        r#"s = BAR"(" "}"; "#,
        "n = 1'000; if (n) { m = 0xFF'FF'FF; c = '}'; }",
        "switch (c) { case 1:'}'; }",
        "if (a) <% b; } if (c) { d; %> e = f <<% g;",
        "\n#error don't\n",
        "$$ = $<type>1 + @[a.b].first_line; s = \"é}\";",
    ] {
        assert_skipped("", code);
    }
}

#[test]
fn braces_hide_in_rust_even_before_the_language_is_named() {
    for code in [
        "fn f<'a>(x: &'a str) -> &'static str { x }",
        "'outer: loop { break 'outer }",
        r"['}', '\'', '\u{7d}', 'é', b'{']",
        r###"r"\" ; r#"}"}"# ; br##"}"#}"## ; r#type"###,
        "/* /* } */ } */",
        "\"a\n}\"",
        "// no splice \\\n {\n }",
    ] {
        assert_skipped("%language \"Rust\"", code);
    }
}

#[test]
fn a_language_named_in_a_comment_does_not_count() {
    assert_skipped("/* %language \"rust\" */", "/* /* */");
}

#[test]
fn the_epilogue_is_not_read() {
    assert_eq!(rules("%% s: 'a' %% { ' \" /* %% \0"), ["s: 'a'"]);
}

#[test]
fn code_left_open_is_one_error_at_its_start() {
    assert_eq!(
        errors("%%\ns: t { if (x) { } ;\nt: ;"),
        ["2:6 the file ends before the `}` that closes this"]
    );
    assert_eq!(errors("%{\n%% s: ;"), ["1:1 the file ends before the `%}` that closes this"]);
    assert_eq!(errors("%% s: t /* t: ;"), ["1:9 the file ends before the `*/` that closes this"]);
}
