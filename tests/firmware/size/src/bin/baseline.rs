//! The probe without the driver: start-up code and a loop.

#![no_std]
#![no_main]

#[cortex_m_rt::entry]
fn main() -> ! {
    loop {
        t6963c_size_probe::input();
    }
}
