//! One list of numbers for each net, all in one array.

use super::netlist::Netlist;

#[derive(Clone, Default)]
pub struct Lists {
    ends: Vec<u32>,
    items: Vec<u32>,
}

impl Lists {
    /// `pairs` gives (list, item), and is called twice. Items keep their order.
    pub fn new<I: Iterator<Item = (usize, usize)>>(count: usize, pairs: impl Fn() -> I) -> Lists {
        let mut ends = vec![0u32; count + 2];
        pairs().for_each(|(list, _)| ends[list + 2] += 1);
        (1..ends.len()).for_each(|i| ends[i] += ends[i - 1]);
        let mut items = vec![0; ends[count + 1] as usize];
        pairs().for_each(|(list, item)| {
            items[ends[list + 1] as usize] = item as u32;
            ends[list + 1] += 1;
        });
        Lists { ends, items }
    }

    /// The instances at each of `count` nets, each once.
    pub fn of_instances(netlist: &Netlist, count: usize) -> Lists {
        let of_instance = |instance| {
            let nets = netlist.nets_of(instance);
            (0..nets.len()).filter(|&i| !nets[..i].contains(&nets[i])).map(move |i| (nets[i] as usize, instance))
        };
        Lists::new(count, || (0..netlist.instance_count()).flat_map(of_instance))
    }

    /// Adds empty lists, up to `count`.
    pub fn grow(&mut self, count: usize) {
        self.ends.resize(self.ends.len().max(count + 2), self.items.len() as u32);
    }

    /// The positions of a list's items among all items. They index arrays that have an entry for each item.
    #[inline]
    pub fn places(&self, list: usize) -> std::ops::Range<usize> {
        self.ends[list] as usize..self.ends[list + 1] as usize
    }

    #[inline]
    pub fn of(&self, list: usize) -> impl ExactSizeIterator<Item = usize> + DoubleEndedIterator + Clone {
        self.items[self.places(list)].iter().map(|&item| item as usize)
    }

    /// Replaces a list by one of the same length.
    #[inline]
    pub fn set(&mut self, list: usize, items: &[usize]) {
        self.places(list).zip(items).for_each(|(place, &item)| self.items[place] = item as u32);
    }

    #[inline]
    pub fn total(&self) -> usize {
        self.items.len()
    }
}
