//! Shows a picture or a filmstrip on a simulated module, and what each frame costs.

mod common;

use std::fs::File;
use std::io::{self, BufReader, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, ValueEnum};
use common::{Chip, Files, Filmstrip, Frame, ModuleOptions, Outcome};
use t6963c::sim::{Module, Spec};
use t6963c::{AnyLayout, Display};

/// Shows a picture on a simulated module, and what each frame costs
#[derive(Debug, Parser)]
struct Options {
    /// A PBM, PNG or BMP file, whose dark pixels are on. A multiple of the panel's height makes
    /// it a filmstrip
    picture: PathBuf,

    #[command(flatten)]
    module: ModuleOptions,

    /// How each frame is drawn
    #[arg(long, value_enum, default_value = "buffered")]
    mode: Drawing,

    #[command(flatten)]
    files: Files,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Drawing {
    Buffered,
    Direct,
}

fn main() -> ExitCode {
    common::exit(run(&Options::parse()))
}

fn run(options: &Options) -> Outcome {
    match options.module.controller {
        Chip::T6963c => show(options, options.module.t6963c()?),
        Chip::Lc7981 => show(options, options.module.lc7981()?),
    }
}

fn show(options: &Options, layout: impl AnyLayout + Into<Spec>) -> Outcome {
    let strip = open(options)?;
    let module = options.files.power_up(layout);
    let mut lcd = Display::new(module.bus(), layout);
    let costs = match options.mode {
        Drawing::Direct => {
            lcd.init()?;
            play(&module, &strip, |frame| Ok(frame.draw(&mut lcd)?))?
        }
        Drawing::Buffered => {
            let storage = vec![0; layout.buffer_len()];
            let mut lcd = lcd.into_buffered(storage).map_err(|error| error.to_string())?;
            lcd.init()?;
            play(&module, &strip, |frame| {
                frame.draw(&mut lcd)?;
                Ok(lcd.flush()?)
            })?
        }
    };
    common::present(&module, &options.files)?;

    let mut out = io::stdout().lock();
    for (number, cycles) in (1..).zip(costs) {
        let milliseconds = module.cycle_time().as_secs_f64() * 1e3 * cycles as f64;
        writeln!(out, "frame {number}: {cycles} cycles, {milliseconds:.2} ms")?;
    }
    Ok(())
}

fn open(options: &Options) -> Outcome<Filmstrip> {
    let (path, panel) = (options.picture.display(), options.module.size);
    let strip = File::open(&options.picture)
        .map_err(Into::into)
        .and_then(|file| Filmstrip::read(BufReader::new(file), panel))
        .map_err(|error| format!("cannot read {path}: {error}"))?;
    if strip.is_cropped() {
        let (size, width, height) = (strip.size(), panel.width(), panel.height());
        eprintln!("note: {path} is {}x{}, and is cut to {width}x{height}", size.width, size.height);
    }
    Ok(strip)
}

/// Draws each frame, and returns the cycles that each took.
fn play(
    module: &Module,
    strip: &Filmstrip,
    mut draw: impl FnMut(&Frame) -> Outcome,
) -> Outcome<Vec<u64>> {
    let cost = |frame| {
        let before = module.cycles();
        draw(&frame)?;
        module.mark_frame();
        Ok(module.cycles() - before)
    };
    strip.frames().map(cost).collect()
}
