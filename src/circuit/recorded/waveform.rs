//! Opening a recording, whose format is told by its content.

use super::fst::{self, Fst};
use super::player::Player;
use super::vcd::Vcd;
use super::{Bit, Listener, Signals};
use files::{Outcome, Stream, Warnings, Words};
use std::path::Path;

/// An open VCD or FST file whose header has been read.
pub struct Waveform {
    signals: Signals,
    body: Body,
}

enum Body {
    Vcd(Box<Vcd>),
    Fst(Box<Fst>),
}

pub(super) enum Opened {
    Waveform(Box<Waveform>),
    /// SAIF, if it is a recording at all.
    Other(Box<Words>),
}

impl Opened {
    pub fn new(path: &Path, warnings: &mut Warnings) -> Outcome<Opened> {
        let (stream, mut signals) = (Stream::open(path)?, Signals::default());
        let body = if fst::is_fst(stream.head()) {
            Body::Fst(Box::new(Fst::open(path, stream, &mut signals, warnings)?))
        } else {
            let mut words = Words::new(stream)?;
            if words.peek()? != Some(b'$') {
                return Ok(Opened::Other(Box::new(words)));
            }
            Body::Vcd(Box::new(Vcd::open(words, &mut signals, warnings)?))
        };
        Ok(Opened::Waveform(Box::new(Waveform { signals, body })))
    }
}

impl Waveform {
    pub fn open(path: &Path, warnings: &mut Warnings) -> Outcome<Waveform> {
        match Opened::new(path, warnings)? {
            Opened::Waveform(waveform) => Ok(*waveform),
            Opened::Other(mut words) => {
                let cause = match words.peek()? {
                    Some(b'(' | b'/') => "SAIF holds no waveforms; this needs VCD or FST",
                    _ => "this is neither VCD nor FST",
                };
                Err(words.fail(cause))
            }
        }
    }

    pub fn signals(&self) -> &Signals {
        &self.signals
    }

    /// Streams the changes of the `wanted` bits, which the listener knows by their positions in that list.
    pub fn play(self, wanted: &[Bit], listener: &mut impl Listener, warnings: &mut Warnings) -> Outcome<()> {
        drop(self.signals);
        match self.body {
            Body::Vcd(vcd) => {
                let player = Player::new(vcd.code_count(), wanted, listener);
                vcd.play(player, warnings)
            }
            Body::Fst(fst) => {
                let player = Player::new(fst.code_count(), wanted, listener);
                fst.play(player)
            }
        }
    }
}
