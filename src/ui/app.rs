//! The whole interface: its state, its layout and one frame of it.

use std::path::PathBuf;
use std::sync::Arc;

use egui::{Context, Event, Stroke, Ui, Vec2, ViewportCommand, vec2};

use super::command::Command;
use super::dialogs::{Answer, Dialog};
use super::document::Document;
use super::drawer::Drawer;
use super::export::Export;
use super::files::Files;
use super::lab::Lab;
use super::memory::Memory;
use super::panel::Panel;
use super::teaching::Teaching;
use super::teaching::editor::Editor;
use super::views::Views;
use super::widgets::{self, take_bottom, take_left, take_right, take_top};
use super::{keys, menu, status, theme};
use crate::document::Scene;
use crate::document::staging::Staging;
use crate::input::Program;
use crate::render::gl::Gl;
use crate::render::observer::Observer;
use crate::render::{Colour, Palette};
use crate::support::random::Random;
use crate::teaching::lessons::Lesson;

const MENU_HEIGHT: f32 = 32.0;
const PANEL_WIDTH: f32 = 300.0;
const EDITOR_WIDTH: f32 = 270.0;
const STATUS_HEIGHT: f32 = 32.0;
const MARGIN: f32 = 12.0;
/// In a window smaller than this, everything shrinks rather than overlap.
const SMALLEST_LAYOUT: Vec2 = vec2(1040.0, 560.0);
/// Presenting enlarges everything until the screen holds this much.
const PRESENTED_LAYOUT: Vec2 = vec2(1060.0, 595.0);

/// What the app opens with.
#[derive(Clone, Debug, Default)]
pub struct Start {
    pub scene: Scene,
    /// `None` where nothing was asked for, so that unsaved work may come back.
    pub name: Option<String>,
    /// The scene file, and the scene in it, if there is one.
    pub file: Option<(PathBuf, Scene)>,
    pub program: Option<Arc<Program>>,
    /// A lesson, and its step from 0.
    pub lesson: Option<(Lesson, usize)>,
    pub staging: Staging,
    /// A file to read once the window is up, because that takes a while.
    pub large_file: Option<PathBuf>,
    pub is_presenting: bool,
    /// Decides which practice questions come.
    pub seed: u64,
}

pub struct App {
    pub(super) lab: Lab,
    pub(super) teaching: Teaching,
    pub(super) editor: Editor,
    pub(super) files: Files,
    pub(super) memory: Memory,
    panel: Panel,
    views: Views,
    drawer: Drawer,
    pub(super) dialog: Option<Dialog>,
    pub(super) export: Option<Export>,
    pub(super) random: Random,
    /// A control had the keyboard's focus when the last frame ended.
    was_focused: bool,
    /// What the window was last told: its title, and whether it is full screen.
    told: (String, bool),
}

impl App {
    /// `home` is the folder for settings, progress and unsaved work.
    pub fn new(start: Start, home: Option<PathBuf>, context: &Context) -> Self {
        let mut document = match (start.program, start.file) {
            (Some(program), _) => Document::of_program(program),
            (None, Some((path, saved))) => Document::of_file(saved, path),
            _ if start.lesson.is_some() => Document::new(Scene::default(), "Untitled", None),
            _ => Document::new(start.scene.clone(), start.name.as_deref().unwrap_or("Untitled"), None),
        };
        if start.lesson.is_none() {
            document.scene = start.scene.clone();
        }
        let mut lab = Lab::new(document);
        let mut editor = Editor::default();
        let mut teaching = Teaching::default();
        let mut files = Files::default();
        lab.is_presenting = start.is_presenting;
        files.folder = lab.document.path().and_then(|path| Some(path.parent()?.to_owned()));
        match start.lesson {
            Some((lesson, step)) => {
                teaching.start_lesson(&mut lab, lesson, step);
                lab.document.scene = start.scene;
            }
            None if start.is_presenting => lab.stage.is_drawer_open = false,
            None => {}
        }
        lab.stage.set(&lab.document.scene, start.staging, None);
        let memory =
            home.map(|home| Memory::open(home, &mut lab, start.name.is_none().then_some(&mut editor)));
        if let Some(path) = start.large_file {
            files.read(context, path);
        }
        let (panel, views, drawer) = Default::default();
        let memory = memory.unwrap_or_default();
        let told = Default::default();
        Self {
            lab,
            teaching,
            editor,
            files,
            memory,
            panel,
            views,
            drawer,
            dialog: None,
            export: None,
            random: Random::new(start.seed),
            was_focused: false,
            told,
        }
    }

