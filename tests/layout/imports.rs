//! Finds which source file uses which, following each path to the file that defines its item.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The segments of a path, such as `crate`, `text`, `Sentence`.
type Segments = Vec<String>;

/// For each file, the files that it depends on, and a path by which it names each.
pub type Graph = BTreeMap<String, BTreeMap<String, String>>;

#[derive(Default)]
struct Module {
    file: String,
    /// What each name that a `use` brings in stands for.
    aliases: BTreeMap<String, Segments>,
    /// Every path in its code and in its private `use`s.
    used: BTreeSet<Segments>,
    reexported: BTreeSet<Segments>,
}

/// The modules of a crate, by their paths from its root.
pub struct Crate(BTreeMap<Segments, Module>);

impl Crate {
    /// Reads files named as in `src`: `lib.rs`, `text/mod.rs`, `text/split.rs`.
    pub fn read(files: impl IntoIterator<Item = (String, String)>) -> Self {
        let mut modules = Self(BTreeMap::new());
        for (file, source) in files {
            let parts = file.trim_end_matches(".rs").split('/');
            let parts = parts.filter(|part| !["lib", "mod"].contains(part));
            let path: Segments = parts.map(String::from).collect();
            modules.scan(&file, &path, source.parse().unwrap());
        }
        modules
    }

    /// What the code of each file needs. To pass a name on with `pub use` is not to need it.
    pub fn uses(&self) -> Graph {
        self.graph(|module| &module.used)
    }

    pub fn reexports(&self) -> Graph {
        self.graph(|module| &module.reexported)
    }

    fn graph(&self, paths: fn(&Module) -> &BTreeSet<Segments>) -> Graph {
        let mut graph = Graph::new();
        for (place, module) in &self.0 {
            let edges = graph.entry(module.file.clone()).or_default();
            for path in paths(module) {
                let found = self.resolve(place, path);
                if let Some(file) = found.filter(|&file| *file != module.file) {
                    edges.insert(file.clone(), path.join("::"));
                }
            }
        }
        graph
    }

    /// The file that defines the item. A name from another crate counts as the file's that has it.
    fn resolve(&self, place: &[String], path: &[String]) -> Option<&String> {
        let module = self.0.get(place)?;
        let (first, rest) = path.split_first()?;
        let child = [place, &path[..1]].concat();
        match (first.as_str(), module.aliases.get(first)) {
            ("crate", _) => self.resolve(&[], rest),
            ("super", _) => self.resolve(place.split_last()?.1, rest),
            ("self", _) => self.resolve(place, rest),
            _ if !rest.is_empty() && self.0.contains_key(&child) => self.resolve(&child, rest),
            // An alias that begins with its own name, as `use append;` does, would never end.
            (_, Some(alias)) if alias[0] != *first || self.0.contains_key(&child) => {
                self.resolve(place, &[alias, rest].concat())
            }
            // A module's bare name is no item. The paths that go through it are followed.
            _ if self.0.contains_key(&child) => None,
            _ => Some(&module.file),
        }
    }

    /// Works on tokens and not on a syntax tree, so that it sees into the arguments of macros.
    fn scan(&mut self, file: &str, place: &[String], tokens: TokenStream) {
        self.0.entry(place.to_vec()).or_default().file = file.to_owned();
        let tokens: Vec<_> = tokens.into_iter().collect();
        let mut at = 0;
        while at < tokens.len() {
            let (before, rest) = tokens.split_at(at);
            at += match rest {
                [keyword, name, TokenTree::Group(body), ..] if is(keyword, "mod") => {
                    if !is(name, "tests") {
                        self.scan(file, &[place, &[name.to_string()]].concat(), body.stream());
                    }
                    3
                }
                [keyword, _, ..] if is(keyword, "mod") => 2,
                [TokenTree::Group(group), ..] => {
                    self.scan(file, place, group.stream());
                    1
                }
                [TokenTree::Ident(_), ..] if !is_member(before) => {
                    self.0.get_mut(place).unwrap().record(before, rest)
                }
                _ => 1,
            };
        }
    }
}

impl Module {
    /// Notes the `use` or the path that `rest` begins with, and says how many tokens it has.
    fn record(&mut self, before: &[TokenTree], rest: &[TokenTree]) -> usize {
        let is_use = is(&rest[0], "use");
        let mut found = Vec::new();
        let start = usize::from(is_use);
        let length = read_paths(&rest[start..], Vec::new(), is_use, &mut found);
        let is_public = before.iter().rev().take(2).any(|token| is(token, "pub"));
        for (name, path) in found {
            if is_use {
                self.aliases.insert(name, path.clone());
            }
            if is_use && is_public {
                self.reexported.insert(path);
            } else {
                self.used.insert(path);
            }
        }
        start + length
    }
}

/// Reads `a::b` or `a::{self, b::c as d}` into names with their paths, and counts the tokens read.
fn read_paths(
    tokens: &[TokenTree],
    mut path: Segments,
    is_use: bool,
    found: &mut Vec<(String, Segments)>,
) -> usize {
    match tokens {
        [TokenTree::Ident(name), rest @ ..] => {
            if name != "self" || path.is_empty() {
                path.push(name.to_string());
            }
            match rest {
                [one, two, rest @ ..] if is(one, ":") && is(two, ":") => {
                    return 3 + read_paths(rest, path, is_use, found);
                }
                [keyword, alias, ..] if is_use && is(keyword, "as") => {
                    found.push((alias.to_string(), path));
                    return 3;
                }
                _ => found.push((path[path.len() - 1].clone(), path)),
            }
            1
        }
        [TokenTree::Group(group), ..] if group.delimiter() == Delimiter::Brace => {
            let members: Vec<_> = group.stream().into_iter().collect();
            let members = members.split(|token| is(token, ","));
            for member in members.filter(|member| !member.is_empty()) {
                read_paths(member, path.clone(), is_use, found);
            }
            1
        }
        [glob, ..] if is(glob, "*") => {
            read_paths(&[], [path, vec!["*".into()]].concat(), is_use, found) + 1
        }
        // The path ends here, as `Vec::<u8>` does before its angle bracket.
        _ => {
            found.extend(path.last().cloned().map(|name| (name, path)));
            0
        }
    }
}

/// Whether the next name is a field or a method: it follows one dot, and not the two of a range.
fn is_member(before: &[TokenTree]) -> bool {
    let dots = before.iter().rev().take_while(|token| is(token, "."));
    dots.count() == 1
}

fn is(token: &TokenTree, text: &str) -> bool {
    match token {
        TokenTree::Ident(name) => name == text,
        TokenTree::Punct(mark) => text.chars().eq([mark.as_char()]),
        _ => false,
    }
}
