//! The messages between the coordinator of batches and its workers. No send relies on MPI to buffer it: a rank takes in
//! what comes while it waits for its own message to go.

use files::Failure;
use mpi::request::{Request, Scope, scope};
use mpi::topology::SimpleCommunicator;
use mpi::traits::{Communicator, Destination, Source};
use order_command::Cost;
use std::cell::RefCell;
use std::collections::VecDeque;
use std::time::{Duration, Instant};

pub const COORDINATOR: usize = 0;

/// MPI's own waiting would keep a core busy. A wait is made of naps once it has lasted longer than one.
const NAP: Duration = Duration::from_micros(300);

pub fn finish<'a, D: ?Sized, S: Scope<'a>>(mut request: Request<'a, D, S>, mut meanwhile: impl FnMut()) {
    let started = Instant::now();
    while let Err(pending) = request.test() {
        request = pending;
        meanwhile();
        if started.elapsed() < NAP { std::thread::yield_now() } else { std::thread::sleep(NAP / 4) }
    }
}

pub enum Message {
    Job(Vec<u8>),
    /// The largest size that is still of interest.
    Size(u32),
    Batches(Vec<usize>),
    Stop,
    /// The results are empty if the batch did not fit in memory.
    Finished(Cost, Vec<u8>),
    Stopped,
}

fn pack(numbers: impl IntoIterator<Item = u64>) -> Vec<u8> {
    numbers.into_iter().flat_map(u64::to_le_bytes).collect()
}

impl Message {
    fn encode(&self) -> (i32, Vec<u8>) {
        match self {
            Message::Job(bytes) => (0, bytes.clone()),
            Message::Size(size) => (1, pack([u64::from(*size)])),
            Message::Batches(batches) => (2, pack(batches.iter().map(|&batch| batch as u64))),
            Message::Stop => (3, Vec::new()),
            Message::Finished(cost, results) => {
                let numbers = [cost.batch as u64, cost.states, cost.processor_millis, cost.peak_bytes];
                (4, [&pack(numbers), &results[..]].concat())
            }
            Message::Stopped => (5, Vec::new()),
        }
    }

    fn decode(tag: i32, bytes: &[u8]) -> Option<Message> {
        let mut numbers = bytes.as_chunks().0.iter().map(|&number| u64::from_le_bytes(number));
        Some(match tag {
            0 => Message::Job(bytes.to_vec()),
            1 => Message::Size(numbers.next()? as u32),
            2 => Message::Batches(numbers.map(|batch| batch as usize).collect()),
            3 => Message::Stop,
            4 => Message::Finished(
                Cost {
                    batch: numbers.next()? as usize,
                    states: numbers.next()?,
                    processor_millis: numbers.next()?,
                    peak_bytes: numbers.next()?,
                    ..Cost::default()
                },
                bytes[4 * size_of::<u64>()..].to_vec(),
            ),
            5 => Message::Stopped,
            _ => return None,
        })
    }
}

pub struct Link {
    pub world: SimpleCommunicator,
    /// What has come during a send.
    inbox: RefCell<VecDeque<(usize, Message)>>,
}

impl Link {
    pub fn new() -> Link {
        Link { world: SimpleCommunicator::world(), inbox: RefCell::default() }
    }

    pub fn is_coordinator(&self) -> bool {
        self.world.rank() as usize == COORDINATOR
    }

    fn workers(&self) -> std::ops::Range<usize> {
        1..self.world.size() as usize
    }

    /// Every rank must ask.
    pub fn ranks_on_this_machine(&self) -> usize {
        self.world.split_shared(0).size() as usize
    }

    pub fn send(&self, rank: usize, message: &Message) {
        let (tag, bytes) = message.encode();
        let (receiver, take_in) =
            (self.world.process_at_rank(rank as i32), || self.inbox.borrow_mut().extend(self.receive()));
        scope(|scope| finish(receiver.immediate_send_with_tag(scope, &bytes[..], tag), take_in));
    }

    pub fn tell_workers(&self, message: &Message) {
        self.workers().for_each(|rank| self.send(rank, message));
    }

    /// A message and its sender, if one has come.
    pub fn poll(&self) -> Option<(usize, Message)> {
        self.inbox.borrow_mut().pop_front().or_else(|| self.receive())
    }

    fn receive(&self) -> Option<(usize, Message)> {
        // The first probe may only fetch the message.
        let probe = || self.world.any_process().immediate_probe();
        let status = probe().or_else(probe)?;
        let (bytes, _) = self.world.process_at_rank(status.source_rank()).receive_vec_with_tag(status.tag());
        let unknown = || self.abort(&Failure::new("the ranks run different versions"));
        Some((status.source_rank() as usize, Message::decode(status.tag(), &bytes).unwrap_or_else(unknown)))
    }

    pub fn nap(&self) {
        std::thread::sleep(NAP);
    }

    /// Stops the workers, and takes in whatever they still send.
    pub fn dismiss_workers(&self) {
        self.tell_workers(&Message::Stop);
        let mut running = self.workers().len();
        while running > 0 {
            match self.poll() {
                Some((_, Message::Stopped)) => running -= 1,
                Some(_) => {}
                None => self.nap(),
            }
        }
    }

    pub fn abort(&self, failure: &Failure) -> ! {
        eprintln!("rumen-mpi: rank {}: {failure}", self.world.rank());
        self.world.abort(1)
    }
}