    /// Stands still in a given state, for a figure.
    pub(super) fn pose(&mut self, scene: Scene, position: f64, observer: Observer, palette: &Palette) {
        self.lab.stage.scrub_to(position, &scene);
        self.lab.stage.finish_moving();
        self.lab.stage.observer = observer;
        self.lab.document.scene = scene;
        self.memory.settings.light_theme = !palette.is_dark;
    }

    /// The usual enlargement in a window of this size, in the system's own points, and the largest.
    fn zoom_range(&self, size: Vec2) -> [f32; 2] {
        let fits = (size / SMALLEST_LAYOUT).min_elem();
        let wanted = if self.lab.is_presenting { (size / PRESENTED_LAYOUT).min_elem().max(1.0) } else { 1.0 };
        // The user's zoom may go somewhat past what fits, since the panel and the tabs scroll or shrink.
        [wanted.min(fits), fits * 1.3]
    }

    /// How much to enlarge everything in a window of this size.
    pub fn zoom(&self, size: Vec2) -> f32 {
        let [usual, largest] = self.zoom_range(size);
        let zoom = (usual * self.memory.settings.zoom as f32).min(largest).max(0.4);
        // Steps keep a resize from setting all the type anew in every frame.
        (zoom * 20.0).floor() / 20.0
    }

    /// Changes the user's zoom by tenths, but not beyond what this window can show.
    pub(super) fn step_zoom(&mut self, context: &Context, tenths: f64) {
        let [usual, largest] = self.zoom_range(context.content_rect().size() * context.zoom_factor());
        let most = f64::from(10.0 * largest / usual).round().min(30.0);
        let wanted = (self.memory.settings.zoom * 10.0).round().min(most) + tenths;
        if wanted > most {
            return self.lab.say("This window has no room for larger type.");
        }
        self.memory.set(&mut self.lab, |settings| settings.zoom = wanted.max(5.0) / 10.0);
    }

    fn shows_editor(&self) -> bool {
        self.editor.is_open && !self.lab.is_presenting && !self.teaching.is_running()
    }

    /// Then Save is for the lesson, not for the scene.
    pub(super) fn is_writing_lesson(&self) -> bool {
        self.shows_editor() && !self.editor.lesson.steps.is_empty()
    }

    pub fn background(&self) -> Colour {
        self.lab.palette.panel
    }

    /// Reports a fault that arose outside the interface.
    pub fn complain(&mut self, fault: String) {
        self.lab.complain(fault);
    }

    /// Does the drawing that is not for the window. Returns whether there is more.
    pub fn draw_figures(&mut self, gl: &Gl) -> bool {
        self.export.take_if(|export| !export.draw_next(gl));
        self.export.is_some()
    }

    /// Call it before the window closes: a drag or a held key may not have settled.
    pub fn keep_work(&mut self) {
        self.memory.keep(self.teaching.own_document(&self.lab), &self.editor);
    }

    /// One frame.
    pub fn show(&mut self, ui: &mut Ui) {
        let context = ui.ctx().clone();
        self.lab.stage.advance(context.input(|input| input.time));
        self.take_input(&context);
        self.lab.palette = if self.memory.settings.light_theme { &Palette::LIGHT } else { &Palette::DARK };
        theme::apply(ui, self.lab.palette);
        if let Some(command) = self.lay_out(ui) {
            self.obey(&context, command);
            context.request_repaint();
        }
        if let Some(answer) = self.dialog.as_mut().and_then(|dialog| dialog.show(&context, &mut self.lab)) {
            self.dialog = None;
            match answer {
                Answer::Ask(purpose) => self.files.ask(&context, purpose),
                Answer::Use(purpose, path) => self.use_path(&context, purpose, path),
                Answer::Nothing => {}
            }
            context.request_repaint();
        }
        self.end_frame(&context);
    }

