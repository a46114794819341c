//! What the pages of the aliases share.

/// The table of methods on an alias's page: its own rows, and then those of all the UTF-8 strings.
macro_rules! text_methods {
    ($($own:tt)*) => {
        cont_core::method_table! {
            StrBase: $($own)*
            "Add": push push_str insert insert_str replace_range extend_from_within;
            "Add, or get an error": try_push try_push_str try_push_fmt try_insert_str try_replace_range try_extend;
            "Remove": pop remove truncate clear drain retain split_off;
            "Read, also as a `str`": len as_str as_mut_str as_bytes;
            "Room": capacity max_capacity heap_bytes reserve try_reserve shrink_to_fit;
        }
    };
}

/// The same for the NUL-terminated strings.
macro_rules! nul_methods {
    ($($own:tt)*) => {
        cont_core::method_table! {
            NulStr: $($own)*
            "Make": new with_capacity new_in with_growth with_growth_in try_from_iter_in try_clone;
            "Add": push push_str extend_from_slice insert insert_slice replace_range resize;
            "Add, or get an error": try_push try_push_str try_extend_from_slice try_insert_slice try_replace_range;
            "Remove": pop remove remove_range truncate clear retain split_off;
            "Read, also as a slice": len as_slice find to_str to_str_lossy;
            "Room": capacity max_capacity heap_bytes reserve try_reserve shrink_to_fit set_growth;
        }
    };
}
