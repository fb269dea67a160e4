//! What `--grammar` may name besides a TAG: a linear indexed grammar, or an automaton.

use std::path::Path;

use super::common::GrammarArgs;
use crate::workbench::automata::{Lig, TextForm, text_form};

use crate::{
    Automaton, ChartOptions, Engine, Error, Grammar, IndexedGrammar, Problem, Result, XmgFiles,
    text,
};

pub(super) enum Source {
    Trees(Grammar),
    Indexed(IndexedGrammar),
    Automaton(Automaton),
}

impl GrammarArgs {
    pub(super) fn load_any(&self, options: &ChartOptions) -> Result<Source> {
        let path: &Path = &self.grammar;
        if path.is_dir() || self.xmg_files() != XmgFiles::default() {
            return self.load().map(Source::Trees);
        }
        let (name, text) = (text::display_name(path), text::read_to_string(path)?);
        let source = match text_form(&text) {
            // A file may have companions, and a pipe cannot be read again.
            None if path.is_file() => return self.load().map(Source::Trees),
            None => {
                return self
                    .restart(Grammar::read(&name, &text)?)
                    .map(Source::Trees);
            }
            Some(_) if self.start.is_some() => {
                return Err(Error::usage(
                    "--start is for grammars of trees; name the start in the file",
                ));
            }
            Some(TextForm::Grammar) => text.parse().map(Source::Indexed),
            Some(TextForm::Automaton) => Automaton::read(&text, options).map(Source::Automaton),
        };
        source.map_err(|error| error.in_file(name))
    }

    /// All that is wrong with the grammar, of whichever kind it is.
    pub(super) fn check(&self) -> Result<Vec<Problem>> {
        let (path, files) = (&*self.grammar, self.xmg_files());
        if self.start.is_some() {
            return Ok(match self.load_any(&ChartOptions::default())? {
                Source::Trees(grammar) => grammar.warnings(),
                _ => Vec::new(),
            });
        } else if path.is_dir() || files != XmgFiles::default() {
            return Grammar::check_with(path, &files);
        }
        let (file, text) = (text::display_name(path), text::read_to_string(path)?);
        let warnings = match text_form(&text) {
            None if path.is_file() => return Grammar::check(path),
            None => return Grammar::check_text(&file, &text),
            Some(TextForm::Grammar) => Lig::check(&text),
            Some(TextForm::Automaton) => {
                Automaton::read(&text, &ChartOptions::default()).map(|_| Vec::new())
            }
        };
        let warnings = warnings.map_err(|error| error.in_file(&file))?.into_iter();
        let problem = |(line, cause)| Problem {
            file: file.clone(),
            line,
            fatal: false,
            cause,
        };
        Ok(warnings.map(problem).collect())
    }
}

impl Source {
    /// The automaton for the options' strategy, unless this is one already.
    pub(super) fn into_automaton(self, options: &ChartOptions) -> Result<Automaton> {
        match self {
            Self::Trees(grammar) => grammar.to_indexed().compile(options),
            Self::Indexed(grammar) => grammar.compile(options),
            Self::Automaton(automaton) => Ok(automaton),
        }
    }

    /// Fails if the command line asks for an engine, or a strategy, that cannot run this.
    pub(super) fn admit(&self, engine: Option<Engine>, has_strategy: bool) -> Result<()> {
        match self {
            Self::Trees(_) => Ok(()),
            _ if engine.is_some_and(|engine| engine != Engine::Lia) => Err(Error::usage(
                "only the engine lia runs a linear indexed grammar or automaton",
            )),
            Self::Automaton(_) if has_strategy => Err(Error::usage(
                "--strategy makes an automaton from a grammar, and this is an automaton already",
            )),
            _ => Ok(()),
        }
    }
}
