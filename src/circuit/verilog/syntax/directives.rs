//! Compiler directives: the conditions of `ifdef`, and those that mean nothing to a netlist.

use super::scanner::{Scanner, Token};
use files::Outcome;

/// What a directive leaves for its reader to do.
pub enum Directive<'a> {
    Done,
    /// A macro's name and text.
    Define(&'a str, &'a str),
    Undefine(&'a str),
    /// A condition asked for this macro, which the file has not defined.
    Undefined(&'a str),
    /// The token after `include`.
    Include(Token<'a>),
    UnconnectedDrive,
    /// A macro's name, or an unknown directive's.
    Other(&'a str),
}

#[derive(Default)]
pub struct Conditions {
    defined: hashbrown::HashSet<String>,
    /// For each open `ifdef`: whether this branch is read, and whether any was.
    open: Vec<(bool, bool)>,
}

impl Conditions {
    #[inline]
    pub fn is_active(&self) -> bool {
        self.open.last().is_none_or(|condition| condition.0)
    }

    /// Takes the arguments of `directive`, a token without its backquote, from the scanner.
    pub fn obey<'a>(&mut self, directive: &'a str, scanner: &mut Scanner<'a>) -> Outcome<Directive<'a>> {
        match directive {
            "ifdef" | "ifndef" | "elsif" | "else" | "endif" => return self.branch(directive, scanner),
            _ if !self.is_active() => {}
            "define" => {
                let name = scanner.scan()?;
                self.defined.insert(name.into());
                return Ok(Directive::Define(name, scanner.macro_text()));
            }
            "undef" => {
                let name = scanner.scan()?;
                self.defined.remove(name);
                scanner.skip_line();
                return Ok(Directive::Undefine(name));
            }
            "include" => return scanner.scan().map(Directive::Include),
            "unconnected_drive" => {
                scanner.skip_line();
                return Ok(Directive::UnconnectedDrive);
            }
            "begin_keywords" => _ = scanner.scan()?,
            "timescale"
            | "default_nettype"
            | "line"
            | "pragma"
            | "default_decay_time"
            | "default_trireg_strength"
            | "uselib" => _ = scanner.skip_line(),
            "celldefine"
            | "endcelldefine"
            | "resetall"
            | "nounconnected_drive"
            | "end_keywords"
            | "suppress_faults"
            | "nosuppress_faults"
            | "enable_portfaults"
            | "disable_portfaults"
            | "delay_mode_distributed"
            | "delay_mode_path"
            | "delay_mode_unit"
            | "delay_mode_zero"
            | "accelerate"
            | "noaccelerate"
            | "autoexpand_vectornets"
            | "expand_vectornets"
            | "noexpand_vectornets"
            | "remove_gatenames"
            | "noremove_gatenames"
            | "remove_netnames"
            | "noremove_netnames"
            | "protect"
            | "endprotect" => {}
            _ => return Ok(Directive::Other(directive)),
        }
        Ok(Directive::Done)
    }

    fn branch<'a>(&mut self, directive: &'a str, scanner: &mut Scanner<'a>) -> Outcome<Directive<'a>> {
        let is_settled = match directive {
            "ifdef" | "ifndef" => !self.is_active(),
            _ => {
                let unopened = || scanner.source.fail_near(directive, format!("`{directive} without `ifdef"));
                self.open.pop().ok_or_else(unopened)?.1
            }
        };
        match directive {
            "endif" => {}
            "else" => self.open.push((!is_settled, true)),
            _ => {
                let name = scanner.scan()?;
                let is_defined = self.defined.contains(name);
                let holds = is_defined != (directive == "ifndef");
                self.open.push((holds && !is_settled, holds || is_settled));
                if !is_defined && !is_settled {
                    return Ok(Directive::Undefined(name));
                }
            }
        }
        Ok(Directive::Done)
    }
}
