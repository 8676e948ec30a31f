//! The tasks that are wanted, who waits for each, and which are ready. Knows no processes.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use spinode_syntax::{Fingerprint, Task};

use crate::cache::Cache;
use crate::failure::skipped;
use crate::{Budget, Outcome, Update};

pub(crate) type Key = (Fingerprint, Budget);
pub(crate) type Listener = Arc<dyn Fn(Update) + Send + Sync>;

/// When a task may start.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pace {
    /// Beside slow tasks, though they keep every core busy.
    Eager,
    /// Once a core is free.
    Patient,
}

/// An outcome on its way to those who wait for it.
#[derive(Clone)]
pub(crate) struct Finding {
    pub outcome: Arc<Outcome>,
    /// Roughly its size in memory, if it is worth keeping.
    pub weight: Option<usize>,
}

impl Finding {
    /// `bytes` is the size of its message, of which a formula takes many times as much in memory.
    pub fn new(outcome: Outcome, bytes: usize) -> Self {
        Self { outcome: Arc::new(outcome), weight: Some(512 + 20 * bytes) }
    }
}

struct Entry {
    task: Task,
    pace: Pace,
    /// Its place in the queue.
    number: u64,
    listeners: Vec<(u64, Listener)>,
    /// The entries that wait for this check.
    dependents: Vec<Key>,
    /// How many of its dependencies have passed their check.
    checked: usize,
    interim: Option<Arc<Outcome>>,
    running: bool,
}

pub(crate) struct Board {
    entries: HashMap<Key, Entry>,
    /// The entries that are ready to run, by pace.
    queues: [BTreeMap<u64, Key>; 2],
    cache: Cache<Key, Arc<Outcome>>,
    counter: u64,
    /// To be delivered once the lock is released.
    pub news: Vec<(Listener, Update)>,
}

enum Step {
    /// Go on to the entry's next dependency.
    Advance(Key),
    /// The dependency that the entry waited for has been checked.
    Checked(Key, Finding),
    Finish(Key, Finding),
}

impl Board {
    pub fn new(cache_bytes: usize) -> Self {
        let (entries, queues, cache) =
            (HashMap::new(), Default::default(), Cache::new(cache_bytes));
        Self { entries, queues, cache, counter: 0, news: Vec::new() }
    }

    pub fn cached(&mut self, key: &Key) -> Option<Arc<Outcome>> {
        self.cache.get(key)
    }

    /// Returns the number by which the listener can be withdrawn.
    pub fn submit(&mut self, task: &Task, budget: Budget, pace: Pace, listener: Listener) -> u64 {
        let key = (task.fingerprint(), budget);
        self.counter += 1;
        let number = self.counter;
        if let Some(outcome) = self.cache.get(&key) {
            self.news.push((listener, Update::Final(outcome)));
            return number;
        }
        let mut steps = Vec::new();
        let entry = self.entry(key, task, pace, &mut steps);
        entry.listeners.push((number, listener.clone()));
        let interim = entry.interim.clone();
        self.news.extend(interim.map(|outcome| (listener, Update::Interim(outcome))));
        self.take(steps);
        number
    }

    fn entry(&mut self, key: Key, task: &Task, pace: Pace, steps: &mut Vec<Step>) -> &mut Entry {
        self.entries.entry(key).or_insert_with(|| {
            steps.push(Step::Advance(key));
            self.counter += 1;
            Entry {
                task: task.clone(),
                pace,
                number: self.counter,
                listeners: Vec::new(),
                dependents: Vec::new(),
                checked: 0,
                interim: None,
                running: false,
            }
        })
    }

