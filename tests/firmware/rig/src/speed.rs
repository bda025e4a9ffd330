//! The benchmark firmware's jobs, timed on the emulated RP2040.

#[path = "../../bench/src/pictures.rs"]
mod pictures;

use std::path::Path;
use std::time::Duration;

use t6963c::Panel;
use t6963c::sim::{Glass, Spec};

use crate::link::{Emulator, Processor};
use crate::picture::{self, Picture};
use crate::wiring::{Step, Wiring};
use crate::{CORTEX_M0, Report, Result};

const CLOCK_HZ: f64 = 125e6;

struct Job {
    seconds: f64,
    /// The least time that the controller needs for what it was sent.
    limit: f64,
    transfers: u64,
    glass: Glass,
}

struct Jobs {
    auto_write: Job,
    whole_frame: Job,
    unchanged: Job,
    changes_only: Job,
}

pub fn check(target: &Path, report: &mut Report) -> Result {
    let spec = Spec::t6963c(Panel::P240X128).transceiver();
    let run = |name, spec| measure(&target.join(CORTEX_M0).join(name), spec);

    let (whole, eight) = (run("whole_port", spec)?, run("eight_pins", spec)?);
    let ratio = |jobs: &Jobs| jobs.auto_write.seconds / jobs.auto_write.limit;
    report.at_most("long auto write, whole port", ratio(&whole), 1.02, "x limit");
    report.at_most("long auto write, eight pins", ratio(&eight), 1.02, "x limit");
    report.note("long auto write, untuned HAL pins", ratio(&run("hal_pins", spec)?), "x limit");

    let cycles = |name| -> Result<f64> {
        let seconds = run(name, spec.never_busy())?.auto_write.seconds;
        Ok((10.0 * seconds * CLOCK_HZ / pictures::PAGE_LEN as f64).ceil() / 10.0)
    };
    report.at_most("a byte, never busy, whole port", cycles("whole_port")?, 120.0, "cycles");
    report.at_most("a byte, never busy, eight pins", cycles("eight_pins")?, 407.0, "cycles");

    let ms = |job: &Job| job.seconds * 1e3;
    report.at_most("flush of an unchanged, redrawn frame", ms(&whole.unchanged), 0.3, "ms");
    report.at_most("transfers in that flush", whole.unchanged.transfers as f64, 0.0, "");
    // u8g2's figure.
    report.at_most("draw a simple frame, send all, whole port", ms(&whole.whole_frame), 22.1, "ms");
    report.note("draw a simple frame, send all, eight pins", ms(&eight.whole_frame), "ms");
    report.note("draw it after a blank one, flush, whole port", ms(&whole.changes_only), "ms");
    Ok(())
}

fn measure(firmware: &Path, spec: Spec) -> Result<Jobs> {
    let emulator = Emulator::boot(Processor::Rp2040, firmware, Duration::from_secs(1))?;
    let mut wiring = Wiring::new(emulator, spec);
    let mut noise = Picture::new();
    *noise.data_mut() = std::array::from_fn(pictures::noise);
    let frame = picture::draw(pictures::simple_frame);

    let mut next = |name, expected| -> Result<Job> {
        let job = next_job(&mut wiring)?;
        picture::compare(name, &job.glass, expected).map(|()| job)
    };
    Ok(Jobs {
        auto_write: next("the auto write", &noise)?,
        whole_frame: next("the whole frame", &frame)?,
        unchanged: next("the unchanged frame", &frame)?,
        changes_only: next("the changed frame", &frame)?,
    })
}

fn next_job(wiring: &mut Wiring) -> Result<Job> {
    let module = wiring.module.clone();
    let mut wait_for = |level| -> Result<_> {
        loop {
            match wiring.step()? {
                (time, Step::Marker { high }) if high == level => {
                    return Ok((time, module.cycles(), module.transfers()));
                }
                (_, Step::End) => return Err("the benchmark ended before its last job".into()),
                _ => {}
            }
        }
    };
    let (start, cycles_before, transfers_before) = wait_for(true)?;
    let (end, cycles, transfers) = wait_for(false)?;
    Ok(Job {
        seconds: (end - start).as_secs_f64(),
        limit: (cycles - cycles_before) as f64 * module.cycle_time().as_secs_f64(),
        transfers: transfers - transfers_before,
        glass: module.glass(),
    })
}
