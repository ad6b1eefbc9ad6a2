//! What a running program draws, as a recorder reports it.
