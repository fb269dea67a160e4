//! Where `grammar parse --guide` gets its trees.

use std::path::PathBuf;

use crate::cli::model;
use crate::text::counted;
use crate::{ChartOptions, Error, Forest, Grammar, Parser, Result, Sentence, Tree, Treebank};

#[derive(clap::Args)]
pub(super) struct GuideArgs {
    /// Put first the derivations that agree best with the English model's tags and phrases
    #[arg(long, conflicts_with_all = ["trace", "chart"])]
    guide: bool,

    /// Be guided by this model, made by `adjoin train`, or by english-large
    #[arg(long, short, value_name = "FILE", requires = "guide")]
    model: Option<PathBuf>,

    /// Be guided by the trees of this file, one for each sentence
    #[arg(long, value_name = "FILE", conflicts_with_all = ["model", "trace", "chart"])]
    guide_trees: Option<PathBuf>,
}

pub(super) enum Guide {
    None,
    Model(Parser),
    Trees(Vec<Tree>),
}

impl GuideArgs {
    pub(super) fn is_given(&self) -> bool {
        self.guide || self.guide_trees.is_some()
    }

    pub(super) fn load(&self) -> Result<Guide> {
        Ok(match &self.guide_trees {
            Some(path) => Guide::Trees(Treebank::read(path)?.into_trees()),
            None if self.guide => Guide::Model(model::load(self.model.as_deref())?),
            None => Guide::None,
        })
    }
}

impl Guide {
    /// Parses the sentence that has `earlier` ones before it.
    pub(super) fn parse(
        &self,
        grammar: &Grammar,
        tokens: &[&str],
        earlier: usize,
        options: &ChartOptions,
    ) -> Result<Forest> {
        match self {
            Self::Model(parser) if !tokens.is_empty() => {
                let parse = parser.parse(&Sentence::from_words(grammar.tokens(tokens)?));
                grammar.parse_guided(tokens, parse.tree(), options)
            }
            Self::Trees(trees) => {
                let too_few = || {
                    Error::input(format!(
                        "--guide-trees has only {}",
                        counted(trees.len(), "tree")
                    ))
                };
                grammar.parse_guided(tokens, trees.get(earlier).ok_or_else(too_few)?, options)
            }
            _ => grammar.parse_with(tokens, options),
        }
    }
}
