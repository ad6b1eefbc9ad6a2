//! The program that is being watched. While there is one, its latest frame stands in place of the
//! document's scene, which stays as it was.

use std::path::PathBuf;
use std::sync::Arc;

use super::document::{Document, file_name};
use super::{Request, SceneEdit, State};
use crate::code::Language;
use crate::document::model::ModelFile;
use crate::document::view_settings::{Tab, ViewSettings};
use crate::document::{Model, Scene};
use crate::frame::{Frame, Place};
use crate::watch::{Command, Event, Failure, Launch, Run, SourceFile};

pub struct Watch {
    pub launch: Launch,
    pub run: Run,
    pub status: Status,
    /// The frame as a scene, with the followed vertex and the figures that are switched on.
    pub scene: Scene,
    /// The draw that the followed vertex belongs to.
    pub selected: usize,
    /// Why no frame comes.
    pub silence: Option<Failure>,
    /// The end of what the program has printed.
    pub output: String,
    /// The program waits for a line after this prompt.
    pub prompt: Option<String>,
    /// The line that the Code tab is to show, and a count of such wishes, so that one can be repeated.
    pub shown_line: Option<(Place, u64)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Running,
    Paused,
    Ended,
}

pub enum WatchEdit {
    /// Runs the program again, or else the document's code. Nothing else ever starts a program.
    Run,
    PauseOrResume,
    Step,
    Stop,
    /// Back to the document.
    Close,
    /// With the fix of the finding that has this index.
    CopyToSliders(Option<usize>),
    ChooseCamera(usize),
    Select(usize),
    Show(Place),
    Answer(String),
    // The rest come from the host.
    Started,
    Event(Event),
    Silent(Failure),
    Output(String),
    Ended,
}

/// What the host is to do with the program. It also ends the program once nothing is watched.
pub enum Order {
    Start(Launch),
    Send(Command),
    Stop,
}

impl Watch {
    pub(super) fn new(launch: Launch, run: Run, status: Status) -> Self {
        let scene = run.shot().scene(0);
        let places = &run.shot().frame.places;
        let line = run
            .findings()
            .into_iter()
            .find_map(|finding| finding.place)
            .or(places.view.clone())
            .or(places.projection.clone());
        Self {
            launch,
            run,
            status,
            scene,
            selected: 0,
            silence: None,
            output: String::new(),
            prompt: None,
            shown_line: line.map(|place| (place, 0)),
        }
    }

    pub fn name(&self) -> String {
        file_name(&self.launch.path)
    }

    /// The lines that make the selected draw's M.
    pub fn model_lines(&self) -> &[Place] {
        self.run.shot().model_lines.get(self.selected).map_or(&[], Vec::as_slice)
    }

    pub fn file_of(&self, place: &Place) -> Option<&SourceFile> {
        self.run.files.iter().find(|file| Some(&file.path) == place.file.as_ref()).map(|file| &**file)
    }

    fn line_of_alarm(&self) -> Option<Place> {
        self.run.findings().into_iter().find(|finding| finding.is_alarm())?.place
    }

    fn show_line(&mut self, place: Place) {
        self.shown_line = Some((place, self.shown_line.as_ref().map_or(0, |(_, count)| count + 1)));
    }

    fn refresh(&mut self) {
        let shot = self.run.shot();
        self.selected = self.selected.min(shot.frame.objects.len().saturating_sub(1));
        self.scene = Scene {
            point: self.scene.point,
            experiments: self.scene.experiments,
            ..shot.scene(self.selected)
        };
    }

    /// The frame with only the selected draw in it.
    pub(super) fn selection(&self) -> Frame {
        let frame = &self.run.shot().frame;
        Frame {
            objects: frame.objects.get(self.selected).cloned().into_iter().collect(),
            ..Frame::clone(frame)
        }
    }
}

impl State {
    /// How the document's code would be run, if it is Python and the host can run programs.
    pub fn launch(&self) -> Option<Launch> {
        let code = self.document.code();
        let path = self.document.code_path();
        let name = path.map(file_name);
        let language = match self.document.program.as_ref().filter(|_| self.document.unread_code.is_none()) {
            Some(program) => program.reading.language,
            None => Language::detect(code, name.as_deref()),
        };
        (self.can_run_programs
            && language == Language::Python
            && self.parked.is_none()
            && !code.trim().is_empty())
        .then(|| Launch {
            path: path.map_or_else(|| PathBuf::from("pasted.py"), PathBuf::from),
            text: path.is_none().then(|| code.to_owned()),
            is_in_its_folder: true,
            ..self.last_launch.clone().filter(|last| Some(last.path.as_path()) == path).unwrap_or_default()
        })
    }

    pub(super) fn start_watching(&mut self, launch: Launch) {
        let watch =
            self.watch.get_or_insert_with(|| Watch::new(launch.clone(), Run::default(), Status::Running));
        watch.status = Status::Running;
        self.last_launch = Some(launch.clone());
        self.requests.push(Request::Watch(Order::Start(launch)));
        self.view.writes_code = false;
        self.view.open(Tab::Code);
    }

