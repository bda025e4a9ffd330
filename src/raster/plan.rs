//! Choosing the cheapest way to send the difference between two frames.

/// The changed bytes that one decision looks at. More gains nothing that can be measured.
const LOOKAHEAD: usize = 8;

/// The longest run planned at once, so that planning hides in the time the controller is busy.
const RUN: usize = 16;

/// What a controller charges, in any one unit.
#[derive(Clone, Copy, Debug)]
pub struct Costs {
    pub(crate) address: u16,
    /// One byte written by itself.
    pub(crate) write: u16,
    /// One bit command, after which the address is lost.
    pub(crate) bit: u16,
    /// Entering and leaving a stream.
    pub(crate) stream: u16,
    pub(crate) streamed_byte: u16,
}

impl Costs {
    /// Whether a stream should resend `gap` unchanged bytes, whatever follows them.
    fn always_bridges(&self, gap: usize) -> bool {
        (gap + 1) * usize::from(self.streamed_byte)
            <= usize::from(self.address + self.write.min(self.bit))
    }

    /// Whether the changes on the two sides of `gap` can have any effect on each other.
    fn may_bridge(&self, gap: usize) -> bool {
        gap * usize::from(self.streamed_byte) < usize::from(self.address + self.stream)
    }
}

/// How to send the next bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    Stream { len: usize },
    Write,
    Bit,
}

/// What is left of a frame, and of the one that the module holds.
#[derive(Clone, Copy)]
pub(crate) struct Comparison<'a> {
    pub(crate) frame: &'a [u8],
    pub(crate) shown: &'a [u8],
}

/// The least that some changes cost, with the pointer at the first.
#[derive(Clone, Copy)]
struct Outlook {
    in_stream: u16,
    outside: u16,
    /// The first action when outside a stream.
    action: Action,
}

impl Comparison<'_> {
    /// The unchanged bytes at the start, counted up to `limit`.
    #[inline(never)] // Within the flush, a Cortex-M0 runs out of registers for this loop.
    pub(crate) fn unchanged(self, limit: usize) -> usize {
        let frame = self.frame.get(..limit).unwrap_or(self.frame);
        let mut same = 0;
        // In blocks that the compiler unrolls: byte by byte costs a Cortex-M0 twice as much.
        for (a, b) in frame.chunks_exact(16).zip(self.shown.chunks_exact(16)) {
            if a.iter().zip(b).fold(0, |bits, (a, b)| bits | (a ^ b)) != 0 {
                break;
            }
            same += 16;
        }
        same + frame.iter().zip(self.shown).skip(same).take_while(|(a, b)| a == b).count()
    }

    /// The bytes to skip and what to do then, where the first change comes after `gap` bytes.
    /// `streaming` says that a stream is open at the start.
    pub(crate) fn plan(self, gap: usize, streaming: bool, costs: &Costs) -> (usize, Action) {
        if streaming && costs.always_bridges(gap) {
            return (0, Action::Stream { len: self.run_end(gap, costs) });
        }
        let outlook = self.outlook(gap, costs);
        if streaming && costs.may_bridge(gap) {
            let bridged = gap as u16 * costs.streamed_byte + outlook.in_stream;
            if bridged <= costs.address + outlook.outside {
                return (0, Action::Stream { len: gap + 1 });
            }
        }
        (gap, outlook.action)
    }

    /// The end of the changes from `first` on that a stream takes whatever follows.
    fn run_end(self, first: usize, costs: &Costs) -> usize {
        let mut end = first + 1;
        for (at, _) in self.differences(end).take(RUN).filter(|(_, bits)| *bits != 0) {
            if !costs.always_bridges(at - end) {
                break;
            }
            end = at + 1;
        }
        end
    }

    /// Prices the next few changes from the last back to the first.
    fn outlook(self, first: usize, costs: &Costs) -> Outlook {
        // Each change as the gap before it, and whether one bit command makes it.
        let mut changes = [(0, false); LOOKAHEAD];
        let (mut count, mut end) = (0, first);
        for (at, bits) in self.differences(first) {
            let Some(change) = changes.get_mut(count).filter(|_| costs.may_bridge(at - end)) else {
                break;
            };
            if bits != 0 {
                *change = ((at - end) as u16, bits.is_power_of_two());
                (count, end) = (count + 1, at + 1);
            }
        }

        // What the later changes cost after a streamed byte, a single write and a bit command.
        let (mut after_stream, mut after_write, mut after_bit) = (0, 0, 0);
        let mut outlook = Outlook { in_stream: 0, outside: 0, action: Action::Write };
        for &(gap, one_bit) in changes.iter().take(count).rev() {
            let in_stream = costs.streamed_byte + after_stream;
            let mut best = (costs.stream + in_stream, Action::Stream { len: 1 });
            if costs.write + after_write < best.0 {
                best = (costs.write + after_write, Action::Write);
            }
            if one_bit && costs.bit + after_bit < best.0 {
                best = (costs.bit + after_bit, Action::Bit);
            }
            outlook = Outlook { in_stream, outside: best.0, action: best.1 };
            after_bit = costs.address + outlook.outside;
            after_write = if gap == 0 { outlook.outside } else { after_bit };
            after_stream = after_bit.min(gap * costs.streamed_byte + in_stream);
        }
        outlook
    }

    /// Each offset from `start` on, with the bits that differ there.
    fn differences(self, start: usize) -> impl Iterator<Item = (usize, u8)> {
        let frame = self.frame.get(start..).unwrap_or_default();
        let shown = self.shown.get(start..).unwrap_or_default();
        (start..).zip(frame.iter().zip(shown).map(|(a, b)| a ^ b))
    }
}
