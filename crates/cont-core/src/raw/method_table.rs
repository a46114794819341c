//! The table that opens the page of an alias.

/// A Markdown table with a row for each task, which links to the methods of `$base` for it.
#[doc(hidden)]
#[macro_export]
macro_rules! method_table {
    ($base:ident: $($task:literal: $first:ident $($method:ident)*);+ $(;)?) => {
        concat!(" | Task | Methods |\n |---|---|\n", $(
            " | ", $task, " | ", $crate::method_table!(@link $base $first),
            $(", ", $crate::method_table!(@link $base $method),)* " |\n",
        )+)
    };
    (@link $base:ident $method:ident) => {
        concat!("[`", stringify!($method), "`](crate::", stringify!($base), "::", stringify!($method), ")")
    };
}
