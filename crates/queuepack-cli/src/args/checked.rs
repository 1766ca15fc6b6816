//! From raw options to [`Settings`]. Contradictions are refused before any input is waited for.

use queuepack::Decimal;

use super::{Form, ListOptions, Options, PlanOptions, format};
use crate::message::{Failure, Result};
use crate::quantity::{DecimalMark, Fault, Kind, Notation, Quantity, spellings_of_vague};
use crate::settings::{Bins, Format, JudgeForm, ListFormat, ListSettings, Role, Settings, Target};
use crate::words::quoted;

impl PlanOptions {
    pub fn settings(&self, options: &Options, format: Option<Format>) -> Result<Settings> {
        let mut settings = options.settings(format)?;
        if let Some(text) = &self.at_least {
            let quantity = options.quantity("--at-least", text)?;
            settings.at_least = Some(Target { text: text.clone(), quantity });
        }
        Ok(settings)
    }
}

impl Options {
    pub fn settings(&self, format: Option<Format>) -> Result<Settings> {
        let judge_form = self.judge_form()?;
        let bins = self.bins()?;
        Ok(Settings {
            judge_form,
            case: self.case,
            list: self.list(&bins)?,
            bins,
            at_least: None,
            method: self.solving.method,
            budget: self.solving.budget,
            output: self.output.clone(),
            format: format::choose(format, self.output.as_deref())?,
        })
    }

    /// For the commands that have no `--format`. A number will pass for JSON or a table.
    pub fn plain_settings(&self) -> Result<Settings> {
        let settings = self.settings(None)?;
        if matches!(settings.format, Format::Svg | Format::M3u) {
            return Err(Failure::new("this command writes no picture and no playlist")
                .help("use queuepack plan"));
        }
        Ok(settings)
    }

    fn judge_form(&self) -> Result<Option<JudgeForm>> {
        let has_capacity = !self.fleet.capacity.is_empty();
        let only_encoding = ListOptions { encoding: self.list.encoding, ..ListOptions::default() };
        let has_list_options = self.list != only_encoding;
        let form = match self.from {
            Some(Form::Buses) => JudgeForm::Buses,
            Some(Form::Usaco) => JudgeForm::Usaco,
            Some(Form::Uva) => JudgeForm::Uva,
            _ if has_capacity => return Ok(None),
            None if !has_list_options => JudgeForm::Buses,
            _ => {
                return Err(Failure::new("a list needs --capacity")
                    .help("for example -c 300, -c 45:00 or -c 4.7GB"));
            }
        };
        if has_list_options {
            return Err(Failure::new("options for columns and cells apply only to --from list"));
        }
        Ok(Some(form))
    }

    fn bins(&self) -> Result<Bins> {
        let (texts, count) = (&self.fleet.capacity, self.fleet.bins);
        if let Some(count) = count.filter(|&count| texts.len() > 1 && count > texts.len() as u64) {
            let cause =
                format!("--bins is {count}, but --capacity lists only {} bins", texts.len());
            return Err(Failure::new(cause));
        }
        let mut notation = Notation::Plain;
        for text in texts {
            if notation == Notation::Plain {
                notation = self.quantity("--capacity", text)?.notation;
            }
        }
        let space = |name, text: &String| self.space(name, text, notation.kind());
        Ok(Bins {
            count,
            capacities: texts
                .iter()
                .map(|text| space("--capacity", text))
                .collect::<Result<_>>()?,
            gap: self.fleet.gap.as_ref().map_or(Ok(Decimal::ZERO), |text| space("--gap", text))?,
            max_items: self.fleet.max_items,
            notation,
        })
    }

    fn list(&self, bins: &Bins) -> Result<ListSettings> {
        let list = &self.list;
        let kind = (!bins.capacities.is_empty()).then(|| bins.notation.kind());
        let unit_kind = list.size_unit.map(|unit| unit.kind());
        if let Some((kind, unit_kind)) = kind.zip(unit_kind).filter(|(a, b)| a != b) {
            let cause =
                format!("by --size-unit each size is {unit_kind}, but the capacity is {kind}");
            return Err(Failure::new(cause)
                .help("give the capacity a unit too, as in -c 45:00 or -c 700MB"));
        }
        let named = [
            (Role::Size, &list.size),
            (Role::Label, &list.label),
            (Role::Value, &list.value),
            (Role::Keep, &list.keep),
        ];
        let columns = named.into_iter().filter_map(|(role, name)| Some((role, name.clone()?)));
        Ok(ListSettings {
            format: self.from.and_then(list_format),
            kind: kind.or(unit_kind),
            columns: columns.collect(),
            size_unit: list.size_unit,
            skip_missing: list.skip_missing,
            header: list.header,
            delimiter: list.delimiter,
            decimal: list.decimal,
            encoding: list.encoding,
        })
    }

    /// An option's amount of space, which must be of the capacity's `kind`.
    fn space(&self, name: &str, text: &str, kind: Kind) -> Result<Decimal> {
        let quantity = self.quantity(name, text)?;
        quantity.measured_as(kind).ok_or_else(|| {
            let cause =
                format!("{name} {text} is {}, but the bins' capacity is {kind}", quantity.kind());
            Failure::new(cause).help("give them the same kind of unit, as in -c 45:00 --gap 2s")
        })
    }

    fn quantity(&self, name: &str, text: &str) -> Result<Quantity> {
        let mark = self.list.decimal.or(text.contains('.').then_some(DecimalMark::Point));
        Quantity::parse(text.trim(), mark).map_err(|fault| {
            let failure = Failure::new(format!("{name}: {} {fault}", quoted(text)));
            match fault {
                Fault::VagueUnit => failure.help_if_any(spellings_of_vague(text.trim(), mark)),
                _ => failure.help_if_any(fault.advice()),
            }
        })
    }
}

fn list_format(form: Form) -> Option<ListFormat> {
    match form {
        Form::Buses | Form::Usaco | Form::Uva => None,
        Form::List => Some(ListFormat::Text),
    }
}
