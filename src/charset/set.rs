//! Tables that bind characters to custom glyphs.

use super::Glyph;

/// Characters that are to have custom glyphs, for
/// [`Text::bind_glyphs`](crate::text::Text::bind_glyphs). It lives in flash.
///
/// # Examples
///
/// ```
/// use t6963c::text::{Glyph, GlyphSet, glyphs};
///
/// const BELL: Glyph = Glyph::new([0x04, 0x0E, 0x0E, 0x0E, 0x1F, 0x00, 0x04, 0x00]);
///
/// static GLYPHS: [GlyphSet; 3] =
///     [glyphs::SYMBOLS, GlyphSet::new(&[('🔔', BELL)]), GlyphSet::reserve("БГДЖ")];
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct GlyphSet {
    drawn: &'static [(char, Glyph)],
    reserved: &'static str,
}

impl GlyphSet {
    /// Characters with their glyphs, which binding loads and `restore` loads again.
    pub const fn new(glyphs: &'static [(char, Glyph)]) -> Self {
        Self { drawn: glyphs, reserved: "" }
    }

    /// Characters whose glyphs are made at run time: each gets a code, for
    /// [`define_glyph`](crate::text::Text::define_glyph).
    pub const fn reserve(characters: &'static str) -> Self {
        Self { drawn: &[], reserved: characters }
    }

    pub(super) fn entries(&self) -> impl Iterator<Item = (char, Option<Glyph>)> + Clone {
        let drawn = self.drawn.iter().map(|&(character, glyph)| (character, Some(glyph)));
        drawn.chain(self.reserved.chars().map(|character| (character, None)))
    }
}
