//! What the character ROMs hold.

use core::ops::RangeInclusive;

/// A ROM's characters, each group after the code of its first.
#[derive(Debug)]
pub struct RomTable {
    runs: &'static [(u8, RangeInclusive<char>)],
    lists: &'static [(u8, &'static str)],
}

pub(crate) static ROM_0101: RomTable = RomTable {
    runs: &[(0x00, ' '..='~')],
    lists: &[(0x5F, " ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ")],
};

pub(crate) static ROM_0201: RomTable = RomTable {
    runs: &[(0x00, ' '..='['), (0x3D, ']'..='_'), (0x46, '\u{FF66}'..='\u{FF9F}')],
    lists: &[(0x3C, "¥"), (0x40, "千万円→←█")],
};

#[cfg(feature = "lc7981")]
pub(crate) static LC7981_ROM: RomTable = RomTable {
    runs: &[(0x20, ' '..='['), (0x5D, ']'..='}'), (0xA1, '\u{FF61}'..='\u{FF9F}')],
    lists: &[
        (0x5C, "¥"),
        (0x7E, "→←"),
        (0xE0, "αäβεµσρ"),
        (0xE8, "√"),
        (0xEC, "¢"),
        (0xEE, "ñö"),
        (0xF2, "θ∞ΩüΣπ"),
        (0xFA, "千万円÷"),
        (0xFF, "█"),
    ],
};

impl RomTable {
    pub(super) fn code_of(&self, character: char) -> Option<u8> {
        match self.runs.iter().find(|(_, run)| run.contains(&character)) {
            Some((code, run)) => Some(code + (character as u32 - *run.start() as u32) as u8),
            None => self.listed().find(|entry| entry.1 == character).map(|entry| entry.0),
        }
    }

    pub(super) fn character_of(&self, code: u8) -> Option<char> {
        let in_run = |(first, run): &(u8, RangeInclusive<char>)| {
            let character =
                char::from_u32(*run.start() as u32 + u32::from(code.checked_sub(*first)?));
            character.filter(|character| run.contains(character))
        };
        let listed = || self.listed().find(|entry| entry.0 == code).map(|entry| entry.1);
        self.runs.iter().find_map(in_run).or_else(listed)
    }

    fn listed(&self) -> impl Iterator<Item = (u8, char)> {
        self.lists.iter().flat_map(|(first, list)| (*first..=u8::MAX).zip(list.chars()))
    }
}
