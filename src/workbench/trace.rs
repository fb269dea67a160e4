//! Shows how an engine runs on a sentence.

use super::indexed::{Trace, symbols_of};
use super::select::Manner;
use super::stock::Stock;
use super::{ChartOptions, Engine, Grammar, Rejection};
use crate::Result;
use crate::workbench::automata::{Input, Printer};
use crate::workbench::chart::Task;

impl Grammar {
    /// Shows how an engine runs on a sentence, as a table of text. [`Engine::Lr`] has
    /// [`Trace::Steps`] only, the chart engines have the items only, and [`Engine::Lia`] has both.
    /// Features play no part in the run, and a last line says so if they reject what it accepted.
    ///
    /// ```
    /// use adjoin::{ChartOptions, Engine, Grammar, Trace};
    ///
    /// let grammar: Grammar = "alpha: (S a)".parse()?;
    /// let mut options = ChartOptions::default();
    /// options.engine = Engine::Lr;
    /// assert!(grammar.trace(&["a"], Trace::Steps, &options)?.contains("shift a"));
    /// options.engine = Engine::Earley;
    /// assert!(grammar.trace(&["a"], Trace::AllItems, &options)?.contains("→ • a, 0, 0 | -, -]"));
    /// # Ok::<(), adjoin::Error>(())
    /// ```
    pub fn trace(
        &self,
        tokens: &[impl AsRef<str>],
        trace: Trace,
        options: &ChartOptions,
    ) -> Result<String> {
        trace.check(options.engine)?;
        let limit = options.max_chart;
        let words = self.words(&mut tokens.iter().map(AsRef::as_ref), options)?;
        let stock = Stock::new(&self.written, &words, Manner::default(), limit)?;
        let grammar = stock.grammar();
        let words: Vec<&str> = words.iter().map(|word| word.terminal.as_str()).collect();
        let input = Input {
            tokens: &symbols_of(&words, &grammar.symbols),
            words: &words,
        };
        let mut text = match options.engine.algorithm() {
            Some(algorithm) => algorithm.list(
                Task {
                    grammar,
                    tokens: input.tokens,
                    limit,
                },
                trace == Trace::AllItems,
            ),
            None if options.engine == Engine::Lr => {
                let table = &*self.table_of(grammar, options)?;
                Printer { table, grammar }.trace(input, limit)
            }
            None => trace.of(&*self.lia_of(grammar, options)?, input, limit),
        }?;
        if options.features && self.written.has_features() {
            let by_chart = ChartOptions {
                engine: Engine::default(),
                ..options.clone()
            };
            if let Some(why @ Rejection::Clashes(_)) =
                self.parse_with(tokens, &by_chart)?.rejection()
            {
                text += &format!("but the features reject what was accepted: {why}\n");
            }
        }
        Ok(text)
    }
}
