//! Finds Python as the student would.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use super::PythonError;
use crate::watch::{Failure, Launch};

const IN_ENVIRONMENT: &[&str] =
    if cfg!(windows) { &["Scripts/python.exe", "python.exe"] } else { &["bin/python"] };
const USUAL_NAMES: &[&str] =
    if cfg!(windows) { &["python", "py", "python3"] } else { &["python3", "python"] };
/// A program in `labs/week5` may have its environment two folders up.
const FOLDERS_UP: usize = 3;

/// The modules whose packages have other names.
const PACKAGES: [(&str, &str); 6] = [
    ("OpenGL", "PyOpenGL"),
    ("glm", "PyGLM"),
    ("pyglm", "PyGLM"),
    ("PIL", "pillow"),
    ("cv2", "opencv-python"),
    ("moderngl_window", "moderngl-window"),
];
/// For any other, a guessed name could install a stranger's package.
const SAME_NAMES: [&str; 7] = ["numpy", "glfw", "pygame", "pyglet", "moderngl", "pyrr", "scipy"];

/// `--python`, the active environment, one beside the program, and then the system's.
pub fn python(launch: &Launch) -> Result<PathBuf, PythonError> {
    if let Some(named) = &launch.python {
        let in_folder = in_environment(named).filter(|_| named.is_dir());
        // The program may run in another folder. A bare name is left for the system to look up.
        let whole = std::path::absolute(named).ok().filter(|_| named.components().count() > 1);
        let python = in_folder.or(whole).unwrap_or_else(|| named.clone());
        return if is_usable(&python) { Ok(python) } else { Err(PythonError::Unusable(named.clone())) };
    }
    let variable = |name: &str| std::env::var_os(name).map(PathBuf::from);
    let program = std::path::absolute(&launch.path)?;
    let beside = program
        .ancestors()
        .skip(1)
        .take(FOLDERS_UP)
        .flat_map(|folder| [".venv", "venv", "env"].map(|name| folder.join(name)));
    let environments = variable("VIRTUAL_ENV")
        .into_iter()
        .chain(beside.filter(|folder| folder.join("pyvenv.cfg").is_file()));
    let in_environments =
        environments.chain(variable("CONDA_PREFIX")).filter_map(|folder| in_environment(&folder));
    in_environments
        .chain(USUAL_NAMES.iter().map(PathBuf::from))
        .find(|python| is_usable(python))
        .ok_or(PythonError::NotFound)
}

fn in_environment(folder: &Path) -> Option<PathBuf> {
    std::path::absolute(IN_ENVIRONMENT.iter().map(|name| folder.join(name)).find(|python| python.is_file())?)
        .ok()
}

/// On Windows, `python` may be only a link to the Store.
fn is_usable(python: &Path) -> bool {
    let mut command = Command::new(python);
    command.args(["-c", "import sys; print(sys.version_info >= (3, 9))"]).stdin(Stdio::null());
    super::group::set_apart(&mut command)
        .output()
        .is_ok_and(|output| output.stdout.trim_ascii().ends_with(b"True"))
}

/// Says how to get a module that is missing.
pub fn advise(failure: &mut Failure, python: &Path) {
    let Some(module) = failure.missing.as_deref() else { return };
    let package = PACKAGES.iter().find(|(name, _)| *name == module).map(|(_, package)| *package);
    failure.message = match package.or(SAME_NAMES.contains(&module).then_some(module)) {
        Some(package) => {
            format!("{} Install it with: {} -m pip install {package}", failure.message, python.display())
        }
        None => format!("{} The Python that ran is {}.", failure.message, python.display()),
    };
}
