//! Glyphs that instruments need and the ROMs lack. A set costs flash only if it is bound.

use super::{Glyph, GlyphSet};

/// Every set here: 50 glyphs.
pub const ALL: &[GlyphSet] = &[SYMBOLS, ARROWS, BOXES, BARS];

/// `° µ Ω ß ñ Ñ € ± ² ³ × ÷ … á í ó ú Δ ✓`
pub const SYMBOLS: GlyphSet = GlyphSet::new(&[
    ('°', letter([0x06, 0x09, 0x09, 0x06, 0x00, 0x00, 0x00])),
    ('µ', Glyph::new([0x00, 0x00, 0x12, 0x12, 0x12, 0x12, 0x1D, 0x10])),
    ('Ω', letter([0x0E, 0x11, 0x11, 0x11, 0x0A, 0x0A, 0x1B])),
    ('ß', letter([0x0C, 0x12, 0x12, 0x16, 0x11, 0x11, 0x16])),
    ('ñ', letter([0x0D, 0x16, 0x00, 0x1E, 0x11, 0x11, 0x11])),
    ('Ñ', letter([0x0D, 0x16, 0x00, 0x19, 0x15, 0x13, 0x11])),
    ('€', letter([0x07, 0x08, 0x1E, 0x08, 0x1E, 0x08, 0x07])),
    ('±', letter([0x04, 0x04, 0x1F, 0x04, 0x04, 0x00, 0x1F])),
    ('²', letter([0x0C, 0x02, 0x04, 0x08, 0x0E, 0x00, 0x00])),
    ('³', letter([0x0C, 0x02, 0x04, 0x02, 0x0C, 0x00, 0x00])),
    ('×', letter([0x00, 0x11, 0x0A, 0x04, 0x0A, 0x11, 0x00])),
    ('÷', letter([0x00, 0x04, 0x00, 0x1F, 0x00, 0x04, 0x00])),
    ('…', letter([0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x15])),
    ('á', letter([0x02, 0x04, 0x0E, 0x01, 0x0F, 0x11, 0x0F])),
    ('í', letter([0x02, 0x04, 0x00, 0x0C, 0x04, 0x04, 0x0E])),
    ('ó', letter([0x02, 0x04, 0x0E, 0x11, 0x11, 0x11, 0x0E])),
    ('ú', letter([0x02, 0x04, 0x11, 0x11, 0x11, 0x13, 0x0D])),
    ('Δ', letter([0x04, 0x04, 0x0A, 0x0A, 0x11, 0x11, 0x1F])),
    ('✓', letter([0x00, 0x01, 0x01, 0x02, 0x12, 0x0C, 0x04])),
]);

/// `← ↑ → ↓`
pub const ARROWS: GlyphSet = GlyphSet::new(&[
    ('←', letter([0x00, 0x04, 0x08, 0x1F, 0x08, 0x04, 0x00])),
    ('↑', letter([0x04, 0x0E, 0x15, 0x04, 0x04, 0x04, 0x04])),
    ('→', letter([0x00, 0x04, 0x02, 0x1F, 0x02, 0x04, 0x00])),
    ('↓', letter([0x04, 0x04, 0x04, 0x04, 0x15, 0x0E, 0x04])),
]);

/// `─ │ ┌ ┐ └ ┘ ├ ┤ ┬ ┴ ┼`, which join up in every font.
pub const BOXES: GlyphSet = GlyphSet::new(&[
    ('─', junction(0, LEFT | RIGHT, 0)),
    ('│', junction(STEM, STEM, STEM)),
    ('┌', junction(0, RIGHT, STEM)),
    ('┐', junction(0, LEFT, STEM)),
    ('└', junction(STEM, RIGHT, 0)),
    ('┘', junction(STEM, LEFT, 0)),
    ('├', junction(STEM, RIGHT, STEM)),
    ('┤', junction(STEM, LEFT, STEM)),
    ('┬', junction(0, LEFT | RIGHT, STEM)),
    ('┴', junction(STEM, LEFT | RIGHT, 0)),
    ('┼', junction(STEM, LEFT | RIGHT, STEM)),
]);

/// Bar-graph steps in eighths of a cell, `▁▂▃▄▅▆▇█` and `▏▎▍▌▋▊▉`, and the shade `▒`.
pub const BARS: GlyphSet = GlyphSet::new(&[
    ('▁', column(1)),
    ('▂', column(2)),
    ('▃', column(3)),
    ('▄', column(4)),
    ('▅', column(5)),
    ('▆', column(6)),
    ('▇', column(7)),
    ('█', column(8)),
    ('▏', bar(1)),
    ('▎', bar(2)),
    ('▍', bar(3)),
    ('▌', bar(4)),
    ('▋', bar(5)),
    ('▊', bar(6)),
    ('▉', bar(7)),
    ('▒', Glyph::new([0xAA, 0x55, 0xAA, 0x55, 0xAA, 0x55, 0xAA, 0x55])),
]);

// Lines meet in the middle of where the ROM puts its letters.
const STEM: u8 = 0b0000_0100;
const LEFT: u8 = 0b1111_1100;
const RIGHT: u8 = 0b0000_0111;

/// Five by seven, like the ROM's.
const fn letter([a, b, c, d, e, f, g]: [u8; 7]) -> Glyph {
    Glyph::new([a, b, c, d, e, f, g, 0])
}

const fn junction(above: u8, middle: u8, below: u8) -> Glyph {
    Glyph::new([above, above, above, middle, below, below, below, below])
}

const fn column(eighths: u32) -> Glyph {
    Glyph::new((u64::MAX >> (64 - 8 * eighths)).to_be_bytes())
}

const fn bar(eighths: u32) -> Glyph {
    Glyph::scaled([u8::MAX << (8 - eighths); 8])
}
