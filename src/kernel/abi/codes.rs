//! CUDD's enumerations. They are plain integers here because C may pass any value.
#![allow(non_camel_case_types, missing_docs)]

/// A name and its comment, each line of which ends with a newline.
#[doc(hidden)]
pub type Commented = (&'static str, &'static str);

/// Declares each enumeration as a type with constants that count from 0. The comments are required, as they go into
/// `cudd.h`.
macro_rules! c_enums {
    ($($(#[doc = $about:literal])+ $name:ident { $($(#[doc = $meaning:literal])+ $value:ident)* })*) => {
        $(
            $(#[doc = $about])+
            pub type $name = std::ffi::c_uint;
            c_enums!(@number $name, 0, $($(#[doc = $meaning])+ $value)*);
        )*
        /// Each enumeration with its values in order, for the header generator.
        #[doc(hidden)]
        pub const ENUMERATIONS: &[(Commented, &[Commented])] = &[$((
            (stringify!($name), concat!($($about, "\n"),+)),
            &[$((stringify!($value), concat!($($meaning, "\n"),+))),*],
        )),*];
    };
    (@number $name:ident, $next:expr,) => {};
    (@number $name:ident, $next:expr, $(#[doc = $meaning:literal])+ $first:ident $($rest:tt)*) => {
        $(#[doc = $meaning])+
        pub const $first: $name = $next;
        c_enums!(@number $name, $first + 1, $($rest)*);
    };
}

c_enums! {
    /// A method for `Cudd_ReduceHeap`, `Cudd_AutodynEnable` and their forms for ZDDs.
    Cudd_ReorderingType {
        /// Stands for the method that is set for automatic reordering.
        CUDD_REORDER_SAME
        /// Reorders nothing.
        CUDD_REORDER_NONE
        /// Draws pairs of levels, and moves their variables towards each other's place as far as that pays.
        CUDD_REORDER_RANDOM
        /// Like CUDD_REORDER_RANDOM, with one level of each pair on either side of the widest level.
        CUDD_REORDER_RANDOM_PIVOT
        /// Moves each variable, widest level first, to its best place, and then short runs of variables. It is the
        /// default method.
        CUDD_REORDER_SIFT
        /// Repeats sifting until three rounds gain nothing.
        CUDD_REORDER_SIFT_CONVERGE
        /// Sifts so that symmetric variables that meet move on as one block.
        CUDD_REORDER_SYMM_SIFT
        /// Repeats symmetric sifting until it gains no more.
        CUDD_REORDER_SYMM_SIFT_CONV
        /// Gives each two adjacent levels their best order.
        CUDD_REORDER_WINDOW2
        /// Gives each three adjacent levels their best order.
        CUDD_REORDER_WINDOW3
        /// Gives each four adjacent levels their best order.
        CUDD_REORDER_WINDOW4
        /// Repeats windows of two levels until they gain no more.
        CUDD_REORDER_WINDOW2_CONV
        /// Repeats windows of three levels until they gain no more.
        CUDD_REORDER_WINDOW3_CONV
        /// Repeats windows of four levels until they gain no more.
        CUDD_REORDER_WINDOW4_CONV
        /// Sifts so that variables that pass the test of `Cudd_SetGroupcheck` move as a block for one turn.
        CUDD_REORDER_GROUP_SIFT
        /// Alternates group sifting with windows of four levels until they gain no more.
        CUDD_REORDER_GROUP_SIFT_CONV
        /// Sifts, and then tries random jumps and exchanges under a falling temperature. It is slow.
        CUDD_REORDER_ANNEALING
        /// Crosses sifted orders; see `Cudd_SetPopulationSize` and `Cudd_SetNumberXovers`. It is slow.
        CUDD_REORDER_GENETIC
        /// Sifts, and may replace a variable by its parity with a neighbour; see `Cudd_ReadLinear`. Afterwards
        /// Boolean operations and minterm counts stay right, but not what reads indices, such as quantification,
        /// composition and supports. A ZDD keeps the number of its sets, but not the sets.
        CUDD_REORDER_LINEAR
        /// Repeats linear sifting until it gains no more, with the same effects as CUDD_REORDER_LINEAR.
        CUDD_REORDER_LINEAR_CONVERGE
        /// Sifts with ties broken towards a variable's partner from `Cudd_bddSetPairIndex`, and joins the pairs
        /// that ask for it. It is not for ZDDs.
        CUDD_REORDER_LAZY_SIFT
        /// Finds an order with the fewest nodes, in time that can be exponential in the number of variables. It
        /// refuses hopeless sizes with CUDD_INVALID_ARG.
        CUDD_REORDER_EXACT
    }

    /// A test by which group sifting joins variables, for `Cudd_SetGroupcheck`. With a reserved one, group sifting
    /// fails with CUDD_INVALID_ARG for BDDs, and joins nothing for ZDDs.
    Cudd_AggregationType {
        /// Joins nothing.
        CUDD_NO_CHECK
        /// Reserved.
        CUDD_GROUP_CHECK
        /// Reserved.
        CUDD_GROUP_CHECK2
        /// Reserved.
        CUDD_GROUP_CHECK3
        /// Reserved.
        CUDD_GROUP_CHECK4
        /// Joins variables that are symmetric node by node, but for the percentages of `Cudd_SetSymmviolation` and
        /// `Cudd_SetArcviolation`.
        CUDD_GROUP_CHECK5
        /// Reserved.
        CUDD_GROUP_CHECK6
        /// Joins what CUDD_GROUP_CHECK5 does, and neighbours that pass the test of `Cudd_SetRecomb`. It is the
        /// default.
        CUDD_GROUP_CHECK7
        /// Reserved.
        CUDD_GROUP_CHECK8
        /// Reserved.
        CUDD_GROUP_CHECK9
    }

    /// The moment at which a hook of `Cudd_AddHook` runs, which also decides the label and the datum that it gets.
    Cudd_HookType {
        /// Before a garbage collection. The label is "DD", and the datum NULL.
        CUDD_PRE_GC_HOOK
        /// After a garbage collection. The label is "DD", and the datum NULL.
        CUDD_POST_GC_HOOK
        /// Before a reordering. The label is "BDD" or "ZDD", and the datum is the method, cast to a pointer.
        CUDD_PRE_REORDERING_HOOK
        /// After a reordering. The label is "BDD" or "ZDD", and the datum is the processor time at its start, in
        /// milliseconds, cast to a pointer.
        CUDD_POST_REORDERING_HOOK
    }

    /// The cause of a failure, as `Cudd_ReadErrorCode` gives it.
    Cudd_ErrorType {
        /// No failure has set a code since `Cudd_Init` or `Cudd_ClearErrorCode`.
        CUDD_NO_ERROR
        /// The system refused an allocation.
        CUDD_MEMORY_OUT
        /// The limit of `Cudd_SetMaxLive`, or that of a function such as `Cudd_bddAndLimit`, was reached.
        CUDD_TOO_MANY_NODES
        /// The limit of `Cudd_SetMaxMemory` was reached.
        CUDD_MAX_MEM_EXCEEDED
        /// The limit of `Cudd_SetTimeLimit`, or the manager's `TimeStop`, has passed.
        CUDD_TIMEOUT_EXPIRED
        /// The callback of `Cudd_RegisterTerminationCallback` asked to stop.
        CUDD_TERMINATION
        /// An argument was NULL, out of range, of another manager or of the wrong kind, or a file was malformed.
        CUDD_INVALID_ARG
        /// The library found a fault in itself or in the manager's data.
        CUDD_INTERNAL_ERROR
    }

    /// Whether lazy sifting may tie a variable to its partner.
    Cudd_LazyGroupType {
        /// The variable does not ask to be tied, as at first.
        CUDD_LAZY_NONE
        /// It asks to be tied, until `Cudd_bddResetVarToBeGrouped`.
        CUDD_LAZY_SOFT_GROUP
        /// It asks to be tied, and `Cudd_bddResetVarToBeGrouped` does not change that.
        CUDD_LAZY_HARD_GROUP
        /// It asks not to be tied; see `Cudd_bddSetVarToBeUngrouped`.
        CUDD_LAZY_UNGROUP
    }

    /// What a variable stands for in a state machine. The manager only stores this.
    Cudd_VariableType {
        /// An input, as each variable is at first; see `Cudd_bddSetPiVar`.
        CUDD_VAR_PRIMARY_INPUT
        /// A bit of the present state; see `Cudd_bddSetPsVar`.
        CUDD_VAR_PRESENT_STATE
        /// A bit of the next state; see `Cudd_bddSetNsVar`.
        CUDD_VAR_NEXT_STATE
    }
}
