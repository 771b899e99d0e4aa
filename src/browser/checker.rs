//! Checking a text and its claims between keys, a finding at a time, since a worker has no second thread.

use std::time::Duration;

use crate::screen::{App, CheckFinding, CheckRequest};

/// A check that took no longer than this is made at every key. A slower one waits for a pause in the typing.
const QUICK: Duration = Duration::from_millis(30);
const PAUSE: Duration = Duration::from_millis(400);

#[derive(Default)]
pub struct Checker {
    request: Option<CheckRequest>,
    findings: Option<Box<dyn Iterator<Item = CheckFinding>>>,
    /// What the latest check has taken so far.
    spent: Duration,
}

impl Checker {
    /// Gives the time until it has more to do. `idle` is how long ago the last key came.
    pub fn serve(&mut self, app: &mut App, idle: Duration, clock: fn() -> Duration) -> Option<Duration> {
        if let Some(request) = app.check_request() {
            (self.request, self.findings) = (Some(request), None);
        }
        if !app.awaits_check() {
            return None;
        } else if self.spent > QUICK && idle < PAUSE {
            return Some(PAUSE - idle);
        }
        let start = clock();
        if let Some(request) = self.request.take() {
            self.findings = Some(Box::new(request.findings()));
            self.spent = Duration::ZERO;
        }
        for finding in self.findings.iter_mut().flatten() {
            app.checked(finding);
            if clock() - start > QUICK {
                break;
            }
        }
        self.spent += clock() - start;
        Some(Duration::ZERO).filter(|_| app.awaits_check() || app.has_work())
    }
}
