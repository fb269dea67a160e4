//! Linear indexed automata.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(automaton) = adjoin::Automaton::from_bytes(bytes, &adjoin_fuzz::chart_options(0)) {
        adjoin_fuzz::use_automaton(&automaton);
    }
});
