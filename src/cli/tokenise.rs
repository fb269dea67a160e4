//! `adjoin tokenise`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::input::{self, InputArgs, Job, Sink};
use crate::parser::output::write_tokens_as_json;
use crate::text::counted;
use crate::trees::push_escaped;
use crate::{Result, Sentence};

const EXAMPLES: &str = "Examples:
  echo \"Dr. Smith didn't leave. She's still here.\" | adjoin tokenise
  adjoin tokenise --input paragraphs utterances.txt > utterances.tok
  adjoin tokenise --output json notes/
  adjoin tokenise --model my-spanish.bin noticias.txt";

/// Split text into sentences and tokens, without parsing it
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// Files or folders of text
    #[arg(default_value = "-", value_name = "FILE")]
    files: Vec<PathBuf>,
    /// What to print for each sentence
    #[arg(short, long, value_enum, default_value_t = TokenOutput::Tokens, value_name = "FORM")]
    output: TokenOutput,
    /// Split as this model does: a file, or the name of an installed one [default: as English]
    #[arg(short, long, value_name = "MODEL")]
    model: Option<PathBuf>,
    #[command(flatten)]
    input: InputArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum TokenOutput {
    /// A line of tokens with spaces between, and brackets escaped as in trees
    Tokens,
    /// A line of JSON, with the tokens as they were typed, their offsets, and the file and record
    Json,
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    let (mut inputs, output) = (args.input.open(&args.files)?, args.output);
    if let Some(model) = &args.model {
        inputs = inputs.for_parser(&super::model::load(Some(model))?);
    }
    let worker = move || move |job| answer(&job, output);
    let (totals, outcome) = inputs.run(Tokenised::default(), worker)?;
    if !args.input.quiet {
        let sentences = counted(totals.sentences, "sentence");
        let tokens = counted(totals.tokens, "token");
        log::warn!("{sentences}, {tokens}{}", outcome.forms());
    }
    Ok(outcome.status())
}

#[derive(Default)]
struct Tokenised {
    lines: String,
    sentences: usize,
    tokens: usize,
}

fn answer(job: &Job, output: TokenOutput) -> Tokenised {
    let mut done = Tokenised::default();
    for sentence in &job.sentences {
        match output {
            TokenOutput::Tokens => write_tokens(sentence, &mut done.lines),
            TokenOutput::Json => write_tokens_as_json(sentence, &mut done.lines),
        }
        done.lines.push('\n');
        done.sentences += usize::from(!sentence.is_empty());
        done.tokens += sentence.len();
    }
    done
}

fn write_tokens(sentence: &Sentence, out: &mut String) {
    for (position, token) in sentence.tokens().enumerate() {
        if position > 0 {
            out.push(' ');
        }
        push_escaped(token.word, out);
    }
}

impl Sink for Tokenised {
    type Done = Self;

    fn deliver(&mut self, done: Self) -> Result<()> {
        self.sentences += done.sentences;
        self.tokens += done.tokens;
        input::print(&done.lines)
    }
}