    pub(super) fn edit_watch(&mut self, edit: WatchEdit) {
        if let WatchEdit::Run = edit {
            let launch = self.watch.as_ref().map(|watch| watch.launch.clone()).or_else(|| self.launch());
            launch
                .filter(|_| self.can_run_programs)
                .into_iter()
                .for_each(|launch| self.start_watching(launch));
        }
        let Some(watch) = &mut self.watch else { return };
        let mut order = |order: Order| self.requests.push(Request::Watch(order));
        let had_objects = !watch.run.shot().frame.objects.is_empty();
        let earlier_alarm = watch.line_of_alarm();
        let earlier_choice = (watch.run.camera, watch.selected);
        match edit {
            WatchEdit::PauseOrResume if watch.status == Status::Paused => {
                watch.status = Status::Running;
                order(Order::Send(Command::Run(None)));
            }
            WatchEdit::PauseOrResume | WatchEdit::Step if watch.status != Status::Ended => {
                watch.status = Status::Paused;
                order(Order::Send(Command::Run(Some(1))));
            }
            WatchEdit::Run | WatchEdit::PauseOrResume | WatchEdit::Step => {}
            WatchEdit::Stop | WatchEdit::Ended => {
                watch.status = Status::Ended;
                watch.prompt = None;
                watch.silence = None;
                if let WatchEdit::Stop = edit {
                    order(Order::Stop);
                }
            }
            WatchEdit::Close => return self.stop_watching(),
            WatchEdit::CopyToSliders(finding) => return self.copy_to_sliders(finding),
            WatchEdit::ChooseCamera(index) => watch.run.camera = index,
            WatchEdit::Select(draw) => watch.selected = draw,
            WatchEdit::Show(place) => {
                watch.show_line(place);
                self.view.writes_code = false;
                self.view.open(Tab::Code);
            }
            WatchEdit::Answer(line) => {
                if watch.prompt.take().is_some() {
                    order(Order::Send(Command::Answer(Some(line))));
                }
            }
            // The last frame stays on show until the new run has one, so saving a file makes no flash.
            WatchEdit::Started => {
                watch.run =
                    Run { snapshot: watch.run.snapshot.clone(), camera: watch.run.camera, ..Run::default() };
                watch.status = Status::Running;
                watch.output.clear();
                watch.prompt = None;
                watch.silence = None;
            }
            WatchEdit::Event(Event::Input(prompt)) => {
                watch.prompt = Some(prompt);
                self.view.open(Tab::Code);
            }
            WatchEdit::Event(event) => {
                watch.silence.take_if(|_| matches!(event, Event::Frame(_) | Event::SameFrame(_)));
                watch.run.take(event);
                if watch.run.failure.is_some() && watch.run.frames == 0 {
                    watch.run.snapshot = Arc::default();
                }
            }
            WatchEdit::Silent(failure) => {
                failure.place.iter().for_each(|place| watch.show_line(place.clone()));
                if watch.run.frames == 0 {
                    watch.run.snapshot = Arc::default();
                }
                watch.silence = Some(failure);
            }
            WatchEdit::Output(text) => return watch.output = text,
        }
        let frame = watch.run.shot().frame.clone();
        let is_new = !had_objects && !frame.objects.is_empty() || watch.run.camera != earlier_choice.0;
        if is_new {
            watch.selected = watch.run.shot().first_choice();
        }
        watch.refresh();
        let alarm = watch.line_of_alarm();
        let camera_line = frame
            .places
            .view
            .clone()
            .or(frame.places.projection.clone())
            .filter(|_| is_new && alarm.is_none());
        alarm
            .filter(|place| Some(place) != earlier_alarm.as_ref())
            .or(camera_line)
            .into_iter()
            .for_each(|place| watch.show_line(place));
        if is_new || watch.selected != earlier_choice.1 {
            watch.scene.point = None;
            self.default_vertex.take();
        }
        if is_new {
            self.view.set(&watch.scene, ViewSettings::default(), None);
        }
        self.analysis.take();
    }

    /// Only the followed vertex and the figures can be changed. The rest belongs to the program.
    pub(super) fn edit_watched_scene(&mut self, edit: SceneEdit) {
        let followed = self.followed();
        let Some(mut watch) = self.watch.take() else { return };
        if let SceneEdit::Set(crate::document::Param::Point(_), _) = edit {
            watch.scene.point = Some(followed);
        }
        let own = std::mem::replace(&mut self.document.scene, watch.scene.clone());
        self.edit_scene(edit);
        let Scene { point, experiments, camera, .. } = std::mem::replace(&mut self.document.scene, own);
        let is_refused = camera != watch.scene.camera;
        watch.scene = Scene { point, experiments, ..watch.scene };
        self.watch = Some(watch);
        if is_refused {
            self.show_message(
                "This camera is the program's. Press its keys in its own window, or copy it to the sliders.",
            );
        }
    }

    pub(super) fn stop_watching(&mut self) {
        if self.watch.take().is_some() {
            self.analysis.take();
            self.default_vertex.take();
            self.view.set(&self.document.scene, ViewSettings::default(), None);
        }
    }

    fn copy_to_sliders(&mut self, finding: Option<usize>) {
        let Some(watch) = self.watch.take_if(|watch| !watch.run.shot().frame.objects.is_empty()) else {
            return;
        };
        let shot = watch.run.shot();
        let fix = finding.and_then(|index| watch.run.findings().get(index)?.fix.clone());
        let nearest = shot.nearest_scene();
        let (mesh, style) = shot.merged();
        let file = ModelFile { path: PathBuf::new(), mesh: Arc::new(mesh) };
        let scene = Scene {
            model: Model { file: Some(file), style, placement: Default::default(), ..nearest.model.clone() },
            ..nearest
        };
        let mut document =
            Document::new(self.next_number(), scene, &format!("Copy of {}", watch.name()), None);
        if let Some(fix) = fix {
            document.scene = document.scene.with_calls_of(&fix.frame);
        }
        document.program = self.document.program.clone();
        self.open(document, ViewSettings::default());
        self.show_message(
            "These are the nearest values that sliders can hold, around the program's own objects.",
        );
    }
}
