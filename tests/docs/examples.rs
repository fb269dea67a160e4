//! Runs the `console` blocks, and checks the flags in the `sh` blocks.

use std::ops::Range;
use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;
use std::{env, fs};

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};
use regex::Regex;

use crate::common::{BINARY, Folder, Outcome, adjoin};
use crate::{assert_none, files_in, pages, root};

const SUMMARY: &str = " sentences a second); ";

/// Where the lines of each fenced block in this language lie.
fn blocks(page: &str, language: &str) -> Vec<Range<usize>> {
    let events = Parser::new(page).into_offset_iter();
    let blocks = events.filter_map(|(event, span)| match event {
        Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(it))) if *it == *language => {
            let block = &page[span.clone()];
            Some(span.start + block.find('\n')? + 1..span.start + block.rfind('\n')? + 1)
        }
        _ => None,
    });
    blocks.collect()
}

/// A command after `$ `, and the output that the page shows for it.
struct Example<'a> {
    command: &'a str,
    shown: Range<usize>,
}

fn examples(page: &str) -> Vec<Example<'_>> {
    // A line that ends in a backslash or a pipe goes on in the next.
    let prompt = Regex::new(r"(?m)^\$ ((?:.*[\\|]\n)*.*)\n").unwrap();
    let mut examples = Vec::new();
    for block in blocks(page, "console") {
        let found: Vec<_> = prompt.captures_iter(&page[block.clone()]).collect();
        for (number, it) in found.iter().enumerate() {
            let next = found.get(number + 1).map(|next| next.get_match().start());
            let end = block.start + next.unwrap_or(block.len());
            examples.push(Example {
                command: it.get(1).unwrap().as_str(),
                shown: block.start + it.get_match().end()..end,
            });
        }
    }
    examples
}

/// What a terminal would show: standard output and standard error, in their order.
fn run(command: &str, folder: &Folder) -> String {
    let binaries = Path::new(BINARY).parent().unwrap().display();
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("exec 2>&1\n{command}")]);
    shell.env("PATH", format!("{binaries}:{}", env::var("PATH").unwrap()));
    shell.env("LC_ALL", "C").current_dir(&folder.0);
    Outcome::of(shell, "").stdout
}

/// Times and speeds differ from run to run, and editors trim the ends of lines.
fn comparable(output: &str) -> Vec<String> {
    static TIMING: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"[\d.,]+ (s|ms|\w+ a second)\b").unwrap());
    let lines = output.trim_end().lines().map(str::trim_end);
    lines.map(|it| TIMING.replace_all(it, "").into()).collect()
}

fn is_updating() -> bool {
    env::var_os("ADJOIN_UPDATE_DOCS").is_some()
}

/// Runs a page's examples in order, in a copy of `docs/examples`, and says how many there are.
fn check_page(path: &Path, faults: &mut Vec<String>) -> usize {
    let (page, folder) = (fs::read_to_string(path).unwrap(), Folder::new());
    for file in files_in(&root().join("docs/examples")) {
        fs::copy(&file, folder.0.path().join(file.file_name().unwrap())).unwrap();
    }
    let (examples, mut updated, mut copied) = (examples(&page), String::new(), 0);
    for Example { command, shown } in &examples {
        let expected = &page[shown.clone()];
        if let Some(name) = command.strip_prefix("cat ")
            && !name.contains(' ')
            && !Path::new(&folder.path(name)).exists()
        {
            folder.file(name, expected);
        }
        let mut output = run(command, &folder);
        // A page need not show the summary that every run of `adjoin parse` ends with.
        if !expected.contains(SUMMARY) {
            let lines = output.split_inclusive('\n');
            output = lines.filter(|line| !line.contains(SUMMARY)).collect();
        }
        if comparable(&output) != comparable(expected) {
            let place = format!("{}:{}", path.display(), page[..shown.start].lines().count());
            faults.push(format!(
                "{place}: {command}\n{expected}but it prints\n{output}"
            ));
            updated += &page[copied..shown.start];
            updated.extend(
                output
                    .trim_end()
                    .lines()
                    .flat_map(|line| [line.trim_end(), "\n"]),
            );
            copied = shown.end;
        }
    }
    if is_updating() && copied > 0 {
        fs::write(path, updated + &page[copied..]).unwrap();
    }
    check_pictures(&folder, faults);
    examples.len()
}

/// A file that an example writes must equal the one of that name in `docs/images`, if any.
fn check_pictures(folder: &Folder, faults: &mut Vec<String>) {
    for kept in files_in(&root().join("docs/images")) {
        let drawn = fs::read(folder.0.path().join(kept.file_name().unwrap()));
        if let Some(drawn) = drawn.ok().filter(|it| *it != fs::read(&kept).unwrap()) {
            faults.push(format!("{} is not what its example draws", kept.display()));
            if is_updating() {
                fs::write(kept, drawn).unwrap();
            }
        }
    }
}

#[test]
fn the_examples_print_what_the_manual_shows() {
    let mut faults = Vec::new();
    let count: usize = pages().iter().map(|it| check_page(it, &mut faults)).sum();
    assert!(count > 0);
    if !is_updating() && !faults.is_empty() {
        faults.push("ADJOIN_UPDATE_DOCS=1 writes the new output into the manual.".into());
        assert_none(&faults);
    }
}

/// An `sh` block needs the reader's own files, or much time. With `--help` after its arguments, the
/// command checks their names and does nothing.
#[test]
fn the_other_examples_use_commands_and_flags_that_exist() {
    let call = Regex::new(r#"(?m)(?:^|\| )adjoin((?: +(?:'[^']*'|[^\s'"|<>#\\]+))*)"#).unwrap();
    let word = Regex::new("'[^']*'|[^ ]+").unwrap();
    let (mut faults, mut count) = (Vec::new(), 0);
    for path in pages() {
        let page = fs::read_to_string(&path).unwrap();
        for block in blocks(&page, "sh") {
            for found in call.captures_iter(&page[block]) {
                let words = word.find_iter(&found[1]);
                let words = words.map(|it| it.as_str().trim_matches('\''));
                let outcome = adjoin(&words.chain(["--help"]).collect::<Vec<_>>(), "");
                if outcome.status != 0 {
                    faults.push(format!("{}: {}", path.display(), outcome.stderr));
                }
                count += 1;
            }
        }
    }
    assert!(count > 0);
    assert_none(&faults);
}
