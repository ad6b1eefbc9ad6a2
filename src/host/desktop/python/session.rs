//! A program that the window watches. A thread looks after it, and runs it again whenever one of its
//! files is saved. The window is woken only when there is something new to show.

use std::collections::{HashMap, VecDeque};
use std::io::Write;
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;
use std::time::{Duration, Instant, SystemTime};

use egui::Context;

use super::process::{News, Process, explain_end};
use crate::app::{Order, WatchEdit};
use crate::host::desktop::watcher::stamp;
use crate::watch::{Command, Event, Failure, Launch, Waiting};

const LOOK_EVERY: Duration = Duration::from_millis(250);
/// After this long without a frame, the window says where the program is.
const PATIENCE: Duration = Duration::from_secs(5);
/// Frames are asked for no faster than this.
const SHORTEST_FRAME: Duration = Duration::from_millis(33);
/// Only the end of the output is kept.
const MAX_OUTPUT: usize = 16_000;

enum Note {
    /// From the run with this number.
    News(u64, News),
    Order(Order),
    /// The window has taken the last frame.
    Shown,
    Quit,
}

/// Dropping it ends the program.
pub struct Session {
    notes: Sender<Note>,
    edits: Receiver<WatchEdit>,
    thread: Option<JoinHandle<()>>,
}

#[derive(Default)]
struct Output {
    tail: VecDeque<u8>,
    is_cut: bool,
    is_new: bool,
}

struct Supervisor {
    launch: Launch,
    context: Context,
    notes: Sender<Note>,
    edits: Sender<WatchEdit>,
    process: Option<Process>,
    /// Counts the runs, so that late news of an earlier one is told apart.
    run: u64,
    stamps: HashMap<PathBuf, Option<(SystemTime, u64)>>,
    output: Arc<Mutex<Output>>,
    /// When the wait for a frame began. It is `None` while the program is not expected to draw.
    waiting_since: Option<Instant>,
    /// When the recorder was asked where the program is, if it has not answered yet.
    asked_at: Option<Instant>,
    has_drawn: bool,
    has_failed: bool,
    /// The window has been told that no frame comes.
    is_silent: bool,
    is_paused: bool,
    next_frame: Option<Instant>,
}

impl Session {
    pub fn start(context: &Context, launch: Launch) -> Self {
        let (notes, inbox) = mpsc::channel();
        let (outbox, edits) = mpsc::channel();
        let supervisor = Supervisor {
            launch,
            context: context.clone(),
            notes: notes.clone(),
            edits: outbox,
            process: None,
            run: 0,
            stamps: HashMap::new(),
            output: Arc::default(),
            waiting_since: None,
            asked_at: None,
            has_drawn: false,
            has_failed: false,
            is_silent: false,
            is_paused: false,
            next_frame: None,
        };
        Self { notes, edits, thread: Some(std::thread::spawn(move || supervisor.serve(&inbox))) }
    }

    pub fn order(&self, order: Order) {
        self.notes.send(Note::Order(order)).ok();
    }

    /// The program is asked for its next frame only now, so a slow window is never buried in frames.
    pub fn news(&self) -> Vec<WatchEdit> {
        let edits: Vec<WatchEdit> = self.edits.try_iter().collect();
        if edits.iter().any(|edit| matches!(edit, WatchEdit::Event(Event::Frame(_)))) {
            self.notes.send(Note::Shown).ok();
        }
        edits
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        self.notes.send(Note::Quit).ok();
        self.thread.take().map(JoinHandle::join);
    }
}

impl Supervisor {
    fn serve(mut self, inbox: &Receiver<Note>) {
        self.start();
        let mut next_look = Instant::now() + LOOK_EVERY;
        loop {
            let due = self.next_frame.map_or(next_look, |frame| frame.min(next_look));
            match inbox.recv_timeout(due.saturating_duration_since(Instant::now())) {
                Ok(Note::News(run, news)) if run == self.run => self.take(news),
                Ok(Note::Order(order)) => self.obey(order),
                Ok(Note::Shown) => self.next_frame = Some(Instant::now() + SHORTEST_FRAME / 2),
                Ok(Note::Quit) | Err(RecvTimeoutError::Disconnected) => return,
                Ok(Note::News(..)) | Err(RecvTimeoutError::Timeout) => {}
            }
            if self.next_frame.take_if(|due| *due <= Instant::now()).is_some() {
                self.send(Command::Next(()));
            }
            if Instant::now() >= next_look {
                next_look = Instant::now() + LOOK_EVERY;
                self.look();
            }
        }
    }

    /// A failure goes to standard error too, for whoever started the app from a terminal.
    fn tell(&self, edit: WatchEdit) {
        match &edit {
            WatchEdit::Event(Event::Failure(failure)) => _ = writeln!(std::io::stderr(), "error: {failure}"),
            WatchEdit::Silent(failure) => _ = writeln!(std::io::stderr(), "note: {failure}"),
            _ => {}
        }
        self.edits.send(edit).ok();
        self.context.request_repaint();
    }

