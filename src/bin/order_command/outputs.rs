//! The files that ordered diagrams can be written to.

use super::diagram::Diagram;
use super::order_file::OrderFile;
use files::{Outcome, spare_inputs};
use formats::dddmp::{self, Annotation, Labels, Mode};
use formats::graph::Subject;
use formats::picture;
use formats::text::{compose, save};
use kernel::Kind;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Outputs {
    /// Save the diagrams in the new order, in dddmp's text format
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
    /// Draw them for Graphviz
    #[arg(long, value_name = "FILE")]
    dot: Option<PathBuf>,
    /// Write the order, one name on each line from the top down
    #[arg(long, value_name = "FILE")]
    write_order: Option<PathBuf>,
}

impl Outputs {
    pub fn spare(&self, input: &PathBuf) -> Outcome<()> {
        spare_inputs([input].into_iter(), self.save.iter().chain(&self.dot).chain(&self.write_order))
    }

    pub fn write(&self, diagram: &Diagram) -> Outcome<()> {
        let Diagram { dd, variable_names, roots, content, .. } = diagram;
        self.write_order.iter().try_for_each(|path| OrderFile::write(path, &diagram.order()))?;
        // The limit was for finding the order, which must not be lost to it now.
        dd.maxmemhard.set(usize::MAX);
        let (root_names, roots): (Vec<_>, Vec<_>) = roots.iter().cloned().unzip();
        if let Some(path) = &self.save {
            let labels = Labels { title: None, variables: variable_names, auxiliary: None, roots: &root_names };
            save(path, |sink| dddmp::write(dd, *content, &roots, &labels, Mode::Text(Annotation::Index), sink))?;
        }
        if let Some(path) = &self.dot {
            save(path, |sink| {
                let subject = Subject::new(dd, &roots, variable_names, &root_names)?;
                compose(sink, |out| picture::dot(&subject, Kind::Bdd, out))
            })?;
        }
        Ok(())
    }
}
