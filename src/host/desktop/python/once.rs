//! `--run`: records some frames of a program, and ends it.

use std::io::Write;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use super::process::{News, Process, explain_end};
use crate::watch::{Command, Event, Failure, Launch, Run, Waiting};

/// How long a frame may take while the program is at work. The first includes the imports.
const LONGEST_FRAME: Duration = Duration::from_secs(15);
/// A program that rests has stopped drawing after this long, or after three times its longest gap.
const SILENCE: Duration = Duration::from_millis(1500);

pub fn record(launch: &Launch, frames: u32) -> Result<Run, Failure> {
    let (sender, news) = mpsc::channel();
    let tell = move |news: News| _ = sender.send(news);
    let mut process =
        Process::start(launch, Some(frames), tell, |_| {}).map_err(|error| Failure::new(error, None))?;
    let mut run = Run::default();
    let mut count = 0;
    let mut patience = SILENCE;
    let mut last = Instant::now();
    while count < frames {
        match next(&process, &news, patience) {
            News::Event(Event::Input(prompt)) => {
                write!(std::io::stderr(), "{prompt}").ok();
                process.send(Command::Answer(std::io::stdin().lines().next().and_then(Result::ok)));
                last = Instant::now();
            }
            News::Event(Event::Waiting(waiting)) => {
                // The answer may have crossed with a frame.
                let has_stopped = count > 0 && !waiting.is_stuck && last.elapsed() > patience;
                if has_stopped || run.failure.is_some() && last.elapsed() > 2 * SILENCE {
                    break;
                }
                if last.elapsed() > LONGEST_FRAME {
                    run.take(Event::Failure(Failure::of_silence(&waiting, count > 0, LONGEST_FRAME)));
                    break;
                }
            }
            News::Event(event) => {
                if matches!(event, Event::Frame(_) | Event::SameFrame(_)) {
                    patience = patience.max(if count == 0 { SILENCE } else { last.elapsed() * 3 });
                    last = Instant::now();
                    count += 1;
                }
                run.take(event);
            }
            News::Closed => {
                explain_end(process.finish(), count > 0)
                    .into_iter()
                    .for_each(|end| run.take(Event::Failure(end)));
                break;
            }
        }
    }
    match run.failure.take_if(|_| count == 0) {
        Some(failure) => Err(failure),
        None => Ok(run),
    }
}

/// After a silence it asks where the program is. One that cannot even answer is stuck in a library.
fn next(process: &Process, news: &Receiver<News>, patience: Duration) -> News {
    let asked = |_| {
        process.send(Command::Where(()));
        news.recv_timeout(SILENCE)
    };
    news.recv_timeout(patience).or_else(asked).unwrap_or(News::Event(Event::Waiting(Waiting::UNANSWERED)))
}
