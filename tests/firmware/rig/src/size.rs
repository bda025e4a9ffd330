//! Flash, RAM and panics, read from the size probe.

use std::path::Path;

use crate::{CORTEX_M0, Report, Result, elf::Elf};

pub fn check(target: &Path, report: &mut Report) -> Result {
    let open = |name| Elf::open(&target.join(CORTEX_M0).join(name));
    let (probe, baseline) = (open("probe")?, open("baseline")?);

    let flash = probe.flash_image()?.len() - baseline.flash_image()?.len();
    report.at_most(
        "flash for the bus, init, clear and direct drawing",
        flash as f64,
        4096.0,
        "bytes",
    );
    let ram = probe.size_of("DISPLAY_WITHOUT_BUS")?.ok_or("the probe has no RAM symbol")?;
    report.at_most("RAM of a Display, bus aside", ram as f64, 64.0, "bytes");
    let panics = probe.size_of("panic_is_reachable")?.is_some();
    report.at_most("panic handlers linked", u8::from(panics).into(), 0.0, "");
    Ok(())
}
