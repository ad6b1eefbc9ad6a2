//! The scene that is being worked on, and where it came from.

use std::cell::RefCell;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

use crate::document::{Param, Scene};
use crate::input::Program;

/// One step of undo.
#[derive(Clone, Debug)]
pub struct Document {
    pub scene: Scene,
    /// The source code that the scene was read from.
    pub program: Option<Arc<Program>>,
    /// Shared by all the steps since the opening, so that undo neither forgets a save nor saves one
    /// file's scene over another's.
    home: Rc<RefCell<Home>>,
}

#[derive(Debug)]
struct Home {
    name: String,
    path: Option<PathBuf>,
    /// As it was opened or last saved. Reset goes back to it.
    baseline: Scene,
}

impl Document {
    pub fn new(scene: Scene, name: &str, path: Option<PathBuf>) -> Self {
        let home = Home { name: name.to_owned(), path, baseline: scene.clone() };
        Self { scene, program: None, home: Rc::new(RefCell::new(home)) }
    }

    pub fn of_file(scene: Scene, path: PathBuf) -> Self {
        Self::new(scene, &file_name(&path), Some(path))
    }

    pub fn of_program(program: Arc<Program>) -> Self {
        let name = program.path.as_deref().map_or("Pasted code".to_owned(), file_name);
        Self { program: Some(program.clone()), ..Self::new(program.reading.scene.clone(), &name, None) }
    }

    pub fn name(&self) -> String {
        self.home.borrow().name.clone()
    }

    /// The scene file that Save writes to.
    pub fn path(&self) -> Option<PathBuf> {
        self.home.borrow().path.clone()
    }

    pub fn baseline(&self) -> Scene {
        self.home.borrow().baseline.clone()
    }

    pub fn is_changed(&self) -> bool {
        self.scene != self.home.borrow().baseline
    }

    pub fn saved_as(&self, path: PathBuf) {
        self.home.replace(Home { name: file_name(&path), path: Some(path), baseline: self.scene.clone() });
    }

    /// The source code did not say what this is.
    pub fn is_unknown(&self, param: Param) -> bool {
        self.program.as_ref().is_some_and(|program| program.reading.unknown.contains(&param))
    }
}

impl PartialEq for Document {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.home, &other.home) && self.scene == other.scene
    }
}

pub fn file_name(path: &std::path::Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}
