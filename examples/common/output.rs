//! Showing the simulated glass, and saving it.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use embedded_graphics::pixelcolor::{BinaryColor, Rgb888};
use embedded_graphics::prelude::*;
use embedded_graphics_simulator::{BinaryColorTheme, OutputSettingsBuilder, SimulatorDisplay};
use t6963c::sim::{Glass, Module, Spec};

use super::Outcome;

const YELLOW_GREEN: BinaryColorTheme = BinaryColorTheme::Custom {
    color_off: Rgb888::new(0xC4, 0xD6, 0x7C),
    color_on: Rgb888::new(0x1C, 0x28, 0x20),
};

#[derive(Args, Debug, Default)]
pub struct Files {
    /// Saves all bus traffic since power-up
    #[arg(long, value_name = "FILE")]
    pub trace: Option<PathBuf>,

    /// Saves the final screen as a PNG
    #[arg(long, value_name = "FILE")]
    pub png: Option<PathBuf>,
}

impl Files {
    /// A module that records its trace only if one is wanted, as a trace grows without bound.
    pub fn power_up(&self, spec: impl Into<Spec>) -> Module {
        let module = Module::new(spec);
        if self.trace.is_some() {
            module.start_trace();
        }
        module
    }
}

/// Saves the files, prints the glass, and fails if the driver broke a rule of the module.
pub fn present(module: &Module, files: &Files) -> Outcome {
    let glass = module.glass();
    if let Some(path) = &files.trace {
        fs::write(path, module.trace().to_string()).map_err(|error| cannot_write(path, error))?;
    }
    if let Some(path) = &files.png {
        save_png(&glass, path, 3)?;
    }
    let mut out = io::stdout().lock();
    let edge = "─".repeat(glass.size().width as usize);
    writeln!(out, "┌{edge}┐")?;
    glass.to_string().lines().try_for_each(|line| writeln!(out, "│{line}│"))?;
    writeln!(out, "└{edge}┘")?;
    match module.violations().first() {
        Some(violation) => Err(format!("the module recorded a violation: {violation}").into()),
        None => Ok(()),
    }
}

pub fn save_png(glass: &Glass, path: &Path, scale: u32) -> Outcome {
    let mut picture = SimulatorDisplay::<BinaryColor>::new(glass.size());
    glass.draw(&mut picture)?;
    let settings =
        OutputSettingsBuilder::new().theme(YELLOW_GREEN).scale(scale).pixel_spacing(0).build();
    let saved = picture.to_rgb_output_image(&settings).save_png(path);
    Ok(saved.map_err(|error| cannot_write(path, error))?)
}

fn cannot_write(path: &Path, error: impl std::fmt::Display) -> String {
    format!("cannot write {}: {error}", path.display())
}
