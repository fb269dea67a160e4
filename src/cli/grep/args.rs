//! The flags of `adjoin grep`, and the pattern that they give.

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::{env, mem};

use clap::ColorChoice;

use crate::cli::input::TreeArgs;
use crate::{Error, HeadRules, Pattern, Result, text};

const USAGE: &str = "adjoin grep [OPTIONS] PATTERN [FILE]...
       adjoin grep [OPTIONS] -e PATTERN... [FILE]...
       adjoin grep [OPTIONS] -f PATTERNS [FILE]...";

const EXAMPLES: &str = "Examples:
  adjoin grep 'NP < PP' article.txt
  adjoin grep --output words --node subject 'S < (NP=subject $++ VP)' article.txt
  adjoin grep --count '@NP < -NONE-' wsj/
  adjoin grep --output csv 'VP <# (VBN=verb $ (PP <# (IN < by)))' essays/ > passives.csv

Relations:
  A < B    B is a child of A            A $ B    they are sisters
  A << B   B is below A                 A $+ B   B is the next sister of A
  A > B    B is the parent of A         A . B    the words of B come just after those of A
  A <# B   B is the head child of A     A !< B   A has no child B

The status is 0 whether or not anything matches, 1 for bad input, and 2 for a bad pattern or flag.";

/// Find the phrases that match a Tregex pattern, in trees or in text
#[derive(clap::Args)]
#[command(override_usage = USAGE, after_help = EXAMPLES)]
pub(in crate::cli) struct Args {
    /// A pattern, such as 'NP < PP'
    #[arg(required_unless_present_any = ["patterns", "file"])]
    pattern: Option<PathBuf>,
    /// Files or folders of trees, or of anything that `adjoin parse` reads [default: -]
    #[arg(value_name = "FILE")]
    pub(super) files: Vec<PathBuf>,
    /// A pattern; a node is found if it matches any that is given
    #[arg(short = 'e', long = "pattern", value_name = "PATTERN")]
    #[arg(allow_hyphen_values = true)]
    patterns: Vec<String>,
    /// A file of patterns, each starting on a new line
    #[arg(short, long, value_name = "PATTERNS", conflicts_with = "patterns")]
    file: Option<PathBuf>,
    /// What to print for each match
    #[arg(short, long, value_enum, default_value_t = MatchFormat::Bracket, value_name = "FORM")]
    pub(super) output: MatchFormat,
    /// Print only the number of nodes that match; with -H, for each file
    #[arg(short, long, conflicts_with = "output")]
    pub(super) count: bool,
    /// Print the node that the pattern calls =NAME, in place of the match; may be repeated
    #[arg(long = "node", value_name = "NAME")]
    pub(super) nodes: Vec<String>,
    /// Report a node once for each way in which it matches, as Tregex does
    #[arg(short, long)]
    pub(super) all: bool,
    /// Start each line with the number of the sentence in its file
    #[arg(short = 'n', long, alias = "line-number")]
    pub(super) sentence_number: bool,
    /// Start each line with the name of the file [default: if there are several]
    #[arg(short = 'H', long, overrides_with = "no_filename")]
    pub(super) with_filename: bool,
    /// Leave out the names of the files
    #[arg(long)]
    pub(super) no_filename: bool,
    /// When to colour the output
    #[arg(long, alias = "colour", value_name = "WHEN", default_value = "auto")]
    color: ColorChoice,
    /// Take the head rules from a profile [default: Collins' rules]
    #[arg(long, value_name = "FILE")]
    profile: Option<PathBuf>,
    #[command(flatten)]
    pub(super) input: TreeArgs,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(super) enum MatchFormat {
    /// The subtree, on one line
    #[value(alias = "tree")]
    Bracket,
    /// The subtree, with a phrase a line and a blank line after it
    Pretty,
    /// Its words
    Words,
    /// The whole sentence, once, with the matches coloured
    Sentence,
    /// A line of JSON, with spans, offsets, head words and named nodes
    #[value(alias = "jsonl")]
    Json,
    /// A row of CSV, with the same
    Csv,
}

impl Args {
    /// Reads the pattern and its head rules. After this, `files` is all the input.
    pub(super) fn take_pattern(&mut self) -> Result<(Pattern, HeadRules)> {
        let mut first = self.pattern.take();
        let text = match &self.file {
            Some(path) => text::read_to_string(path)?,
            None if self.patterns.is_empty() => positional_pattern(first.take())?,
            None => self.patterns.join("\n"),
        };
        let files = first.into_iter().chain(mem::take(&mut self.files));
        self.files = files.collect();
        if self.files.is_empty() {
            self.files.push("-".into());
        }
        if self
            .file
            .as_ref()
            .is_some_and(|it| it.as_os_str() == "-" && self.files.contains(it))
        {
            return Err(Error::usage(
                "the patterns and the input cannot both be standard input",
            ));
        }
        let pattern = Pattern::new(&text).map_err(|error| match &self.file {
            Some(path) => Error::usage(error.in_file(text::display_name(path))),
            None => Error::usage(error),
        })?;
        let heads = self.profile.as_ref().map(HeadRules::load).transpose()?;
        let heads = heads.unwrap_or_default();
        Ok((pattern.with_head_rules(heads.clone()), heads))
    }

    pub(super) fn is_coloured(&self) -> bool {
        let is_unwanted = env::var_os("NO_COLOR").is_some_and(|it| !it.is_empty())
            || env::var_os("TERM").is_some_and(|it| it == "dumb");
        match self.color {
            ColorChoice::Auto => io::stdout().is_terminal() && !is_unwanted,
            choice => choice == ColorChoice::Always,
        }
    }
}

fn positional_pattern(argument: Option<PathBuf>) -> Result<String> {
    let text = argument.unwrap_or_default().into_os_string().into_string();
    text.map_err(|_| Error::usage("the pattern is not UTF-8"))
}

/// Puts a space before a pattern that starts with a label such as `-NONE-`, so that it is not taken
/// for flags. If any value could start with a hyphen, `-j4` and mistyped flags would be patterns.
pub(in crate::cli) fn shield_pattern(mut arguments: Vec<OsString>) -> Vec<OsString> {
    let starts_with_label = |argument: &&mut OsString| {
        let text = argument.to_str().and_then(|text| text.strip_prefix('-'));
        let label = text
            .and_then(|text| text.split_once('-'))
            .unwrap_or_default()
            .0;
        label.len() > 1 && label.bytes().all(|byte| byte.is_ascii_uppercase())
    };
    if let [_, command, rest @ ..] = &mut arguments[..]
        && command == "grep"
        && let Some(pattern) = rest
            .iter_mut()
            .take_while(|it| **it != "--")
            .find(starts_with_label)
    {
        *pattern = format!(" {}", pattern.display()).into();
    }
    arguments
}
