//! Checking the text of the editor in a thread of its own, so that no key waits for it.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::Duration;

use crate::screen::{App, Check, CheckRequest};

/// A check that takes no longer than this is shown in the same frame as the key that caused it.
const PATIENCE: Duration = Duration::from_millis(10);

pub struct Checker {
    requests: Sender<CheckRequest>,
    checks: Receiver<Check>,
    is_busy: bool,
}

impl Checker {
    /// There is none if the system gives no thread. Its thread ends when it is dropped.
    pub fn start() -> Option<Checker> {
        let ((requests, inbox), (outbox, checks)) = (mpsc::channel::<CheckRequest>(), mpsc::channel());
        let work = move || inbox.into_iter().try_for_each(|request| outbox.send(request.answer()).ok());
        std::thread::Builder::new().spawn(work).ok().map(|_| Checker { requests, checks, is_busy: false })
    }

    pub fn is_busy(&self) -> bool {
        self.is_busy
    }

    /// One text at a time, so those that are typed over meanwhile are never checked.
    pub fn serve(&mut self, app: &mut App) {
        self.deliver(app, Duration::ZERO);
        if !self.is_busy
            && let Some(request) = app.check_request()
        {
            self.is_busy = self.requests.send(request).is_ok();
            self.deliver(app, PATIENCE);
        }
    }

    fn deliver(&mut self, app: &mut App, patience: Duration) {
        let answer = self.checks.recv_timeout(patience);
        self.is_busy &= matches!(answer, Err(RecvTimeoutError::Timeout));
        answer.into_iter().for_each(|check| app.checked(check));
    }
}
