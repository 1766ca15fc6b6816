//! The options that lay out a page to hand on, and the checks on them.

use clap::Args;

use super::format::names_many_files;
use crate::message::{Failure, Result};
use crate::settings::{Format, Page, Settings};

#[derive(Args)]
pub struct PageOptions {
    /// Give one line for each bin, with its first and last item
    #[arg(long)]
    brief: bool,
    /// Head a text or a picture with this, in place of the summary
    #[arg(long, value_name = "TEXT", hide_short_help = true)]
    title: Option<String>,
    /// Remove the files that continue this run's series of {bin} from an earlier run
    #[arg(long, hide_short_help = true)]
    clean: bool,
}

impl PageOptions {
    pub fn added_to(self, settings: Settings) -> Result<Settings> {
        let is_for_people = matches!(settings.format, Format::Text | Format::Svg);
        let is_a_table = matches!(settings.format, Format::Csv | Format::Tsv);
        let has_many_files = settings.output.as_deref().is_some_and(names_many_files);
        if self.brief && (has_many_files || !is_for_people && !is_a_table) {
            return Err(Failure::new("--brief makes one page of text, svg, csv or tsv"));
        } else if self.title.is_some() && !is_for_people {
            return Err(Failure::new("--title heads only a text or a picture"));
        }
        Ok(Settings {
            page: Page { is_brief: self.brief, title: self.title },
            cleans: self.clean,
            ..settings
        })
    }
}
