//! The benchmark. It prints ratios to baselines that it measures in the same run.
//! `docs/performance.md` has the method and the figures.

mod baseline;
mod desktop;
mod drawing;
mod immediate;
mod watch;
mod window;

use std::time::Instant;

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

/// Runs the parts that the arguments name, or all of them. `program` is the app's executable.
pub fn run(program: &str) -> Outcome<()> {
    let wanted: Vec<String> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with("--")).collect();
    let is_wanted = |part: &str| wanted.is_empty() || wanted.iter().any(|name| name == part);
    if wanted == [baseline::ARGUMENT] {
        return baseline::open_window();
    }
    if is_wanted("lab") {
        drawing::lab_style()?;
    }
    if is_wanted("growth") {
        drawing::growth()?;
    }
    if is_wanted("window") {
        window::compare(program)?;
    }
    if is_wanted("memory") {
        window::memory(program)?;
    }
    if is_wanted("recording") {
        watch::recording(program)?;
    }
    if is_wanted("million") {
        watch::million(program)?;
    }
    Ok(())
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// The median milliseconds of at least five runs and at least a second, after one to warm up.
fn time(mut work: impl FnMut(u32) -> Outcome<()>) -> Outcome<f64> {
    work(0)?;
    let mut times = Vec::new();
    let start = Instant::now();
    while times.len() < 5 || start.elapsed().as_secs() < 1 {
        let began = Instant::now();
        work(times.len() as u32 + 1)?;
        times.push(began.elapsed().as_secs_f64() * 1e3);
    }
    Ok(median(times))
}
