//! What a GPIO bus reports.

use core::fmt;

/// A failed pin. Data and control pins may come from different drivers, so each keeps its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum GpioError<Data, Control> {
    /// The data port failed.
    Data(Data),
    /// A control pin failed.
    Control(Control),
}

impl<Data: fmt::Debug, Control: fmt::Debug> fmt::Display for GpioError<Data, Control> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Data(error) => write!(f, "the data port failed: {error:?}"),
            Self::Control(error) => write!(f, "a control pin failed: {error:?}"),
        }
    }
}

impl<Data: fmt::Debug, Control: fmt::Debug> core::error::Error for GpioError<Data, Control> {}
