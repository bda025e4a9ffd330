//! Long runs, on each kind of port.

use std::path::Path;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use t6963c::sim::Spec;

use super::cases::{LAYOUTS, PICTURES};
use super::jobs::Jobs;
use crate::{Report, Result, picture};

const CYCLES_A_MILLISECOND: f64 = 125e3;

pub fn check(folder: &Path, report: &mut Report) -> Result {
    let spec = Spec::from(LAYOUTS[0]);
    let noise = picture::draw(|lcd| PICTURES[0].draw(lcd));
    let [dark, blank] =
        [BinaryColor::On, BinaryColor::Off].map(|color| picture::draw(|lcd| lcd.clear(color)));
    let runs = [
        ("auto write", &noise),
        ("clear", &dark),
        ("first flush", &blank),
        ("flush", &noise),
        ("flush in slices", &blank),
    ];

    for (binary, port, target, ceiling) in [
        ("whole_port", "whole port", 1.02, 1.02),
        ("eight_pins", "eight pins", 1.02, 1.02),
        ("hal_pins_m0", "HAL pins", 1.7, 1.75),
        ("hal_pins", "HAL pins, slow delay", 1.7, 2.2),
    ] {
        let mut jobs = Jobs::start(&folder.join(binary), spec)?;
        for (run, expected) in runs {
            let what = format!("long {run}, {port}");
            let ratio = jobs.showing(&what, expected)?.over_chip();
            report.short_of(&what, ratio, target, ceiling, "x chip");
        }
    }
    for (binary, port, limit) in [
        ("whole_port", "whole port", 120.0),
        ("eight_pins", "eight pins", 407.0),
        ("hal_pins", "HAL pins, slow delay", 740.0),
    ] {
        let what = format!("a byte, never busy, {port}");
        let job = Jobs::start(&folder.join(binary), spec.never_busy())?.showing(&what, &noise)?;
        let cycles = job.time * CYCLES_A_MILLISECOND / 3840.0;
        report.at_most(&what, (10.0 * cycles).ceil() / 10.0, limit, "cycles");
    }
    Ok(())
}
