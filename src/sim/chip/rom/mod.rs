//! The character ROMs: which character each code is, and a stand-in for its shape.

mod shapes;

use std::sync::LazyLock;

use self::shapes::Shape;
use crate::Rom;

/// Stands for a code that has no character, or one that Unicode lacks.
const UNKNOWN: char = char::REPLACEMENT_CHARACTER;

pub(super) struct CharacterRom([(char, Shape); 256]);

impl CharacterRom {
    fn new(character: fn(u8) -> Option<char>) -> Self {
        Self(core::array::from_fn(|code| {
            let character = character(code as u8).unwrap_or(UNKNOWN);
            (character, shapes::of(character))
        }))
    }

    pub(super) fn t6963c(rom: Rom) -> &'static Self {
        static R0101: LazyLock<CharacterRom> = LazyLock::new(|| CharacterRom::new(european));
        static R0201: LazyLock<CharacterRom> = LazyLock::new(|| CharacterRom::new(japanese));
        match rom {
            Rom::R0101 => &R0101,
            Rom::R0201 => &R0201,
        }
    }

    #[cfg(feature = "lc7981")]
    pub(super) fn lc7981() -> &'static Self {
        static ROM: LazyLock<CharacterRom> = LazyLock::new(|| CharacterRom::new(lc7981));
        &ROM
    }

    pub(super) fn character(&self, code: u8) -> char {
        self.0.get(usize::from(code)).map_or(char::REPLACEMENT_CHARACTER, |entry| entry.0)
    }

    /// One line of a glyph in the low five bits, the highest on the left.
    #[inline]
    pub(super) fn line(&self, code: u8, line: u16) -> u8 {
        let glyph = self.0.get(usize::from(code));
        glyph.and_then(|entry| entry.1.get(usize::from(line))).copied().unwrap_or(0)
    }
}

/// The character that stands for a glyph outside the ROM.
pub(super) fn private_use(code: u8) -> char {
    counted('\u{E000}', code).unwrap_or(UNKNOWN)
}

fn counted(first: char, index: u8) -> Option<char> {
    char::from_u32(u32::from(first) + u32::from(index))
}

fn listed(characters: &str, index: u8) -> Option<char> {
    characters.chars().nth(index.into())
}

fn european(code: u8) -> Option<char> {
    match code {
        0x00..=0x5E => counted(' ', code),
        0x5F => Some(' '),
        _ => listed("ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ", code - 0x60),
    }
}

fn japanese(code: u8) -> Option<char> {
    match code {
        0x3C => Some('¥'),
        0x00..=0x3F => counted(' ', code),
        0x40..=0x45 => listed("千万円→←█", code - 0x40),
        0x46..=0x7F => counted('\u{FF66}', code - 0x46),
        _ => None,
    }
}

#[cfg(feature = "lc7981")]
fn lc7981(code: u8) -> Option<char> {
    match code {
        0x5C => Some('¥'),
        0x20..=0x7D => Some(code.into()),
        0x7E..=0x7F => listed("→←", code - 0x7E),
        0xA1..=0xDF => counted('\u{FF61}', code - 0xA1),
        0xE0..=0xFF => {
            listed("αäβεµσρ?√???¢?ñö??θ∞ΩüΣπ??千万円÷?█", code - 0xE0).filter(|&c| c != '?')
        }
        _ => None,
    }
}
