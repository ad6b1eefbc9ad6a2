//! On Windows, a program that is double-clicked gets a console, which closes with its last message.
#![allow(unsafe_code)]

use std::io::{IsTerminal, Write, stderr, stdin};

use windows_sys::Win32::System::Console::GetConsoleProcessList;

/// Leaves time to read an error, unless a shell shares the console and will keep it open.
pub fn wait_if_own() {
    let mut processes = [0; 2];
    // SAFETY: the length is the list's.
    let is_alone = unsafe { GetConsoleProcessList(processes.as_mut_ptr(), 2) } == 1;
    if is_alone && stdin().is_terminal() && stderr().is_terminal() {
        writeln!(stderr(), "\nPress Enter to close this window.").ok();
        stdin().read_line(&mut String::new()).ok();
    }
}
