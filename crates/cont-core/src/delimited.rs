//! Printing a container with chosen delimiters.

use core::fmt::{self, Display};

/// Displays the items of any container or cloneable iterator between chosen delimiters.
///
/// Width and precision apply to each item. Nothing is allocated.
///
/// ```
/// use cont_core::Delimited;
///
/// let shown = Delimited::new(&[1.0, 2.5], "; ").enclosed("<", ">");
/// assert_eq!(format!("{shown:.1}"), "<1.0; 2.5>");
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Delimited<'a, I> {
    items: I,
    open: &'a str,
    separator: &'a str,
    close: &'a str,
}

impl<'a, I> Delimited<'a, I> {
    /// Puts `separator` between the items.
    pub const fn new(items: I, separator: &'a str) -> Self {
        Self { items, open: "", separator, close: "" }
    }

    /// Puts `open` before the first item and `close` after the last.
    ///
    /// ```
    /// use cont_core::Delimited;
    ///
    /// assert_eq!(Delimited::new([1, 2], "; ").enclosed("<", ">").to_string(), "<1; 2>");
    /// ```
    pub fn enclosed(self, open: &'a str, close: &'a str) -> Self {
        Self { open, close, ..self }
    }
}

impl<I: IntoIterator<Item: Display> + Clone> Display for Delimited<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.open)?;
        let mut before = "";
        for item in self.items.clone() {
            f.write_str(before)?;
            item.fmt(f)?;
            before = self.separator;
        }
        f.write_str(self.close)
    }
}
