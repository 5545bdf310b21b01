//! CUDD's enumerations. They are plain integers here because C may pass any value.
#![allow(non_camel_case_types, missing_docs)]

macro_rules! c_enums {
    ($($name:ident { $($value:ident)* })*) => {
        $(
            pub type $name = std::ffi::c_uint;
            c_enums!(@number $name, 0, $($value)*);
        )*
        /// Each enumeration with its values in order, for the header generator.
        #[doc(hidden)]
        pub const ENUMERATIONS: &[(&str, &[&str])] = &[$((stringify!($name), &[$(stringify!($value)),*])),*];
    };
    (@number $name:ident, $next:expr,) => {};
    (@number $name:ident, $next:expr, $first:ident $($rest:ident)*) => {
        pub const $first: $name = $next;
        c_enums!(@number $name, $first + 1, $($rest)*);
    };
}

c_enums! {
    Cudd_ReorderingType {
        CUDD_REORDER_SAME CUDD_REORDER_NONE CUDD_REORDER_RANDOM CUDD_REORDER_RANDOM_PIVOT
        CUDD_REORDER_SIFT CUDD_REORDER_SIFT_CONVERGE CUDD_REORDER_SYMM_SIFT CUDD_REORDER_SYMM_SIFT_CONV
        CUDD_REORDER_WINDOW2 CUDD_REORDER_WINDOW3 CUDD_REORDER_WINDOW4
        CUDD_REORDER_WINDOW2_CONV CUDD_REORDER_WINDOW3_CONV CUDD_REORDER_WINDOW4_CONV
        CUDD_REORDER_GROUP_SIFT CUDD_REORDER_GROUP_SIFT_CONV CUDD_REORDER_ANNEALING CUDD_REORDER_GENETIC
        CUDD_REORDER_LINEAR CUDD_REORDER_LINEAR_CONVERGE CUDD_REORDER_LAZY_SIFT CUDD_REORDER_EXACT
    }
    Cudd_AggregationType {
        CUDD_NO_CHECK CUDD_GROUP_CHECK CUDD_GROUP_CHECK2 CUDD_GROUP_CHECK3 CUDD_GROUP_CHECK4 CUDD_GROUP_CHECK5
        CUDD_GROUP_CHECK6 CUDD_GROUP_CHECK7 CUDD_GROUP_CHECK8 CUDD_GROUP_CHECK9
    }
    Cudd_HookType { CUDD_PRE_GC_HOOK CUDD_POST_GC_HOOK CUDD_PRE_REORDERING_HOOK CUDD_POST_REORDERING_HOOK }
    Cudd_ErrorType {
        CUDD_NO_ERROR CUDD_MEMORY_OUT CUDD_TOO_MANY_NODES CUDD_MAX_MEM_EXCEEDED CUDD_TIMEOUT_EXPIRED
        CUDD_TERMINATION CUDD_INVALID_ARG CUDD_INTERNAL_ERROR
    }
    Cudd_LazyGroupType { CUDD_LAZY_NONE CUDD_LAZY_SOFT_GROUP CUDD_LAZY_HARD_GROUP CUDD_LAZY_UNGROUP }
    Cudd_VariableType { CUDD_VAR_PRIMARY_INPUT CUDD_VAR_PRESENT_STATE CUDD_VAR_NEXT_STATE }
}
