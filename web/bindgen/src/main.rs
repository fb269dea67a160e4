//! `adjoin-bindgen MODULE FOLDER NAME` writes the JavaScript and the types for a module, and a second
//! module for browsers that lack relaxed SIMD.
//!
//! It stands in for the command `wasm-bindgen`, which takes minutes to compile, and whose version
//! must be just that of the crate. Here one lock file holds both.

use std::error::Error;

use walrus::ir::{BinaryOp, Binop, VisitorMut, dfs_pre_order_mut};
use wasm_bindgen_cli_support::Bindgen;

/// The parser tries the instruction before it relies on it, and so takes its other kernel.
struct WithoutRelaxedDot;

impl VisitorMut for WithoutRelaxedDot {
    fn visit_binop_mut(&mut self, instruction: &mut Binop) {
        if matches!(instruction.op, BinaryOp::I16x8RelaxedDotI8x16I7x16S) {
            instruction.op = BinaryOp::V128Xor;
        }
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let [_, module, folder, name] = &Vec::from_iter(std::env::args())[..] else {
        return Err("usage: adjoin-bindgen MODULE FOLDER NAME".into());
    };
    let mut output = Bindgen::new()
        .input_path(module)
        .out_name(name)
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .remove_name_section(true)
        .generate_output()?;
    output.emit(folder)?;
    let module = output.wasm_mut();
    for (_, function) in module.funcs.iter_local_mut() {
        dfs_pre_order_mut(&mut WithoutRelaxedDot, function, function.entry_block());
    }
    Ok(module.emit_wasm_file(format!("{folder}/{name}_plain.wasm"))?)
}
