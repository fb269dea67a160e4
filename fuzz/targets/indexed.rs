//! Linear indexed grammars.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(grammar) = adjoin::IndexedGrammar::from_bytes(bytes) {
        let _ = grammar.to_string();
        if let Ok(automaton) = grammar.compile(&adjoin_fuzz::chart_options(bytes.len())) {
            adjoin_fuzz::use_automaton(&automaton);
        }
    }
});
