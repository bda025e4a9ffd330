//! The board examples, run as they would be flashed.

#[path = "../../../../examples/rp2040/src/scene.rs"]
mod scope;
#[path = "../../../../examples/stm32f411/src/scene.rs"]
mod spectrum;

use std::path::Path;
use std::time::Duration;

use t6963c::{Panel, sim::Spec};

use crate::link::{Emulator, Processor};
use crate::picture::{self, Picture};
use crate::wiring::{Step, Wiring};
use crate::{CORTEX_M0, CORTEX_M4, Report, Result};

const FRAMES: u8 = 3;
const LIMIT: Duration = Duration::from_millis(950);

/// A bus that rests this long has finished a frame. The examples pause for longer, and nothing
/// within a frame does.
const PAUSE: Duration = Duration::from_millis(30);

/// A bus that rests no longer than this is in the middle of a flush.
const BREATH: Duration = Duration::from_micros(200);

struct Run {
    first_picture: Duration,
    /// The marker's moves in the middle of a flush.
    interleaved: u32,
}

pub fn rp2040(target: &Path, report: &mut Report) -> Result {
    for name in ["demo", "pins"] {
        let spec = Spec::t6963c(Panel::P240X128).transceiver();
        let run = watch(Processor::Rp2040, &target.join(CORTEX_M0).join(name), spec, |frame| {
            picture::draw(|lcd| scope::backdrop(lcd).and_then(|()| scope::trace(lcd, frame)))
        })?;
        run.report(name, report);
    }
    Ok(())
}

pub fn stm32f411(target: &Path, report: &mut Report) -> Result {
    let (firmware, spec) = (target.join(CORTEX_M4).join("demo"), Spec::t6963c(Panel::P240X128));
    let run = watch(Processor::Stm32f411, &firmware, spec, |frame| {
        picture::draw(|lcd| spectrum::draw(lcd, frame))
    })?;
    run.report("demo", report);
    report.note("demo: LED switches in the middle of a flush", run.interleaved.into(), "");
    if run.interleaved == 0 {
        report.fail("the second task never ran during a flush");
    }
    Ok(())
}

impl Run {
    fn report(&self, name: &str, report: &mut Report) {
        let what = format!("{name}: first of {FRAMES} right pictures, no violation");
        report.at_most(&what, self.first_picture.as_millis() as f64, 500.0, "ms");
    }
}

/// Compares the first frames with `expected`, and saves the last beside the firmware.
fn watch(
    processor: Processor,
    firmware: &Path,
    spec: Spec,
    expected: impl Fn(u8) -> Picture,
) -> Result<Run> {
    let mut wiring = Wiring::new(Emulator::boot(processor, firmware, LIMIT)?, spec);
    let mut run = Run { first_picture: Duration::MAX, interleaved: 0 };
    let (mut frame, mut last_move, mut marked) = (0, Duration::ZERO, false);
    while frame < FRAMES {
        let (time, step) = wiring.step()?;
        match step {
            Step::Bus => {
                // One moved pin completes no transfer, so the glass is as it was in the pause.
                if time - last_move >= PAUSE {
                    let what = format!("{}, frame {frame}", firmware.display());
                    picture::compare(&what, &wiring.module.glass(), &expected(frame))?;
                    if frame > 0 && expected(frame).data() == expected(frame - 1).data() {
                        return Err(format!("{what}: nothing moved").into());
                    }
                    run.first_picture = run.first_picture.min(last_move);
                    frame += 1;
                }
                run.interleaved += u32::from(marked && time - last_move < BREATH);
                (last_move, marked) = (time, false);
            }
            Step::Marker { .. } => marked = wiring.module.is_on(),
            Step::End => return Err(format!("{}: only {frame} frames", firmware.display()).into()),
        }
    }
    picture::save(&wiring.module.glass(), &firmware.with_extension("pbm"))?;
    Ok(run)
}
