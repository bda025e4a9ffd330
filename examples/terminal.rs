//! Prints standard input on a simulated module's text layer.

mod common;

use std::io::{self, Read};
use std::process::ExitCode;

use clap::Parser;
use common::{Chip, Files, ModuleOptions, Outcome};
use t6963c::sim::{ByteBus, Module, Spec};
use t6963c::text::{Terminal, glyphs};
use t6963c::{AnyLayout, Display, Layers};

/// Prints standard input on a simulated module, and shows the final screen
#[derive(Debug, Parser)]
struct Options {
    #[command(flatten)]
    module: ModuleOptions,

    #[command(flatten)]
    files: Files,
}

fn main() -> ExitCode {
    common::exit(run(&Options::parse()))
}

fn run(options: &Options) -> Outcome {
    let module = match options.module.controller {
        Chip::T6963c => {
            let (module, mut lcd) = start(options.module.t6963c()?, &options.files)?;
            lcd.text().bind_glyphs(glyphs::ALL)?;
            Terminal::new(lcd).print(&input()?)?;
            module
        }
        Chip::Lc7981 => {
            let (module, mut lcd) = start(options.module.lc7981()?, &options.files)?;
            lcd.set_layers(Layers::Text)?;
            Terminal::new(lcd).print(&input()?)?;
            module
        }
    };
    module.mark_frame();
    common::present(&module, &options.files)
}

fn start<L: AnyLayout + Into<Spec>>(
    layout: L,
    files: &Files,
) -> Outcome<(Module, Display<ByteBus, L>)> {
    let module = files.power_up(layout);
    let mut lcd = Display::new(module.bus(), layout);
    lcd.init()?;
    if lcd.text().columns() == 0 || lcd.text().rows() == 0 {
        return Err("the panel is smaller than one text cell".into());
    }
    Ok((module, lcd))
}

fn input() -> Outcome<String> {
    let mut bytes = Vec::new();
    io::stdin()
        .read_to_end(&mut bytes)
        .map_err(|error| format!("cannot read the input: {error}"))?;
    if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] = bytes[..] {
        return Err("the input is UTF-16, not UTF-8: convert it, as with iconv -f UTF-16".into());
    }
    String::from_utf8(bytes).map_err(|error| {
        let (good, bad) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
        let line = 1 + good.iter().filter(|&&byte| byte == b'\n').count();
        format!("the input is not UTF-8 (byte {:02X}h in line {line}): convert it first", bad[0])
            .into()
    })
}
