fn main() -> std::process::ExitCode {
    frustum_lab::run()
}
