use std::process::Command;

use super::{C, CORPUS};

/// Each follows `typedef int T;`, and comes with what each use of `T` in it is: a type or a value.
const CASES: &[(&str, &str)] = &[
    ("void f(int x) { T * a; T (b); (T) - x; sizeof(T); }", "tttt"),
    ("void f(int x) { int T; T * x; (T) - x; sizeof(T); }", "vvv"),
    ("void f(void) { T T; T + 1; } T x;", "tvt"),
    ("void f(void) { int T = sizeof(T); }", "v"),
    ("void f(void) { int T[sizeof(T)], x = sizeof(T); }", "tv"),
    ("void f(void) { { int T; T++; } T * x; }", "vt"),
    ("void f(void) { int T; { typedef char T; T * x; } T * 2; }", "tv"),
    ("void f(void) { int T; { char typedef a, __attribute__((unused)) *T; T x; } }", "t"),
    ("int f(int T) { return (T) + 1; } T x;", "vt"),
    ("int f(T a, int T, int b[T]); T x;", "tvt"),
    ("typedef int F(int T); T x; int f(int x) { return (T) x; }", "tt"),
    ("int f(int g(int T)) { T * x; }", "t"),
    ("int (*f(int T))(int x) { T * 2; }", "v"),
    ("int (*f(int x))(int T) { T * y; }", "t"),
    ("void f(int (T), T x) { T * y; }", "ttt"),
    ("void f(int a, T (b)) { b * a; }", "t"),
    ("void f(int (*T)) { T[0]; }", "v"),
    ("void f(void) { enum { T = sizeof(T), U = T }; T * 2; } T x;", "tvvt"),
    ("void f(enum { T } e) { T * 2; } T x;", "vt"),
    ("void f(void) { struct { enum { T } e; } s; T * 2; }", "v"),
    ("struct T { T T; T x; }; void f(struct T s) { s.T; T: goto T; T * y; }", "ttt"),
    ("void f(void) { for (int T = 0; T < 1; T++) T * 2; T * x; }", "vvvt"),
    ("void f(void) { for (int T;;) if (1) T++; T * x; }", "vt"),
    ("void f(void) { if (sizeof(enum { T })) T * 2; else T * 3; T * x; }", "vvt"),
    ("void f(void) { if (1) sizeof(enum { T }); else (T) 1; }", "t"),
    ("void f(void) { sizeof(enum { T }); T * 2; }", "v"),
    ("int f(void) { return ({ int T = 1; T; }) + (T) - 1; }", "vt"),
    ("void f(void) { int T(int x) { return T(x); } T(1); } T x;", "vvt"),
    ("int f(a, b) T a, b; { a * b; }", "t"),
];

#[test]
fn names_hide_types_and_types_hide_names() {
    let mut c = C::new().unwrap();
    for (code, expected) in CASES {
        let text = format!("typedef int T; {code}");
        let summary = c.parse(&text).unwrap_or_else(|error| panic!("{code}\n{error}"));
        let uses = summary.uses.iter().filter(|&&(name, _)| name == "T");
        let found: String = uses.map(|&(_, is_type)| if is_type { 't' } else { 'v' }).collect();
        assert_eq!(found, *expected, "{code}");
    }
}

#[test]
fn a_name_of_the_wrong_kind_is_an_error() {
    let mut c = C::new().unwrap();
    for code in ["U x;", "int f(U x);", "void f(int T) { T x; }", "int x = T + 1;"] {
        let error = c.parse(&format!("typedef int T; {code}")).expect_err(code);
        assert!(error.contains("a predicate refuses"), "{code}\n{error}");
    }
}

#[test]
#[ignore = "needs gcc"]
fn the_cases_are_valid_c() {
    for (code, _) in CASES {
        let script = r#"echo "typedef int T; $0" | gcc -std=gnu17 -w -fsyntax-only -xc -"#;
        output_of(Command::new("sh").args(["-c", script, code]));
    }
}

#[test]
#[ignore = "needs gcc and a download"]
fn sqlite_has_one_reading() {
    let path = output_of(&mut Command::new(format!("{CORPUS}/tools/fetch-sqlite")));
    let text = std::fs::read_to_string(path.trim_end()).unwrap();
    let summary = C::new().unwrap().parse(&text).unwrap();

    // GCC lists each function that it meets, and marks a definition with `F`.
    let file = tempfile::NamedTempFile::new().unwrap();
    let list = file.path().to_str().unwrap();
    output_of(Command::new("gcc").args([
        "-w",
        "-fsyntax-only",
        "-aux-info",
        list,
        path.trim_end(),
    ]));
    assert_eq!(summary.functions, std::fs::read_to_string(list).unwrap().matches("F */").count());
}

fn output_of(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}