    fn take_input(&mut self, context: &Context) {
        if let Some(outcome) = self.files.poll(context) {
            self.take_outcome(context, outcome);
        }
        let source = self.lab.document.program.as_ref().and_then(|program| program.path.clone());
        self.files.watch(context, source.as_deref());
        if let Some(path) =
            context.input(|input| input.raw.dropped_files.last().map(|file| file.path().to_owned()))
        {
            self.files.read(context, path);
        }
        if self.dialog.is_some() {
            return;
        }
        for command in keys::commands(context, self.was_focused) {
            self.obey(context, command);
        }
        let pasted = |event: &Event| if let Event::Paste(text) = event { Some(text.clone()) } else { None };
        if let Some(text) = context
            .input(|input| input.events.iter().find_map(pasted))
            .filter(|_| !context.text_edit_focused())
        {
            self.teaching.leave(&mut self.lab);
            self.drawer.paste(&mut self.lab, &text);
        }
    }

    fn lay_out(&mut self, ui: &mut Ui) -> Option<Command> {
        let shows_editor = self.shows_editor();
        let saved = if self.is_writing_lesson() { "lesson" } else { "scene" };
        let mut rect = ui.max_rect();
        let lab = &mut self.lab;
        let mut command = None;
        let rule = Stroke::new(1.0, lab.palette.border);
        let inset = |rect: egui::Rect| rect.shrink2(vec2(MARGIN.min(rect.width() / 2.0), 0.0));
        if !lab.is_presenting {
            let bar = take_top(&mut rect, MENU_HEIGHT);
            ui.painter().hline(bar.x_range(), bar.bottom(), rule);
            let row = inset(bar).shrink2(vec2(0.0, 4.0));
            command = menu::show(ui, lab, row, &self.memory.score, self.teaching.lesson().is_some(), saved);
        }
        let side = take_left(&mut rect, PANEL_WIDTH, 0.0);
        ui.painter().vline(side.right(), side.y_range(), rule);
        let side = inset(side).with_min_y(side.top() + 6.0);
        if self.teaching.is_running() {
            self.teaching.show(ui, lab, side, &mut self.panel, &mut self.memory);
        } else {
            widgets::column(ui, "panel", side, |ui| self.panel.show(ui, lab, side.height()));
        }
        if shows_editor {
            let column = take_right(&mut rect, EDITOR_WIDTH, 0.0);
            ui.painter().vline(column.left(), column.y_range(), rule);
            command = self.editor.show(ui, lab, inset(column)).or(command);
        }
        let mut middle = inset(rect).with_min_y(rect.top() + 2.0);
        let drawer_height = self.drawer.height(lab, middle.height());
        let drawer = take_bottom(&mut middle, drawer_height);
        let status = take_bottom(&mut middle, STATUS_HEIGHT);
        let shown = lab.document.clone();
        self.views.show(ui, lab, middle);
        status::show(ui, lab, status, self.files.busy());
        self.drawer.show(ui, lab, drawer);
        if shown != lab.document {
            ui.ctx().request_repaint();
        }
        command
    }

    fn end_frame(&mut self, context: &Context) {
        let is_at_rest = context.input(|input| {
            !input.pointer.any_down() && input.keys_down.iter().all(|key| !keys::moves_something(*key))
        });
        self.lab.end_frame(is_at_rest);
        if is_at_rest {
            self.keep_work();
        }
        self.memory.report_faults(&mut self.lab);
        if self.lab.lights.turn_over() || self.lab.stage.is_moving() {
            context.request_repaint();
        }
        self.was_focused = context.memory(|memory| memory.focused().is_some());
        let mark = if self.lab.document.is_changed() && !self.teaching.is_running() { "*" } else { "" };
        let wanted = (format!("{}{mark} - Frustum Lab", self.lab.document.name()), self.lab.is_presenting);
        if wanted.0 != self.told.0 {
            context.send_viewport_cmd(ViewportCommand::Title(wanted.0.clone()));
        }
        if wanted.1 != self.told.1 {
            context.send_viewport_cmd(ViewportCommand::Fullscreen(wanted.1));
        }
        self.told = wanted;
    }
}
