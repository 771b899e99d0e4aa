//! Job control and termination, which only Unix has.

#[cfg(not(unix))]
use {super::tty::Terminal, std::io};

#[cfg(unix)]
pub use unix::Signals;

#[cfg(unix)]
mod unix {
    use std::io;
    use std::sync::Arc;
    use std::sync::atomic::{AtomicBool, Ordering};

    use signal_hook::consts::{SIGCONT, SIGINT, SIGQUIT, SIGSTOP, SIGTERM, SIGTSTP};
    use signal_hook::low_level::{emulate_default_handler, raise};

    use crate::terminal::tty::{Terminal, give_back};

    pub struct Signals {
        pending: signal_hook::iterator::Signals,
        /// While it is set, Ctrl-Z stops this process along with the program that has the terminal.
        is_lent: Arc<AtomicBool>,
    }

    impl Signals {
        pub fn new() -> io::Result<Signals> {
            let is_lent = Arc::new(AtomicBool::new(false));
            signal_hook::flag::register_conditional_default(SIGTSTP, is_lent.clone())?;
            let pending = signal_hook::iterator::Signals::new([SIGTERM, SIGINT, SIGQUIT, SIGTSTP, SIGCONT])?;
            Ok(Signals { pending, is_lent })
        }

        /// Acts on those that have come, and says whether the screen must be drawn again.
        pub fn handle(&mut self, terminal: &mut Terminal) -> io::Result<bool> {
            let pending: Vec<i32> = self.pending.pending().collect();
            for &signal in &pending {
                match signal {
                    SIGTSTP => Signals::suspend(terminal)?,
                    SIGCONT => terminal.lend(|| ())?,
                    _ => {
                        give_back();
                        emulate_default_handler(signal)?;
                    }
                }
            }
            Ok(!pending.is_empty())
        }

        /// Lends the terminal to another program. The signals that its keys send are meant for it alone.
        pub fn lend<T>(&mut self, terminal: &mut Terminal, program: impl FnOnce() -> T) -> io::Result<T> {
            self.is_lent.store(true, Ordering::SeqCst);
            let outcome = terminal.lend(program);
            self.is_lent.store(false, Ordering::SeqCst);
            if self.pending.pending().collect::<Vec<_>>().contains(&SIGTERM) {
                raise(SIGTERM)?;
            }
            outcome
        }

        pub fn suspend(terminal: &mut Terminal) -> io::Result<()> {
            terminal.lend(|| raise(SIGSTOP))?
        }
    }
}

/// Other platforms have no job control, and end the process without a signal.
#[cfg(not(unix))]
pub struct Signals;

#[cfg(not(unix))]
impl Signals {
    pub fn new() -> io::Result<Signals> {
        Ok(Signals)
    }

    pub fn handle(&mut self, _: &mut Terminal) -> io::Result<bool> {
        Ok(false)
    }

    pub fn lend<T>(&mut self, terminal: &mut Terminal, program: impl FnOnce() -> T) -> io::Result<T> {
        terminal.lend(program)
    }

    pub fn suspend(_: &mut Terminal) -> io::Result<()> {
        Ok(())
    }
}
