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
       adjoin grep [OPTIONS] -f PATTERNS [FILE]...
       adjoin grep [OPTIONS] --construction NAME [FILE]...";

const EXAMPLES: &str = "Examples:
  adjoin grep 'NP < PP' article.txt
  adjoin grep --output words --node subject 'S < (NP=subject $++ VP)' article.txt
  adjoin grep --count '@NP < -NONE-' wsj/
  adjoin grep --output kwic --sample 50 'VP <<# {give}' essays/
  adjoin grep --output csv --construction passive essays/ > passives.csv
  adjoin grep --output counts --construction subject-relative,object-relative essays/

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
    #[arg(required_unless_present_any = ["patterns", "file", "constructions", "list_constructions"])]
    pattern: Option<PathBuf>,
    /// Files or folders of trees, or of anything that `adjoin parse` reads [default: -]
    #[arg(value_name = "FILE")]
    pub(super) files: Vec<PathBuf>,
    /// A pattern; a node is found if it matches any that is given
    #[arg(short = 'e', long = "pattern", value_name = "PATTERN")]
    #[arg(allow_hyphen_values = true)]
    patterns: Vec<String>,
    /// A file of patterns, each starting on a new line; a line such as `[passive]` names one
    #[arg(short, long, value_name = "PATTERNS", conflicts_with = "patterns")]
    file: Option<PathBuf>,
    /// A ready-made search such as passive, or a named pattern of --file; may be repeated
    #[arg(long = "construction", value_name = "NAME", value_delimiter = ',')]
    constructions: Vec<String>,
    /// List the ready-made searches; with --construction, print their patterns
    #[arg(long, conflicts_with_all = ["pattern", "patterns", "file"])]
    pub(super) list_constructions: bool,
    /// What to print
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
    /// In JSON and CSV, add the pattern, and each node's text, length, and head's lemma and tag
    /// [default: if there are several patterns, or one with a name]
    #[arg(long)]
    pub(super) details: bool,
    /// What --output frequencies counts [default: text]
    #[arg(long, value_enum, value_name = "PART")]
    pub(super) by: Option<Key>,
    /// How many columns --output kwic shows on each side of a match
    #[arg(long, value_name = "COLUMNS", default_value_t = 40)]
    #[arg(value_parser = clap::value_parser!(u16).range(..=1_000))]
    pub(super) width: u16,
    /// Print only N of the matches, chosen at random, in their order
    #[arg(long, value_name = "N", conflicts_with = "count")]
    pub(super) sample: Option<usize>,
    /// The same seed gives the same sample
    #[arg(long, value_name = "N", default_value_t = 0, requires = "sample")]
    pub(super) seed: u64,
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
    /// A concordance: the match in brackets, aligned, between the words around it
    Kwic,
    /// A row of CSV for each file or record: its sentences, its words and each pattern's matches
    Counts,
    /// A row of CSV for each different match, the commonest first
    Frequencies,
}

/// What makes two matches the same in a frequency list.
#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub(super) enum Key {
    /// The text, as it was typed
    #[default]
    Text,
    /// The head word
    Head,
    /// The lemma of the head word
    Lemma,
    /// The label
    Label,
}

impl Args {
    /// The names of the constructions with what they find, or the chosen ones as a file of patterns.
    pub(super) fn listing(&self) -> Result<String> {
        if self.constructions.is_empty() {
            let line = |it: Pattern| {
                format!(
                    "{:22}{}\n",
                    it.title(),
                    it.description().unwrap_or_default()
                )
            };
            return Ok(Pattern::constructions().into_iter().map(line).collect());
        }
        let section = |name: &String| Ok(format!("[{name}]\n{}\n", Pattern::construction(name)?));
        let sections: Result<Vec<_>> = self.constructions.iter().map(section).collect();
        Ok(sections?.join("\n"))
    }

    pub(super) fn check(&self) -> Result<()> {
        let is_table = matches!(self.output, MatchFormat::Counts | MatchFormat::Frequencies);
        if self.sample.is_some() && is_table {
            return Err(Error::usage(
                "--sample is of matches, and this --output counts them all",
            ));
        }
        if self.by.is_some() && self.output != MatchFormat::Frequencies {
            return Err(Error::usage("--by is for --output frequencies"));
        }
        Ok(())
    }

    /// Reads the patterns and their head rules. After this, `files` is all the input.
    pub(super) fn take_patterns(&mut self) -> Result<(Vec<Pattern>, HeadRules)> {
        let mut first = self.pattern.take();
        let text = match &self.file {
            Some(path) => Some(text::read_to_string(path)?),
            None if !self.patterns.is_empty() => Some(self.patterns.join("\n")),
            None if self.constructions.is_empty() => Some(positional_pattern(first.take())?),
            None => None,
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
        let given = text.map(|text| Pattern::read_all(&text)).transpose();
        let given = given.map_err(|error| match &self.file {
            Some(path) => Error::usage(error.in_file(text::display_name(path))),
            None => Error::usage(error),
        })?;
        let heads = self.profile.as_ref().map(HeadRules::load).transpose()?;
        let heads = heads.unwrap_or_default();
        let patterns = self.chosen(given.unwrap_or_default())?.into_iter();
        let patterns = patterns.map(|pattern| pattern.with_head_rules(heads.clone()));
        Ok((patterns.collect(), heads))
    }

    /// A pattern of the user's hides the ready-made one of the same name.
    fn chosen(&self, given: Vec<Pattern>) -> Result<Vec<Pattern>> {
        if self.constructions.is_empty() {
            return Ok(given);
        }
        let (own, mut chosen): (Vec<_>, Vec<_>) =
            given.into_iter().partition(|it| it.name().is_some());
        for name in &self.constructions {
            let is_it = |pattern: &&Pattern| pattern.name() == Some(name);
            if !chosen.iter().any(|it| is_it(&it)) {
                let own = own.iter().find(is_it).cloned();
                chosen.push(own.map_or_else(|| Pattern::construction(name), Ok)?);
            }
        }
        Ok(chosen)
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
