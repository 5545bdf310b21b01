//! The messages between the coordinator and its workers.

use cudd::files::Failure;
use mpi::topology::SimpleCommunicator;
use mpi::traits::{Communicator, Destination, Source};
use std::time::Duration;

pub const COORDINATOR: usize = 0;

/// MPI's own waiting would keep a core busy.
const NAP: Duration = Duration::from_micros(500);

/// What solving a batch took.
#[derive(Clone, Copy)]
pub struct Cost {
    pub batch: usize,
    pub states: u64,
    pub processor_millis: u64,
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
                (4, [&pack([cost.batch as u64, cost.states, cost.processor_millis]), &results[..]].concat())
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
                Cost { batch: numbers.next()? as usize, states: numbers.next()?, processor_millis: numbers.next()? },
                bytes[3 * size_of::<u64>()..].to_vec(),
            ),
            5 => Message::Stopped,
            _ => return None,
        })
    }
}

pub struct Link(SimpleCommunicator);

impl Link {
    pub fn new() -> Link {
        Link(SimpleCommunicator::world())
    }

    pub fn is_coordinator(&self) -> bool {
        self.0.rank() as usize == COORDINATOR
    }

    pub fn ranks(&self) -> usize {
        self.0.size() as usize
    }

    /// Every rank must ask.
    pub fn ranks_on_this_machine(&self) -> usize {
        self.0.split_shared(0).size() as usize
    }

    pub fn send(&self, rank: usize, message: &Message) {
        let (tag, bytes) = message.encode();
        self.0.process_at_rank(rank as i32).send_with_tag(&bytes[..], tag);
    }

    pub fn tell_workers(&self, message: &Message) {
        (1..self.ranks()).for_each(|rank| self.send(rank, message));
    }

    /// A message and its sender, if one has come.
    pub fn poll(&self) -> Option<(usize, Message)> {
        // The first probe may only fetch the message.
        let probe = || self.0.any_process().immediate_probe();
        let status = probe().or_else(probe)?;
        let (bytes, _) = self.0.process_at_rank(status.source_rank()).receive_vec_with_tag(status.tag());
        let unknown = || self.abort(&Failure::new("the ranks run different versions"));
        Some((status.source_rank() as usize, Message::decode(status.tag(), &bytes).unwrap_or_else(unknown)))
    }

    pub fn nap(&self) {
        std::thread::sleep(NAP);
    }

    /// Stops the workers, and takes in whatever they still send.
    pub fn dismiss_workers(&self) {
        self.tell_workers(&Message::Stop);
        let mut running = self.ranks() - 1;
        while running > 0 {
            match self.poll() {
                Some((_, Message::Stopped)) => running -= 1,
                Some(_) => {}
                None => self.nap(),
            }
        }
    }

    pub fn abort(&self, failure: &Failure) -> ! {
        eprintln!("rumen-mpi: rank {}: {failure}", self.0.rank());
        self.0.abort(1)
    }
}
