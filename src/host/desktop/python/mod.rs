//! Finds Python, and runs a program under the recorder.
