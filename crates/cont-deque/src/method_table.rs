//! What the pages of the two deques share.

/// The table of methods on an alias's page: its own rows, and then those of all the deques.
macro_rules! methods {
    ($($own:tt)*) => {
        cont_core::method_table! {
            DequeBase: $($own)*
            "Add": push_back push_front insert extend_from_slice prepend_slice append resize;
            "Add, or get an error": try_push_back try_push_front try_insert try_extend try_extend_from_slice;
            "Add, evicting at the cap": force_push_back force_push_front is_full;
            "Remove": pop_front pop_back pop_front_into remove truncate truncate_front drain retain extract_if split_off;
            "Read, change": front back get get_mut iter iter_mut range as_slices;
            "Search, reorder": contains binary_search partition_point rotate_left swap make_contiguous;
            "Room": capacity max_capacity heap_bytes reserve try_reserve shrink_to_fit;
        }
    };
}
