//! Where each motion goes, and the jobs that get there.

use super::job::{CompareJob, Job};
use super::search::{Direction, Search, StopCondition};
use super::{Author, BreakpointId, ConditionResult, Debugger, Grain, Lifetime, Motion, Notice};
use crate::base::{Paused, Slice};
use crate::history::Snapshot;

impl Debugger {
    pub(super) fn begin(&mut self, motion: Motion, count: u64, author: Author) {
        use Direction::{Backward, Forward};
        let now = &self.moment.now;
        let search = |condition, direction, count| {
            Job::Search(Box::new(Search::new(condition, direction, count, now, &self.breakpoints)))
        };
        let position = self.comparison.as_ref().map(|comparison| comparison.position);
        self.job = match (motion, position) {
            _ if count == 0 => None,
            (Motion::Step, Some(position)) => {
                Some(Job::Compare(CompareJob::Align(position.saturating_add(count))))
            }
            (Motion::Back, Some(position)) => {
                Some(Job::Compare(CompareJob::Align(position.saturating_sub(count))))
            }
            (Motion::Step, _) if self.grain == Grain::Machine => {
                Some(Job::Seek(now.step().saturating_add(count)))
            }
            (Motion::Back, _) if self.grain == Grain::Machine => {
                Some(Job::Seek(now.step().saturating_sub(count)))
            }
            (Motion::Step, _) => Some(search(StopCondition::Grain(self.grain), Forward, count)),
            (Motion::Back, _) => Some(search(StopCondition::Grain(self.grain), Backward, count)),
            (Motion::Continue, _) if self.breakpoints.active(author).next().is_none() => Some(self.to_end()),
            (Motion::ReverseContinue, _) if self.breakpoints.active(author).next().is_none() => {
                Some(Job::Seek(0))
            }
            (Motion::Continue, _) => Some(search(StopCondition::Breakpoint(author), Forward, count)),
            (Motion::ReverseContinue, _) => Some(search(StopCondition::Breakpoint(author), Backward, count)),
            _ => {
                let job = structural(motion, now, |depth, direction| {
                    search(StopCondition::Depth(depth), direction, 1)
                });
                self.repeat = job.as_ref().and((count > 1).then_some((motion, count - 1)));
                self.notice = job.is_none().then_some(Notice::NoCall);
                job
            }
        };
        let is_backward = matches!(
            motion,
            Motion::Back | Motion::ReverseNext | Motion::ReverseFinish | Motion::ReverseContinue
        );
        let at_edge = if is_backward { position.unwrap_or(now.step()) == 0 } else { self.is_at_end() };
        if at_edge {
            (self.job, self.repeat) = (None, None);
            self.notice = Some(if is_backward { Notice::AtStart } else { Notice::AtEnd });
        }
    }

    pub(super) fn to_end(&self) -> Job {
        if self.comparison.is_some() { Job::Compare(CompareJob::ToEnd) } else { Job::Seek(u64::MAX) }
    }

    /// Works on the current job, and gives the one that follows it.
    pub(super) fn resume(&mut self, job: &mut Job, slice: &Slice) -> Result<Option<Job>, Paused> {
        match job {
            Job::Seek(step) => {
                let (from, moment) = (self.moment.step(), self.history.moment_at(*step, slice)?);
                let hit = self
                    .stopped_for
                    .map(|author| self.breakpoints.hit(author, &moment.now, moment.rule(), slice));
                let hit = hit.transpose()?.flatten();
                (self.moment, self.frame, self.stopped_for) = (moment, None, None);
                if let Some(comparison) = &mut self.comparison {
                    comparison.position = self.moment.now.reductions();
                }
                self.arrived(*step, hit);
                if let Some((motion, count)) = self.repeat.take().filter(|_| self.moment.step() != from) {
                    self.begin(motion, count, Author::User);
                    slice.is_spent_after(1);
                }
                Ok(self.job.take())
            }
            Job::Search(search) => {
                let found = search.resume(&mut self.history, &self.breakpoints, slice)?;
                let (edge, none) = match search.direction {
                    Direction::Forward => (u64::MAX, Notice::OutOfHitsAhead(search.found())),
                    Direction::Backward => (0, Notice::OutOfHitsBehind(search.found())),
                };
                if let StopCondition::Breakpoint(author) = search.condition {
                    self.stopped_for = found.and(Some(author));
                    self.notice = found.is_none().then_some(none);
                }
                Ok(Some(Job::Seek(found.unwrap_or(edge))))
            }
            Job::Eval { text, evaluation } => {
                let halt = evaluation.finish(slice)?;
                let answer = self.point().answer(evaluation, halt);
                self.notice = Some(Notice::Evaluated(text.clone(), answer));
                Ok(None)
            }
            Job::Compare(job) => self.resume_comparing(*job, slice),
        }
    }

    fn arrived(&mut self, wanted: u64, hit: Option<(BreakpointId, ConditionResult)>) {
        let ended = self.breakpoints.expire(hit.map(|(id, _)| id));
        match hit {
            Some((id, ConditionResult::Holds)) if ended == Some(Lifetime::OneHit) => {
                self.notice = Some(Notice::HitOnce(id))
            }
            Some(_) if ended == Some(Lifetime::OneRun) => {}
            Some((id, ConditionResult::Undecided)) => self.notice = Some(Notice::Undecided(id)),
            Some((id, _)) => self.notice = Some(Notice::Hit(id)),
            None if self.asked_for.take() == Some(wanted) && wanted > self.moment.step() => {
                self.notice = Some(Notice::RunIsShorter)
            }
            None => {}
        }
    }
}

/// `next`, `finish` and their reverses. There is no job if there is no call to finish.
fn structural(motion: Motion, now: &Snapshot, search: impl Fn(usize, Direction) -> Job) -> Option<Job> {
    let Some((machine, state)) = now.on_machine() else {
        // The other engines have no calls, so these go by how deep the redex or the sub-action lies.
        let outward = matches!(motion, Motion::Finish | Motion::ReverseFinish);
        let forward = matches!(motion, Motion::Next | Motion::Finish);
        let direction = if forward { Direction::Forward } else { Direction::Backward };
        return Some(search(now.depth().checked_sub(outward.into())?, direction));
    };
    let call = || state.current_call(&machine.program);
    Some(match (motion, state.value()) {
        (Motion::Next, None) => search(state.kont.depth(), Direction::Forward),
        (Motion::Next, Some(_)) => Job::Seek(state.step + 1),
        (Motion::ReverseNext, None) => Job::Seek(state.step.saturating_sub(1)),
        (Motion::ReverseNext, Some(_)) => {
            Job::Seek(state.kont.top().map_or(state.task_start, |frame| frame.created_at))
        }
        (Motion::Finish, _) => search(state.depth_on_return(call()?), Direction::Forward),
        _ => Job::Seek(call()?.step() - 1),
    })
}
