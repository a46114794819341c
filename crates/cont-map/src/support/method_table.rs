//! What the pages of the aliases share.

/// The table of methods on an alias's page: its own rows, and then those of all the maps.
macro_rules! map_methods {
    ($($own:tt)*) => {
        cont_core::method_table! {
            MapBase: $($own)*
            "Find": get get_mut get_key_value contains_key get_disjoint_mut get_batch;
            "Add, change": insert entry entry_ref entry_batch;
            "Add, or get an error": try_insert try_insert_full try_extend;
            "Remove": remove remove_entry retain extract_if drain clear;
            "Visit": iter iter_mut iter_full keys values values_mut;
            "Make": new with_capacity with_hasher new_in with_growth with_growth_in try_from_iter_in const_in try_clone;
            "Room": capacity max_capacity heap_bytes reserve try_reserve shrink_to_fit set_growth;
        }
    };
}

/// The same for the sets.
macro_rules! set_methods {
    ($($own:tt)*) => {
        cont_core::method_table! {
            SetBase: $($own)*
            "Find": contains get contains_batch;
            "Add": insert replace get_or_insert_with;
            "Add, or get an error": try_insert try_insert_full try_extend;
            "Remove": remove take retain extract_if drain clear;
            "Visit, combine": iter iter_full union intersection difference is_subset is_disjoint;
            "Make": new with_capacity with_hasher new_in with_growth with_growth_in try_from_iter_in const_in try_clone;
            "Room": capacity max_capacity heap_bytes reserve try_reserve shrink_to_fit set_growth;
        }
    };
}
