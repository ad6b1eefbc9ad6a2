//! Ends a program together with whatever it has started.

use std::process::{Child, Command, Stdio};

/// On Unix it gets a process group, to be ended as a whole. On Windows it gets no console window.
pub fn set_apart(command: &mut Command) -> &mut Command {
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(command, 0);
    #[cfg(windows)]
    std::os::windows::process::CommandExt::creation_flags(command, 0x0800_0000);
    command
}

/// Dropping it ends the processes.
pub struct Group {
    leader: String,
    /// On Unix, a shell that kills the group when its input closes. That happens even if the app is killed.
    guard: Option<Child>,
}

impl Group {
    /// The leader must have been set apart.
    pub fn of(leader: &Child) -> Self {
        let leader = leader.id().to_string();
        let mut shell = Command::new("/bin/sh");
        shell.args(["-c", "read line; kill -s KILL -- \"-$0\"", &leader]);
        shell.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
        let guard = cfg!(unix).then(|| set_apart(&mut shell).spawn().ok()).flatten();
        Self { leader, guard }
    }
}

impl Drop for Group {
    /// Either way fails harmlessly if the processes have gone already.
    fn drop(&mut self) {
        if let Some(guard) = &mut self.guard {
            guard.wait().ok();
        } else if cfg!(windows) {
            let mut taskkill = Command::new("taskkill");
            set_apart(taskkill.args(["/F", "/T", "/PID", &self.leader]).stdin(Stdio::null())).output().ok();
        }
    }
}
