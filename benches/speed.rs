//! `cargo bench --features bench`, on Linux with Xvfb and xdotool. The measuring is in `src/bench`.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    frustum_lab::bench::run(env!("CARGO_BIN_EXE_frustum-lab"))
}