    /// A list rather than recursion, as a chain of declarations may be long.
    fn take(&mut self, mut steps: Vec<Step>) {
        while let Some(step) = steps.pop() {
            match step {
                Step::Advance(key) => self.advance(key, &mut steps),
                Step::Checked(key, check) => {
                    let Some(entry) = self.entries.get_mut(&key) else { continue };
                    let skip = skipped(&entry.task.dependencies()[entry.checked], &check.outcome);
                    entry.checked += 1;
                    steps.push(skip.map_or(Step::Advance(key), |outcome| {
                        Step::Finish(key, Finding { outcome: Arc::new(outcome), ..check })
                    }));
                }
                Step::Finish(key, finding) => {
                    if let Some(weight) = finding.weight {
                        self.cache.insert(key, finding.outcome.clone(), weight);
                    }
                    let Some(entry) = self.entries.remove(&key) else { continue };
                    let tell = |(_, listener)| (listener, Update::Final(finding.outcome.clone()));
                    self.news.extend(entry.listeners.into_iter().map(tell));
                    steps.extend(
                        entry.dependents.iter().map(|&d| Step::Checked(d, finding.clone())),
                    );
                }
            }
        }
    }

    fn advance(&mut self, key: Key, steps: &mut Vec<Step>) {
        let Some(entry) = self.entries.get(&key) else { return };
        let Some(check) = entry.next_check().cloned() else {
            self.queues[entry.pace as usize].insert(entry.number, key);
            return;
        };
        let (check_key, pace) = ((check.fingerprint(), key.1), entry.pace);
        match self.cache.get(&check_key) {
            Some(outcome) => steps.push(Step::Checked(key, Finding { outcome, weight: Some(512) })),
            None => self.entry(check_key, &check, pace, steps).dependents.push(key),
        }
    }

    /// Returns the listener, to be dropped once the lock is released.
    pub fn withdraw(&mut self, key: Key, number: u64) -> Option<Listener> {
        let listeners = &mut self.entries.get_mut(&key)?.listeners;
        let (_, listener) = listeners.remove(listeners.iter().position(|(n, _)| *n == number)?);
        self.sweep(key);
        Some(listener)
    }

    /// Removes an entry that nobody waits for, and so on down the checks that it waited for.
    fn sweep(&mut self, mut key: Key) -> Option<()> {
        loop {
            self.entries.get(&key).filter(|entry| !entry.is_wanted() && !entry.running)?;
            let entry = self.entries.remove(&key)?;
            self.queues[entry.pace as usize].remove(&entry.number);
            let check = (entry.next_check()?.fingerprint(), key.1);
            self.entries.get_mut(&check)?.dependents.retain(|dependent| *dependent != key);
            key = check;
        }
    }

    pub fn is_wanted(&self, key: &Key) -> bool {
        self.entries.get(key).is_some_and(Entry::is_wanted)
    }

    pub fn has_ready(&self, pace: Pace) -> bool {
        !self.queues[pace as usize].is_empty()
    }

    pub fn start(&mut self, pace: Pace) -> Option<(Key, Task)> {
        let (_, key) = self.queues[pace as usize].pop_first()?;
        let entry = self.entries.get_mut(&key)?;
        entry.running = true;
        Some((key, entry.task.clone()))
    }

    pub fn interim(&mut self, key: Key, outcome: &Arc<Outcome>) {
        let Some(entry) = self.entries.get_mut(&key) else { return };
        entry.interim = Some(outcome.clone());
        let tell =
            |(_, listener): &(_, Listener)| (listener.clone(), Update::Interim(outcome.clone()));
        self.news.extend(entry.listeners.iter().map(tell));
    }

    pub fn finish(&mut self, key: Key, finding: Finding) {
        self.take(vec![Step::Finish(key, finding)]);
    }

    /// Takes back a task that was stopped. If it is still wanted it starts again.
    pub fn stopped(&mut self, key: Key, pace: Pace) {
        let Some(entry) = self.entries.get_mut(&key) else { return };
        (entry.running, entry.pace) = (false, pace);
        self.queues[pace as usize].insert(entry.number, key);
        self.sweep(key);
    }
}

impl Entry {
    fn is_wanted(&self) -> bool {
        !self.listeners.is_empty() || !self.dependents.is_empty()
    }

    fn next_check(&self) -> Option<&Task> {
        self.task.dependencies().get(self.checked)?.declaration.check.as_ref()
    }
}
