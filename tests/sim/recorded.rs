//! Traffic recorded from u8g2, a driver that shares nothing with this crate.
//!
//! The recordings are not in the repository. `T6963C_TRACES` names their folder.

use std::path::PathBuf;
use std::{env, fs};

use embedded_graphics::prelude::Point;
use t6963c::Panel;
use t6963c::sim::ViolationKind::{MissingStatusCheck, StrayPixels};
use t6963c::sim::{Module, Spec};

use crate::host::kinds;

fn replay(controller: &str, spec: fn(Panel) -> Spec, width: u16, height: u16) {
    let folder = PathBuf::from(env::var_os("T6963C_TRACES").expect("T6963C_TRACES is set"));
    let path = folder.join(format!("u8g2-{controller}-{width}x{height}"));
    let trace = fs::read_to_string(path.with_extension("trace")).unwrap().parse().unwrap();
    let picture = image::open(path.with_extension("pbm")).unwrap().into_luma8();

    let module = Module::new(spec(Panel::new(width, height)));
    let [glass] = &module.replay(&trace)[..] else { panic!("expected one frame") };
    assert_eq!(picture.dimensions(), (glass.size().width, glass.size().height));
    for (x, y, luma) in picture.enumerate_pixels() {
        let shown = glass.pixel(Point::new(x as i32, y as i32));
        assert_eq!(shown, Some((luma[0] == 0).into()), "at {x}, {y} of\n{glass}");
    }

    // u8g2 never reads the status, and switches the display on before it has drawn.
    let mut kinds = kinds(&module);
    kinds.sort();
    kinds.dedup();
    assert_eq!(kinds, [MissingStatusCheck, StrayPixels]);
}

#[test]
#[ignore = "needs the recordings in T6963C_TRACES"]
fn u8g2_on_the_t6963c() {
    for (width, height) in [(128, 64), (240, 64), (240, 128)] {
        replay("t6963c", Spec::t6963c, width, height);
    }
}

#[test]
#[ignore = "needs the recordings in T6963C_TRACES"]
fn u8g2_on_the_lc7981() {
    for (width, height) in [(160, 160), (240, 128)] {
        replay("lc7981", Spec::lc7981, width, height);
    }
}
