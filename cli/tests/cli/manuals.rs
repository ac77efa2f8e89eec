//! `spinney completions` and `spinney man`.

use crate::support::Folder;

#[test]
fn each_shell_learns_the_commands_and_their_flags() {
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        let run = Folder::new().run(&format!("completions {shell}"), "");
        assert_eq!(run.status, 0);
        assert!(
            ["classify", "no-precedence"].iter().all(|word| run.stdout.contains(word)),
            "{shell}"
        );
    }
}

#[test]
fn each_command_has_a_manual_page() {
    let folder = Folder::new();
    assert_eq!(folder.run("man --output man/man1", "").answer(), (0, ""));
    let page = |name: &str| std::fs::read_to_string(folder.path().join("man/man1").join(name));
    let main = folder.run("man", "").stdout;
    assert_eq!(page("spinney.1").unwrap(), main);

    let references =
        main.lines().filter_map(|it| it.strip_prefix("spinney\\-")?.strip_suffix("(1)"));
    let commands: Vec<_> = references.collect();
    assert!(commands.contains(&"parse") && commands.contains(&"show"));
    for command in commands {
        let printed = folder.run(&format!("man {command}"), "").stdout;
        assert_eq!(page(&format!("spinney-{command}.1")).unwrap(), printed);
        let (_, examples) = printed.split_once(".SH EXAMPLES").unwrap();
        assert!(examples.contains(&format!("spinney {command}")), "{command}");
    }
}

#[test]
fn an_unknown_command_or_a_bad_folder_is_named() {
    for (call, cause) in
        [("man pars", "no command `pars`"), ("man -o sums.y", "cannot write to sums.y")]
    {
        let run = Folder::new().run(call, "");
        assert_eq!(run.answer(), (2, ""));
        run.assert_says(cause);
    }
}
