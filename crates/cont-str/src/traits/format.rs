//! Formatting into a string.

use core::fmt::{self, Write};

use cont_core::Error;
use cont_core::raw::{Global, OrRaise};

use crate::{Storage, Str, StrBase};

/// As `format!`, but makes a [`Str`], so a result of up to 24 bytes allocates nothing.
///
/// ```
/// let key = cont_str::format_str!("user:{:04}", 42);
/// assert!(key == "user:0042" && key.is_inline());
/// ```
#[macro_export]
macro_rules! format_str {
    ($($arguments:tt)*) => {
        $crate::Str::from_fmt(::core::format_args!($($arguments)*))
    };
}

/// A writer that keeps the reason for its first failure, which `fmt::Error` cannot carry.
struct Witness<P> {
    push: P,
    refusal: Option<Error>,
}

impl<P: FnMut(&str) -> Result<(), Error>> Write for Witness<P> {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        (self.push)(text).map_err(|error| {
            self.refusal.get_or_insert(error);
            fmt::Error
        })
    }
}

/// Hands the text of `arguments` to `push`. The error is `None` if the fault lies with a formatting
/// trait.
pub(crate) fn push_formatted(
    arguments: fmt::Arguments<'_>,
    push: impl FnMut(&str) -> Result<(), Error>,
) -> Result<(), Option<Error>> {
    let mut witness = Witness { push, refusal: None };
    // A trait may also swallow the refusal, and leave a hole in the text.
    match (witness.write_fmt(arguments), witness.refusal) {
        (Ok(()), None) => Ok(()),
        (_, refusal) => Err(refusal),
    }
}

impl Str {
    /// The text that `arguments` make. [`format_str!`] is the usual way to call it. O(n).
    ///
    /// ```
    /// use cont_str::Str;
    ///
    /// let label = Str::from_fmt(format_args!("row {}", 7));
    /// assert!(label == "row 7" && label.is_inline());
    /// ```
    ///
    /// # Panics
    /// If a formatting trait fails of its own accord.
    #[must_use]
    #[track_caller]
    pub fn from_fmt(arguments: fmt::Arguments<'_>) -> Self {
        let mut text = Self::new();
        text.try_push_fmt(arguments).or_raise_for::<Global>();
        text
    }
}

impl<S: Storage> StrBase<S> {
    /// As `write!`, but says why the text did not fit. O(the text written).
    ///
    /// # Errors
    /// If the string cannot grow. Nothing is then added.
    ///
    /// # Panics
    /// If a formatting trait fails of its own accord.
    ///
    /// ```
    /// use cont_str::{ArrayStr, Error};
    ///
    /// let outcome = ArrayStr::<3>::new().try_push_fmt(format_args!("{}", 1234));
    /// assert_eq!(outcome, Err(Error::CapacityExceeded { required: 4, max: 3 }));
    /// ```
    #[track_caller]
    pub fn try_push_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), Error> {
        match self.append_formatted(arguments) {
            Ok(()) => Ok(()),
            Err(Some(refusal)) => Err(refusal),
            Err(None) => panic!("a formatting trait failed although the string took its text"),
        }
    }

    #[inline]
    fn append_formatted(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), Option<Error>> {
        self.all_or_nothing(|string| push_formatted(arguments, |text| string.try_push_str(text)))
    }
}

/// Each call, and so each `write!`, adds all of its text or none.
impl<S: Storage> Write for StrBase<S> {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.try_push_str(text).map_err(|_| fmt::Error)
    }

    #[inline]
    fn write_char(&mut self, ch: char) -> fmt::Result {
        self.try_push(ch).map_err(|_| fmt::Error)
    }

    fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> fmt::Result {
        self.append_formatted(arguments).map_err(|_| fmt::Error)
    }
}