    fn fail(&mut self, failure: Failure) {
        self.has_failed = true;
        self.tell(WatchEdit::Event(Event::Failure(failure)));
    }

    fn send(&self, command: Command) {
        if let Some(process) = &self.process {
            process.send(command);
        }
    }

    fn stop(&mut self) {
        self.process = None;
        self.run += 1;
        self.asked_at = None;
        self.waiting_since = None;
    }

    fn start(&mut self) {
        self.stop();
        self.output = Arc::default();
        self.stamps = self
            .launch
            .text
            .is_none()
            .then(|| (self.launch.path.clone(), stamp(&self.launch.path)))
            .into_iter()
            .collect();
        self.waiting_since = Some(Instant::now());
        self.has_drawn = false;
        self.has_failed = false;
        self.is_silent = false;
        self.is_paused = false;
        self.tell(WatchEdit::Started);
        let notes = self.notes.clone();
        let run = self.run;
        let output = self.output.clone();
        let print = move |bytes: &[u8]| {
            let Ok(mut output) = output.lock() else { return };
            output.tail.extend(bytes);
            let over = output.tail.len().saturating_sub(MAX_OUTPUT);
            output.tail.drain(..over);
            output.is_cut |= over > 0;
            output.is_new = true;
        };
        match Process::start(&self.launch, None, move |news| _ = notes.send(Note::News(run, news)), print) {
            Ok(process) => self.process = Some(process),
            Err(error) => {
                self.stop();
                self.fail(Failure::new(error, None));
                self.tell(WatchEdit::Ended);
            }
        }
    }

    fn obey(&mut self, order: Order) {
        match order {
            Order::Start(launch) => {
                self.launch = launch;
                self.start();
            }
            Order::Stop => self.stop(),
            Order::Send(command) => {
                if let Command::Run(frames) = command {
                    self.is_paused = frames.is_some();
                }
                self.waiting_since = self.process.is_some().then(Instant::now);
                self.send(command);
            }
        }
    }

    fn take(&mut self, news: News) {
        let event = match news {
            News::Event(event) => event,
            News::Closed => {
                let status = self.process.as_mut().and_then(Process::finish);
                self.stop();
                self.pass_on_output();
                if let Some(failure) = explain_end(status, self.has_drawn).filter(|_| !self.has_failed) {
                    self.fail(failure);
                }
                return self.tell(WatchEdit::Ended);
            }
        };
        match &event {
            Event::File(file) if self.launch.text.is_none() => {
                let path = PathBuf::from(&*file.path);
                self.stamps.entry(path.clone()).or_insert_with(|| stamp(&path));
            }
            Event::Frame(_) | Event::SameFrame(_) => {
                self.has_drawn = true;
                self.waiting_since = (!self.is_paused).then(Instant::now);
                let was_silent = std::mem::take(&mut self.is_silent);
                if let Event::SameFrame(_) = event {
                    self.next_frame = Some(Instant::now() + SHORTEST_FRAME);
                    if !self.is_paused && !was_silent {
                        return;
                    }
                }
            }
            Event::Input(_) => self.waiting_since = None,
            Event::Failure(_) => self.has_failed = true,
            Event::Waiting(waiting) => return self.judge_silence(waiting),
            _ => {}
        }
        self.tell(WatchEdit::Event(event));
    }

    fn look(&mut self) {
        // An editor that saves by renaming leaves a moment with no file.
        if self.stamps.iter().any(|(path, earlier)| stamp(path).is_some_and(|now| Some(now) != *earlier)) {
            return self.start();
        }
        self.pass_on_output();
        if self.waiting_since.take_if(|since| since.elapsed() > PATIENCE).is_some() {
            self.asked_at = Some(Instant::now());
            self.send(Command::Where(()));
        }
        if self.asked_at.is_some_and(|asked| asked.elapsed() > PATIENCE / 2) {
            self.judge_silence(&Waiting::UNANSWERED);
        }
    }

    /// A program that has drawn may rest for as long as it likes.
    fn judge_silence(&mut self, waiting: &Waiting) {
        self.asked_at = None;
        if self.has_drawn && !waiting.is_stuck {
            self.waiting_since = Some(Instant::now());
        } else if !self.has_failed {
            self.is_silent = true;
            self.tell(WatchEdit::Silent(Failure::of_silence(waiting, self.has_drawn, PATIENCE)));
        }
    }

    fn pass_on_output(&self) {
        let Ok(mut output) = self.output.lock() else { return };
        if std::mem::take(&mut output.is_new) {
            let note = if output.is_cut { "(Only the end of the output is kept.)\n" } else { "" };
            self.tell(WatchEdit::Output(format!(
                "{note}{}",
                String::from_utf8_lossy(output.tail.make_contiguous())
            )));
        }
    }
}
