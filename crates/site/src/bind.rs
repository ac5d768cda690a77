//! `bind MODULE FOLDER` writes the module and the JavaScript that calls it, as wasm-bindgen's command would. That
//! command takes far longer to build, and would have to be kept at the version in our lock file.

use anyhow::{Result, bail};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let [_, module, folder] = &Vec::from_iter(std::env::args_os())[..] else {
        bail!("usage: bind MODULE FOLDER")
    };
    Bindgen::new().input_path(module).web(true)?.remove_name_section(true).generate(folder)
}
