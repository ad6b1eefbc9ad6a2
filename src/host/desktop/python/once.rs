//! `--run`: records some frames of a program, and ends it.

use std::io::Write;
use std::sync::mpsc;
use std::time::{Duration, Instant};

use super::process::{News, Process, explain_end};
use crate::support::text::MEGABYTE;
use crate::watch::{Command, Event, Failure, Launch, Run};

/// How long the first frame may take, which includes the imports.
const FIRST_FRAME: Duration = Duration::from_secs(15);
/// A program has stopped drawing after this long, or after three times its longest gap between frames.
const SILENCE: Duration = Duration::from_millis(1500);
const MAX_OUTPUT: usize = MEGABYTE as usize;

pub fn record(launch: &Launch, frames: u32) -> Result<Run, Failure> {
    let (sender, news) = mpsc::channel();
    let tell = move |news: News| _ = sender.send(news);
    let mut printed = 0;
    let print = move |bytes: &[u8]| {
        let room = MAX_OUTPUT.checked_sub(printed);
        printed += bytes.len();
        let Some(room) = room else { return };
        let mut out = std::io::stderr();
        out.write_all(&bytes[..room.min(bytes.len())]).ok();
        if printed > MAX_OUTPUT {
            writeln!(out, "\nnote: the program has printed 1 MB; the rest is left out").ok();
        }
    };
    let mut process =
        Process::start(launch, Some(frames), tell, print).map_err(|error| Failure::new(error, None))?;
    let mut run = Run::default();
    let mut count = 0;
    let mut patience = FIRST_FRAME;
    let mut last = Instant::now();
    while count < frames {
        match news.recv_timeout(patience.saturating_sub(last.elapsed())) {
            Ok(News::Event(Event::Input(prompt))) => {
                write!(std::io::stderr(), "{prompt}").ok();
                process.send(Command::Answer(std::io::stdin().lines().next().and_then(Result::ok)));
                last = Instant::now();
            }
            Ok(News::Event(event)) => {
                if matches!(event, Event::Frame(_) | Event::SameFrame(_)) {
                    patience = if count == 0 {
                        SILENCE.max(last.elapsed())
                    } else {
                        patience.max(last.elapsed() * 3)
                    };
                    last = Instant::now();
                    count += 1;
                }
                run.take(event);
            }
            Ok(News::Closed) => {
                run.failure = run.failure.take().or(explain_end(process.finish(), count > 0));
                break;
            }
            Err(_) if count > 0 || run.failure.is_some() => break,
            Err(_) => {
                process.send(Command::Where(()));
                let waiting =
                    std::iter::from_fn(|| news.recv_timeout(SILENCE).ok()).find_map(|news| match news {
                        News::Event(Event::Waiting { place, has_drawn }) => Some((place, has_drawn)),
                        _ => None,
                    });
                let (place, has_drawn) = waiting.unwrap_or_default();
                return Err(Failure::of_silence(place, has_drawn, FIRST_FRAME.as_secs()));
            }
        }
    }
    match run.failure.take_if(|_| count == 0) {
        Some(failure) => Err(failure),
        None => Ok(run),
    }
}
