//! How the scene is being looked at, and the motions on the way there. None of it is saved or undone.

use crate::document::Scene;
use crate::document::view_settings::{Band, MatrixPage, Parts, Tab, ViewDirection, ViewSettings};
use crate::pipeline::{Route, Space, Vec2, lerp};
use crate::views::Subject;
use crate::views::observer::{Observer, ObserverView};

const TRANSITION_SECONDS: f64 = 0.6;
const VISIT_SECONDS: f64 = 0.9;
const PLAYED_SECONDS_PER_SPACE: f64 = 2.0;

/// Starts and ends gently.
pub fn ease(fraction: f64) -> f64 {
    let t = fraction.clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

/// What is being left behind, and since when.
struct Transition<T> {
    from: T,
    start: f64,
    seconds: f64,
}
struct SpaceMotion {
    from: f64,
    to: f64,
    start: f64,
    /// From one space to the next. A longer way takes less for each.
    seconds: f64,
    /// It lingers in each space on the way.
    is_played: bool,
}

pub struct ViewState {
    pub observer: Observer,
    /// On the way through the spaces: see [`Space::position`].
    position: f64,
    pub tab: Tab,
    pub is_drawer_open: bool,
    pub matrices: MatrixPage,
    pub shows_formulas: bool,
    pub writes_code: bool,
    pub subject: Parts,
    pub mark: Option<Band>,
    /// How many steps of V's construction are done, from 1 to 4.
    pub construction: usize,
    /// The pixel whose ray is shown, counted from the lower left.
    pub pixel: Option<Vec2>,
    /// It is drawn once, for a figure, so no picture can wait to be refined.
    pub is_frozen: bool,
    now: f64,
    motion: Option<SpaceMotion>,
    earlier_observer: Option<Transition<Observer>>,
    earlier_scene: Option<Transition<Scene>>,
}

pub enum ViewEdit {
    /// Turns the outside view, in degrees.
    Orbit(Vec2),
    /// In units of half the view's height.
    Pan(Vec2),
    Zoom(f64),
    Direction(ViewDirection),
    Fit,

    /// To a space by its own route, in a smooth motion.
    Visit(Space),
    /// To a position between the spaces, at once.
    ScrubTo(f64),
    /// To the next space, or the last.
    Step(bool),
    PlayOrPause,
    /// Stands still at a position with this observer, for a figure.
    Freeze(f64, Box<Observer>),
    OpenTab(Tab),
    FoldDrawer,
    MatrixPage(MatrixPage),
    Formulas(bool),
    WriteCode(bool),
    Subject(Parts),
    Mark(Option<Band>),
    Construction(usize),

    Pixel(Vec2),
}

impl Default for ViewState {
    fn default() -> Self {
        Self {
            observer: Observer::new(&Subject::of(&Scene::default()), ViewDirection::Angled),
            position: Space::World.position(),
            tab: Tab::Vertex,
            is_drawer_open: true,
            matrices: MatrixPage::All,
            shows_formulas: false,
            writes_code: false,
            subject: Parts::default(),
            mark: None,
            construction: 4,
            pixel: None,
            is_frozen: false,
            now: 0.0,
            motion: None,
            earlier_observer: None,
            earlier_scene: None,
        }
    }
}

impl ViewState {
    pub(super) fn apply(&mut self, edit: ViewEdit, scene: &Scene) {
        match edit {
            ViewEdit::Orbit(degrees) => self.observer.orbit(degrees),
            ViewEdit::Pan(by) => self.observer.pan(by, self.position),
            ViewEdit::Zoom(factor) => self.observer.zoom(factor),
            ViewEdit::Direction(direction) => self.look_from(direction, scene),
            ViewEdit::Fit => self.fit(scene),

            ViewEdit::Visit(space) => self.visit(space, scene),
            ViewEdit::ScrubTo(position) => self.scrub_to(position, scene),
            ViewEdit::Step(true) => self.travel_to(self.destination().floor() + 1.0, scene),
            ViewEdit::Step(false) => self.travel_to(self.destination().ceil() - 1.0, scene),
            ViewEdit::PlayOrPause => self.play_or_pause(scene),
            ViewEdit::Freeze(position, observer) => {
                self.scrub_to(position, scene);
                self.finish_moving();
                self.observer = *observer;
                self.is_frozen = true;
            }
            ViewEdit::OpenTab(tab) => self.open(tab),
            ViewEdit::FoldDrawer => self.is_drawer_open ^= true,
            ViewEdit::MatrixPage(page) => self.matrices = page,
            ViewEdit::Formulas(are_shown) => self.shows_formulas = are_shown,
            ViewEdit::WriteCode(writes) => self.writes_code = writes,
            ViewEdit::Subject(parts) => self.subject = parts,
            ViewEdit::Mark(band) => self.mark = band,

            ViewEdit::Construction(steps) => self.construction = steps,
            ViewEdit::Pixel(pixel) => {
                self.pixel = Some(pixel);
                self.open(Tab::Vertex);
            }
        }
    }

    pub fn position(&self) -> f64 {
        self.position
    }

    /// `None` between two spaces.
    pub fn space(&self) -> Option<Space> {
        Some(self.observer.route.nearest(self.position)).filter(|space| space.nearness(self.position) >= 0.95)
    }

    /// The position, or where it is heading.
    fn destination(&self) -> f64 {
        self.motion.as_ref().filter(|motion| !motion.is_played).map_or(self.position, |motion| motion.to)
    }

    pub fn settings(&self, scene: &Scene) -> ViewSettings {
        let space = self.observer.route.nearest(self.destination());
        ViewSettings {
            space,
            direction: self.observer.direction(),
            pose: self.observer.pose(&Subject::of(scene), space.position()),
            tab: self.open_tab(),
            matrices: self.matrices,
            formulas: self.shows_formulas,
            write_code: self.writes_code,
            subject: self.subject,
            mark: self.mark,
        }
    }

    pub fn open_tab(&self) -> Option<Tab> {
        self.is_drawer_open.then_some(self.tab)
    }

    pub(super) fn open(&mut self, tab: Tab) {
        self.tab = tab;
        self.is_drawer_open = true;
    }

    /// Shows a new scene as the settings ask. With an earlier scene, everything moves smoothly from there.
    pub(super) fn set(&mut self, scene: &Scene, view: ViewSettings, earlier: Option<Scene>) {
        self.move_observer(Observer::with_settings(&Subject::of(scene), view));
        self.visit(view.space, scene);
        if let Some(tab) = view.tab {
            self.open(tab);
            self.writes_code = view.write_code;
            self.matrices = view.matrices;
        }
        if view.tab.is_some() || view.subject != Parts::default() {
            self.shows_formulas = view.formulas;
        }
        self.subject = view.subject;
        self.mark = view.mark;
        self.pixel = None;
        self.construction = 4;
        self.earlier_scene =
            earlier.map(|from| Transition { from, start: self.now, seconds: TRANSITION_SECONDS });
        if self.earlier_scene.is_none() {
            self.finish_moving();
        }
    }

    pub(super) fn look_from(&mut self, direction: ViewDirection, scene: &Scene) {
        self.move_observer(Observer::new(&Subject::of(scene), direction));
    }

    fn move_observer(&mut self, mut observer: Observer) {
        observer.route = self.observer.route;
        let from = std::mem::replace(&mut self.observer, observer);
        self.earlier_observer = Some(Transition { from, start: self.now, seconds: TRANSITION_SECONDS });
    }

    pub(super) fn fit(&mut self, scene: &Scene) {
        self.earlier_observer =
            Some(Transition { from: self.observer.clone(), start: self.now, seconds: TRANSITION_SECONDS });
        self.observer.fit(&Subject::of(scene));
    }

    /// The other spaces of a scene that has changed lie elsewhere, so leaving a space frames it anew.
    fn refit_if_changed(&mut self, scene: &Scene) {
        if *self.observer.subject() != Subject::of(scene) {
            self.fit(scene);
        }
    }

    fn scrub_to(&mut self, position: f64, scene: &Scene) {
        self.refit_if_changed(scene);
        self.position = position.clamp(0.0, Space::Window.position());
        self.motion = None;
    }

    /// Clip space and the cuboid lie on different routes, which part in view space.
    pub(super) fn visit(&mut self, space: Space, scene: &Scene) {
        let route = space.route().unwrap_or(self.observer.route);
        if std::mem::replace(&mut self.observer.route, route) != route && Route::matters_at(self.position) {
            self.position = Space::View.position();
        }
        self.travel_to(space.position(), scene);
    }

    /// The visit that is under way is to be watched, so it takes longer.
    pub(super) fn slow_down(&mut self, seconds: f64) {
        self.motion.iter_mut().for_each(|motion| motion.seconds = seconds);
    }

    /// The views come to the scene from an earlier one, in so many seconds.
    pub(super) fn play_from(&mut self, earlier: Scene, seconds: f64) {
        self.earlier_scene = Some(Transition { from: earlier, start: self.now, seconds });
    }

    pub fn is_reframing(&self) -> bool {
        self.motion.is_some() || self.earlier_observer.is_some()
    }

    pub(super) fn travel_to(&mut self, position: f64, scene: &Scene) {
        self.refit_if_changed(scene);
        let to = position.clamp(0.0, Space::Window.position());
        let motion = SpaceMotion {
            from: self.position,
            to,
            start: self.now,
            seconds: VISIT_SECONDS,
            is_played: false,
        };
        self.motion = (to != self.position).then_some(motion);
    }

    pub fn is_playing(&self) -> bool {
        self.motion.as_ref().is_some_and(|motion| motion.is_played)
    }

    fn play_or_pause(&mut self, scene: &Scene) {
        self.refit_if_changed(scene);
        let to = Space::Window.position();
        let from = if self.position < to { self.position } else { 0.0 };
        self.motion = (!self.is_playing()).then_some(SpaceMotion {
            from,
            to,
            start: self.now,
            seconds: PLAYED_SECONDS_PER_SPACE,
            is_played: true,
        });
    }

    pub fn is_moving(&self) -> bool {
        self.is_reframing() || self.earlier_scene.is_some()
    }

    fn finish_moving(&mut self) {
        self.position = self.destination();
        self.motion = None;
        self.earlier_observer = None;
        self.earlier_scene = None;
    }

    /// Moves everything on to a time in seconds.
    pub(super) fn advance(&mut self, now: f64) {
        self.now = now;
        self.earlier_observer.take_if(|transition| now - transition.start >= transition.seconds);
        self.earlier_scene.take_if(|transition| now - transition.start >= transition.seconds);
        let Some(&SpaceMotion { from, to, start, seconds, is_played }) = self.motion.as_ref() else { return };
        self.position = if is_played {
            let even = from + (now - start) / seconds;
            let segment_start = even.floor().max(from);
            let fraction = (even - segment_start) / (even.floor() + 1.0 - segment_start);
            lerp(segment_start, even.floor() + 1.0, ease(fraction * 1.25)).min(to)
        } else {
            let fraction = (now - start) / (seconds * (to - from).abs().sqrt());
            if fraction < 1.0 { lerp(from, to, ease(fraction)) } else { to }
        };
        self.motion.take_if(|_| self.position == to);
    }

    fn progress_of<T>(&self, transition: &Transition<T>) -> f64 {
        ease((self.now - transition.start) / transition.seconds)
    }

    /// The scene as the views show it now.
    pub fn interpolated(&self, scene: &Scene) -> Scene {
        match &self.earlier_scene {
            Some(transition) => scene.interpolated_from(&transition.from, self.progress_of(transition)),
            None => scene.clone(),
        }
    }

    pub fn observer_view(&self, aspect: f64) -> ObserverView {
        match &self.earlier_observer {
            Some(transition) => {
                self.observer.view_from(&transition.from, self.progress_of(transition), self.position, aspect)
            }
            None => self.observer.view(self.position, aspect),
        }
    }
}
