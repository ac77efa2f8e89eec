//! A module of the engine imports only from the layers below its own, and at no depth do two
//! siblings import each other.

mod imports;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use imports::Import;

/// From the bottom up. Modules of one row may not import each other either.
const LAYERS: [&[&str]; 6] = [
    &["runtime"],
    &["encoding"],
    &["grammar"],
    &["build"],
    &["analysis"],
    &["codegen", "fuzz", "report"],
];

fn imports_of(root: &str) -> BTreeSet<Import> {
    let imports = imports::of_crate(&Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(root));
    assert!(imports.len() > 100, "only {} imports were seen in {root}", imports.len());
    imports
}

fn layer_of(module: &str) -> usize {
    let layer = LAYERS.iter().position(|row| row.contains(&module));
    layer.unwrap_or_else(|| panic!("{module} is in no layer"))
}

/// Each pair of siblings that import each other, with the imports between them. What a module's
/// descendants import or define counts as its own.
fn tangles(imports: &BTreeSet<Import>) -> BTreeMap<String, Vec<String>> {
    let mut between = BTreeMap::<_, Vec<_>>::new();
    for Import { from, to, item } in imports {
        let Some(depth) = from.iter().zip(to).position(|(from, to)| from != to) else { continue };
        let line =
            format!("{} takes {item} from {}", from[depth..].join("::"), to[depth..].join("::"));
        between.entry((&from[..depth], &from[depth], &to[depth])).or_default().push(line);
    }
    let pairs = between.iter().filter_map(|(&(parent, first, second), forth)| {
        let back = between.get(&(parent, second, first)).filter(|_| first < second)?;
        let parent: String = parent.iter().map(|name| format!("{name}::")).collect();
        Some((format!("{parent}{{{first}, {second}}}"), [&forth[..], back].concat()))
    });
    pairs.collect()
}

#[test]
fn imports_lead_downwards() {
    for Import { from, to, item } in imports_of("engine/src/lib.rs") {
        let (Some(own), Some(other)) = (from.first(), to.first()) else { continue };
        let is_below = layer_of(other) < layer_of(own);
        assert!(is_below || own == other, "{} takes {item} from {other}", from.join("::"));
    }
}

#[test]
fn no_two_siblings_import_each_other() {
    let mut found = tangles(&imports_of("engine/src/lib.rs"));
    found.extend(tangles(&imports_of("cli/src/main.rs")));
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn a_tangle_is_seen_in_any_spelling() {
    let tangles_with = |second: &str| {
        let folder = tempfile::tempdir().unwrap();
        std::fs::create_dir(folder.path().join("top")).unwrap();
        let files = [
            ("lib.rs", "mod top; pub use top::Renamed;"),
            ("top/mod.rs", "mod a; mod b; pub use a::{A as Renamed}; struct Own;"),
            ("top/a.rs", "mod deep { use crate::top::b::B; pub struct A; } pub use deep::A;"),
            ("top/b.rs", second),
        ];
        for (name, text) in files {
            std::fs::write(folder.path().join(name), text).unwrap();
        }
        Vec::from_iter(tangles(&imports::of_crate(&folder.path().join("lib.rs"))).into_keys())
    };
    let guilty = [
        "use super::a::A;",
        "use super::a::*;",
        "use crate::Renamed;",
        "use crate::{top::{Own, a::{self}}};",
        "use crate::top as up; fn f(_: up::Renamed) {}",
        "fn f() { vec![super::Renamed::new()]; }",
        "mod inner { use super::super::Renamed; }",
    ];
    for second in guilty {
        assert_eq!(tangles_with(second), ["top::{a, b}"], "{second}");
    }
    let innocent = [
        "use super::Own;",
        "/// [`super::a::A`]\nconst TEXT: &str = \"super::a::A\";",
        "use other::a::A; fn f(a: u8) { A::new(); }",
    ];
    for second in innocent {
        assert!(tangles_with(second).is_empty(), "{second}");
    }
}
