//! The data bytes that go before an opcode.

/// Up to two operands. The chip keeps the last two data bytes that it was sent, and so does the
/// driver: that lets an `nb` call resume, even if the caller has since changed the command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operands {
    None,
    One(u8),
    Two(u8, u8),
}

impl Operands {
    pub(super) const fn word(word: u16) -> Self {
        let [low, high] = word.to_le_bytes();
        Self::Two(low, high)
    }

    /// What the chip holds once it is also sent `byte`.
    pub(super) const fn then(self, byte: u8) -> Self {
        match self {
            Self::None => Self::One(byte),
            Self::One(last) | Self::Two(_, last) => Self::Two(last, byte),
        }
    }

    /// The next byte to send to a chip that holds `sent`, if any.
    pub(super) fn next_after(self, sent: Self) -> Option<u8> {
        let ends_with = |byte| matches!(sent, Self::One(last) | Self::Two(_, last) if last == byte);
        match self {
            Self::One(byte) if !ends_with(byte) => Some(byte),
            Self::Two(first, second) if self != sent => {
                Some(if ends_with(first) { second } else { first })
            }
            _ => None,
        }
    }
}
