//! What all ranks do together in a search or an exact search by layers.

use crate::link::{Link, finish};
use files::Failure;
use mpi::Count;
use mpi::datatype::{Partition, PartitionMut};
use mpi::request::scope;
use mpi::traits::{Communicator, CommunicatorCollectives};
use order_command::Cluster;

impl Link {
    /// The counts and the starts of parts that lie back to back.
    fn layout(&self, lengths: &[u64]) -> (Vec<Count>, Vec<Count>) {
        if lengths.iter().sum::<u64>() > Count::MAX as u64 {
            self.abort(&Failure::new("a layer is too large for one message; use more ranks"));
        }
        let counts: Vec<_> = lengths.iter().map(|&length| length as Count).collect();
        let starts = counts.iter().scan(0, |end, count| Some(std::mem::replace(end, *end + count))).collect();
        (counts, starts)
    }
}

impl Cluster for Link {
    fn rank(&self) -> usize {
        self.world.rank() as usize
    }

    fn ranks(&self) -> usize {
        self.world.size() as usize
    }

    fn gather_all(&self, own: &[u64]) -> Vec<Vec<u64>> {
        let (length, mut lengths) = (own.len() as u64, vec![0u64; self.ranks()]);
        scope(|scope| finish(self.world.immediate_all_gather_into(scope, &length, &mut lengths[..]), || ()));
        let ((counts, starts), mut words) = (self.layout(&lengths), vec![0u64; lengths.iter().sum::<u64>() as usize]);
        let mut parts = PartitionMut::new(&mut words[..], &counts[..], &starts[..]);
        scope(|scope| finish(self.world.immediate_all_gather_varcount_into(scope, own, &mut parts), || ()));
        starts.iter().zip(&counts).map(|(&start, &count)| words[start as usize..][..count as usize].to_vec()).collect()
    }

    fn exchange(&self, mut outgoing: Vec<Vec<u64>>) -> Vec<u64> {
        // Open MPI 4.1 can hang after an exchange in which some rank had nothing to send or receive.
        outgoing.iter_mut().for_each(|words| words.push(0));
        let lengths: Vec<_> = outgoing.iter().map(|words| words.len() as u64).collect();
        let mut incoming = vec![0u64; self.ranks()];
        scope(|scope| finish(self.world.immediate_all_to_all_into(scope, &lengths[..], &mut incoming[..]), || ()));
        let mut sent = Vec::with_capacity(lengths.iter().sum::<u64>() as usize);
        outgoing.into_iter().for_each(|words| sent.extend(words));
        let mut received = vec![0u64; incoming.iter().sum::<u64>() as usize];
        let [(sent_counts, sent_starts), (counts, starts)] = [&lengths, &incoming].map(|lengths| self.layout(lengths));
        let sent_parts = Partition::new(&sent[..], sent_counts, sent_starts);
        let mut parts = PartitionMut::new(&mut received[..], &counts[..], &starts[..]);
        scope(|scope| finish(self.world.immediate_all_to_all_varcount_into(scope, &sent_parts, &mut parts), || ()));
        let mut len = 0;
        for (&start, &count) in starts.iter().zip(&counts) {
            received.copy_within(start as usize..(start + count - 1) as usize, len);
            len += count as usize - 1;
        }
        received.truncate(len);
        received
    }
}
