//! The files that ordered diagrams can be written to.

use super::Diagram;
use crate::dump::dddmp::{self, Annotation, Labels, Mode};
use crate::dump::graph::Subject;
use crate::dump::picture;
use crate::dump::text::compose;
use crate::files::{Failure, Outcome, is_same_file};
use crate::kernel::Kind;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Outputs {
    /// Save the diagrams in the new order, in dddmp's text format
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
    /// Draw them for Graphviz
    #[arg(long, value_name = "FILE")]
    dot: Option<PathBuf>,
}

impl Outputs {
    pub fn spare(&self, input: &Path) -> Outcome<()> {
        if self.save.iter().chain(&self.dot).any(|output| is_same_file(input, output)) {
            return Err(Failure::new(format!(
                "{} is an input file; choose another name for the output",
                input.display()
            )));
        }
        Ok(())
    }

    pub fn write(&self, Diagram { dd, variable_names, roots, content, .. }: &Diagram) -> Outcome<()> {
        let (root_names, roots): (Vec<_>, Vec<_>) = roots.iter().cloned().unzip();
        if let Some(path) = &self.save {
            let labels = Labels { title: None, variables: variable_names, auxiliary: None, roots: &root_names };
            dddmp::save(path, |sink| dddmp::write(dd, *content, &roots, &labels, Mode::Text(Annotation::Index), sink))?;
        }
        if let Some(path) = &self.dot {
            dddmp::save(path, |sink| {
                let subject = Subject::new(dd, &roots, variable_names, &root_names)?;
                compose(sink, |out| picture::dot(&subject, Kind::Bdd, out))
            })?;
        }
        Ok(())
    }
}
