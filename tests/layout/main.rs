//! The shape of `src`: imports point one way, and no files import each other in a circle.

mod imports;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use imports::{Crate, Graph};

/// From the top down. A module may import from itself and from the rows below its own.
const LAYERS: &[&[&str]] = &[
    &["lib", "main", "fuzzing"],
    &["cli"],
    &["study"],
    &["parser", "workbench"],
    &["elementary"],
    &["trees"],
    &["text"],
    &["error"],
];

/// The folders in which circles are allowed.
const EXEMPT: &[&str] = &["parser/rank/", "parser/train/"];

fn source() -> Crate {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let entries = walkdir::WalkDir::new(&root).into_iter();
    let paths = entries.map(|entry| entry.unwrap().into_path());
    let paths = paths.filter(|path| path.extension().is_some_and(|it| it == "rs"));
    // Unit tests may use whatever they need.
    let paths = paths.filter(|path| !path.ends_with("tests.rs"));
    Crate::read(paths.map(|path| {
        let name = path.strip_prefix(&root).unwrap().to_str().unwrap();
        (name.replace('\\', "/"), fs::read_to_string(&path).unwrap())
    }))
}

fn top_module(file: &str) -> &str {
    file.split(['/', '.']).next().unwrap()
}

fn layer(file: &str) -> usize {
    let row = LAYERS.iter().position(|it| it.contains(&top_module(file)));
    row.unwrap_or_else(|| panic!("{file} is in none of the LAYERS"))
}

fn wrong_way(source: &Crate) -> Vec<String> {
    let mut faults = Vec::new();
    for (from, edges) in source.uses().into_iter().chain(source.reexports()) {
        for (to, path) in edges {
            if layer(&to) <= layer(&from) && top_module(&to) != top_module(&from) {
                faults.push(format!("{from} imports {path} from {to}"));
            }
        }
    }
    faults
}

fn reachable<'a>(graph: &'a Graph, from: &'a String) -> BTreeSet<&'a String> {
    let (mut seen, mut stack) = (BTreeSet::new(), vec![from]);
    while let Some(file) = stack.pop() {
        stack.extend(graph[file].keys().filter(|next| seen.insert(*next)));
    }
    seen
}

/// The imports that lie on a circle: those from which a way leads back.
fn on_circles(source: &Crate) -> Vec<String> {
    let graph = source.uses();
    let mut faults = Vec::new();
    for to in graph.keys() {
        for from in reachable(&graph, to) {
            let path = graph[from].get(to);
            faults.extend(path.map(|path| format!("{from} imports {path} from {to}")));
        }
    }
    faults.sort();
    faults
}

#[test]
fn imports_point_one_way() {
    let faults = wrong_way(&source());
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let mut faults = on_circles(&source());
    faults.retain(|fault| !EXEMPT.iter().any(|folder| fault.starts_with(folder)));
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

/// A sound little crate, with `code` as its `trees/draw.rs`.
fn sample(code: &str) -> Crate {
    let files = [
        ("lib.rs", "pub use parser::Parser as Engine;"),
        ("parser/mod.rs", "mod core; pub use core::Parser;"),
        ("parser/core.rs", "pub struct Parser(crate::trees::Tree);"),
        ("trees/mod.rs", "mod draw; mod tree; pub use tree::Tree;"),
        ("trees/tree.rs", "use super::draw::draw; pub struct Tree;"),
        ("trees/draw.rs", code),
    ];
    Crate::read(files.map(|(file, code)| (file.to_owned(), code.to_owned())))
}

#[test]
fn a_wrong_import_is_found_however_it_is_written() {
    for code in [
        "use crate::Engine;",
        "pub use crate::parser::Parser;",
        "use crate::{parser::{self, core::Parser as P}};",
        "use crate::parser as p; fn draw(_: p::Parser) {}",
        "use super::super::parser::core::*;",
        "fn draw() { println!(\"{}\", crate::Engine::new()); }",
        "mod inner { fn draw(_: super::super::super::Engine) {} }",
    ] {
        let faults = wrong_way(&sample(code));
        assert!(faults[0].ends_with("from parser/core.rs"), "{code}");
    }
    let harmless = "/// See [`crate::Engine`].\nfn draw() {} mod tests { use crate::Engine; }";
    assert_eq!(wrong_way(&sample(harmless)), [""; 0]);
}

#[test]
fn a_circle_is_found_through_a_reexport() {
    assert_eq!(on_circles(&sample("fn draw() {}")), [""; 0]);
    assert_eq!(on_circles(&sample("fn draw(_: super::Tree) {}")).len(), 2);
}
