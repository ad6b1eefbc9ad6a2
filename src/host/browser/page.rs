//! The border with JavaScript: what `web/page.js` does for the app, and what it tells the app.

use egui::{Event, ImeEvent};
use wasm_bindgen::prelude::*;
use web_sys::{HtmlCanvasElement, WebGl2RenderingContext};
use winit::event_loop::EventLoopProxy;

#[wasm_bindgen(js_namespace = frustumLab)]
extern "C" {
    pub fn canvas() -> HtmlCanvasElement;
    pub fn webgl() -> WebGl2RenderingContext;
    pub fn connect(inbox: Inbox);
    /// Takes away whatever covers the canvas.
    pub fn ready();
    /// Covers the canvas with a message.
    pub fn fail(message: &str);
    pub fn now() -> f64;
    #[wasm_bindgen(js_name = userAgent)]
    pub fn user_agent() -> String;

    pub fn address() -> String;
    pub fn fragment() -> String;
    /// The id of the draft that this tab showed before it was reloaded.
    #[wasm_bindgen(js_name = ownDraft)]
    pub fn own_draft() -> Option<String>;
    #[wasm_bindgen(js_name = setAddress)]
    pub fn set_address(fragment: &str, own_draft: Option<String>);
    #[wasm_bindgen(js_name = setTitle)]
    pub fn set_title(title: &str);
    #[wasm_bindgen(js_name = setFullScreen)]
    pub fn set_full_screen(is_on: bool);
    /// Has a screen reader say it.
    pub fn announce(text: &str);

    /// While a text field has the focus, the page gives input methods and screen keyboards a place to type.
    #[wasm_bindgen(js_name = startTyping)]
    pub fn start_typing(x: f32, y: f32);
    #[wasm_bindgen(js_name = stopTyping)]
    pub fn stop_typing();
    pub fn copy(text: &str);
    #[wasm_bindgen(js_name = chooseFiles)]
    pub fn choose_files();
    pub fn download(name: &str, bytes: &[u8]);
    #[wasm_bindgen(js_name = fetchHangul)]
    pub fn fetch_hangul();
    #[wasm_bindgen(js_name = drawGlyph)]
    pub fn draw_glyph(cluster: &str, size: f32) -> Option<Glyph>;

    pub fn keys() -> Vec<String>;
    pub fn read(key: &str) -> Option<String>;
    /// Gives the reason if it could not.
    pub fn write(key: &str, text: &str) -> Option<String>;
    pub fn remove(key: &str);
    /// Has the browser ask before the page is closed.
    #[wasm_bindgen(js_name = guardClosing)]
    pub fn guard_closing(is_on: bool);

    /// The answer to [`Inbox::list_widgets`], as JSON.
    #[wasm_bindgen(js_name = takeWidgets)]
    pub fn take_widgets(list: &str);
}

#[wasm_bindgen]
extern "C" {
    /// In pixels, from its origin on the baseline.
    pub type Glyph;
    #[wasm_bindgen(method, getter)]
    pub fn left(this: &Glyph) -> f32;
    #[wasm_bindgen(method, getter)]
    pub fn top(this: &Glyph) -> f32;
    #[wasm_bindgen(method, getter)]
    pub fn advance(this: &Glyph) -> f32;
    #[wasm_bindgen(method, getter)]
    pub fn width(this: &Glyph) -> usize;
    #[wasm_bindgen(method, getter)]
    pub fn coverage(this: &Glyph) -> Vec<u8>;
}

pub struct File {
    pub name: String,
    pub bytes: Vec<u8>,
}

pub enum PageEvent {
    Input(Event),
    Focus(bool),
    Files(Vec<File>),
    Link(String),
    Hangul(Vec<u8>),
    Error(String),
    LeftFullScreen,
    ContextLost,
    ContextRestored,
    ListWidgets,
}

/// The page's way into the event loop.
#[wasm_bindgen]
pub struct Inbox {
    proxy: EventLoopProxy<PageEvent>,
    files: Vec<File>,
}

impl Inbox {
    pub fn new(proxy: EventLoopProxy<PageEvent>) -> Self {
        Self { proxy, files: Vec::new() }
    }

    fn send(&self, event: PageEvent) {
        self.proxy.send_event(event).ok();
    }
}

#[wasm_bindgen]
impl Inbox {
    pub fn paste(&self, text: &str) {
        self.send(PageEvent::Input(Event::Paste(text.replace("\r\n", "\n"))));
    }

    #[wasm_bindgen(js_name = "type")]
    pub fn type_text(&self, text: String) {
        self.send(PageEvent::Input(Event::Text(text)));
    }

    /// An input method's text, which may still change unless it is finished.
    pub fn compose(&self, text: String, is_finished: bool) {
        let event = if is_finished {
            ImeEvent::Commit(text)
        } else {
            ImeEvent::Preedit { text, active_range_chars: None }
        };
        self.send(PageEvent::Input(Event::Ime(event)));
    }

    pub fn focus(&self, has_focus: bool) {
        self.send(PageEvent::Focus(has_focus));
    }

    #[wasm_bindgen(js_name = addFile)]
    pub fn add_file(&mut self, name: String, bytes: Vec<u8>) {
        self.files.push(File { name, bytes });
    }

    /// Opens the files that were added, together, since a scene may name a model.
    #[wasm_bindgen(js_name = openFiles)]
    pub fn open_files(&mut self) {
        let files = std::mem::take(&mut self.files);
        self.send(PageEvent::Files(files));
    }

    #[wasm_bindgen(js_name = openLink)]
    pub fn open_link(&self, fragment: String) {
        self.send(PageEvent::Link(fragment));
    }

    pub fn hangul(&self, font: Vec<u8>) {
        self.send(PageEvent::Hangul(font));
    }

    pub fn error(&self, message: String) {
        self.send(PageEvent::Error(message));
    }

    #[wasm_bindgen(js_name = leftFullScreen)]
    pub fn left_full_screen(&self) {
        self.send(PageEvent::LeftFullScreen);
    }

    #[wasm_bindgen(js_name = contextLost)]
    pub fn context_lost(&self) {
        self.send(PageEvent::ContextLost);
    }

    #[wasm_bindgen(js_name = contextRestored)]
    pub fn context_restored(&self) {
        self.send(PageEvent::ContextRestored);
    }

    /// Asks for the name and the place of everything on show, since a canvas tells a script nothing.
    #[wasm_bindgen(js_name = listWidgets)]
    pub fn list_widgets(&self) {
        self.send(PageEvent::ListWidgets);
    }
}
