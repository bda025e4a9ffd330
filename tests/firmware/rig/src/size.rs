//! Flash, RAM and panics, read from the size probe.

use std::path::Path;

use crate::{CORTEX_M0, Report, Result, elf::Elf};

/// The flash target is not met. Until it is, this ceiling keeps the figure from growing.
const FLASH_CEILING: f64 = 6800.0;
const FLASH_TARGET: f64 = 4096.0;

pub fn check(target: &Path, report: &mut Report) -> Result {
    let open = |name| Elf::open(&target.join(CORTEX_M0).join(name));
    let (probe, baseline) = (open("probe")?, open("baseline")?);

    let flash = (probe.flash_image()?.len() - baseline.flash_image()?.len()) as f64;
    report.at_most(
        "flash for the bus, init, clear and direct drawing",
        flash,
        FLASH_CEILING,
        "bytes",
    );
    let helpers = probe.helpers_len()? - baseline.helpers_len()?;
    report.note("  of that, the compiler's memcpy and the like", helpers as f64, "bytes");
    if flash > FLASH_TARGET {
        report.note(
            &format!("  OVER THE TARGET of {FLASH_TARGET} by"),
            flash - FLASH_TARGET,
            "bytes",
        );
    }
    let ram = probe.size_of("DISPLAY_WITHOUT_BUS")?.ok_or("the probe has no RAM symbol")?;
    report.at_most("RAM of a Display, bus aside", ram as f64, 64.0, "bytes");
    let panics = probe.size_of("panic_is_reachable")?.is_some();
    report.at_most("panic handlers linked", u8::from(panics).into(), 0.0, "");
    Ok(())
}
