//! From raw options to [`Settings`]. Contradictions are refused before any input is waited for.

use queuepack::{Decimal, Padding};

use super::groups::{FleetOptions, ListOptions};
use super::{Options, format};
use crate::message::{Failure, Result, failure};
use crate::quantity::{DecimalMark, Fault, Kind, Notation, Quantity, spellings_of_vague};
use crate::read::formats::pattern;
use crate::settings::{
    Bins, CAPACITIES, Clock, Form, Format, Goal, Limit, ListSettings, Page, Role, Settings, Spread,
};
use crate::words::quoted;

impl Options {
    pub fn settings(&self, format: Option<Format>) -> Result<Settings> {
        self.settings_for(format, Spread::Boarding)
    }

    pub(super) fn settings_for(&self, format: Option<Format>, spread: Spread) -> Result<Settings> {
        let goal = self.goal()?;
        let judge_form = self.judge_form(goal, spread)?;
        let limits = self.limits()?;
        let bins = self.bins(judge_form.is_none(), self.bin_count(&limits)?)?;
        let format = format::choose(format, self.queue.output.as_deref())?;
        Ok(Settings {
            judge_form,
            case: self.queue.case,
            list: self.list(&bins, goal, limits, format)?,
            bins,
            goal,
            priority_word: self.rank.priority.clone().filter(|it| it == "first" || it == "last"),
            cutoff: self.rank.cutoff,
            spread,
            oversize_alone: self.split.oversize_alone,
            is_padded: self.split.padded,
            bin_names: self.names.first_bin.clone(),
            page: Page::default(),
            at_least: None,
            method: self.solving.method,
            budget: self.solving.budget,
            is_strict: self.queue.strict,
            skips_oversize: false,
            cleans: false,
            output: self.queue.output.clone(),
            format,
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

    fn judge_form(&self, goal: Goal, spread: Spread) -> Result<Option<Form>> {
        let has_capacity = !self.queue.fleet.capacity.is_empty();
        let only_encoding =
            ListOptions { encoding: self.queue.list.encoding, ..ListOptions::default() };
        let named = [&self.goal.value, &self.goal.keep, &self.rules.together];
        let has_list_options = self.queue.list != only_encoding
            || named.iter().any(|it| it.is_some())
            || goal == Goal::HighestFirst
            || self.split.names_a_column();
        let form = match self.queue.from {
            Some(form @ (Form::Buses | Form::Usaco | Form::Uva)) => form,
            _ if has_capacity || spread == Spread::Split => return Ok(None),
            None if !has_list_options => Form::Buses,
            _ => return Err(Failure::new("a list needs --capacity").help(CAPACITIES)),
        };
        if has_list_options {
            return Err(Failure::new("options for columns and cells apply only to --from list"));
        }
        Ok(Some(form))
    }

    fn bins(&self, is_list: bool, count: Option<u64>) -> Result<Bins> {
        let texts = &self.queue.fleet.capacity;
        let mut notation = Notation::Plain;
        // Without a capacity, a least load says how loads are written.
        let least = self.split.min_load.iter().filter(|_| texts.is_empty());
        let loads =
            texts.iter().map(|it| ("--capacity", it)).chain(least.map(|it| ("--min-load", it)));
        for (name, text) in loads {
            if notation == Notation::Plain {
                notation = self.quantity(name, text)?.notation;
            }
        }
        let extras = self.queue.fleet.extras();
        // Without a capacity, any other amount of space can say what kind the sizes are.
        for (name, text) in extras.iter().filter(|_| is_list && texts.is_empty()) {
            if let Some(text) = text.as_ref().filter(|_| notation == Notation::Plain) {
                notation = Notation::usual_for(self.quantity(name, text)?.kind());
            }
        }
        let space = |name, text: &String| self.space(name, text, notation.kind());
        let [gap, round_up, overhead] =
            extras.map(|(name, text)| text.as_ref().map(|text| space(name, text)).transpose());
        let padding = Padding::new(round_up?, overhead?.unwrap_or_default())
            .map_err(|error| failure!("--round-up: {error}"))?;
        let capacities = texts.iter().map(|text| space("--capacity", text));
        Ok(Bins {
            count,
            capacities: capacities.collect::<Result<_>>()?,
            min_load: self.split.min_load.as_ref().map(|it| space("--min-load", it)).transpose()?,
            gap: gap?.unwrap_or_default(),
            padding,
            max_items: self.rules.max_items,
            notation,
        })
    }

    fn list(
        &self,
        bins: &Bins,
        goal: Goal,
        limits: Vec<Limit>,
        format: Format,
    ) -> Result<ListSettings> {
        let list = &self.queue.list;
        let is_known = !bins.capacities.is_empty()
            || bins.min_load > Some(Decimal::ZERO)
            || bins.notation != Notation::Plain;
        let kind = is_known.then(|| bins.notation.kind());
        let unit_kind = list.size_unit.map(|unit| unit.kind());
        if let Some((kind, unit_kind)) = kind.zip(unit_kind).filter(|(a, b)| a != b) {
            return Err(failure!(
                "by --size-unit each size is {unit_kind}, but the capacity is {kind}"
            )
            .help("give the capacity a unit too, as in -c 45:00 or -c 700MB"));
        }
        let priority = self.rank.priority.clone().filter(|_| goal == Goal::HighestFirst);
        if list.starts.is_some() && list.ends.is_none() && list.until.is_none() {
            return Err(Failure::new("--starts does not say where the last item ends").help(
                "give that with --until, as in --until 45:10, or name a column with --ends",
            ));
        }
        let fleet = &self.queue.fleet;
        let spaces =
            fleet.extras().into_iter().filter_map(|(name, text)| Some((name, text.as_ref()?)));
        let mut spacing = Decimal::ZERO;
        for (name, text) in spaces.clone() {
            spacing = spacing.max(self.quantity(name, text)?.amount);
        }
        let least = self.split.min_load.iter().map(|text| ("--min-load", text));
        let clocks = (fleet.capacity.iter().map(|text| ("-c", text)).chain(least).chain(spaces))
            .filter_map(|(name, text)| Clock::new(format!("{name} "), text, name == "-c"));
        let named = [
            (Role::Size, &list.size),
            (Role::Starts, &list.starts),
            (Role::Ends, &list.ends),
            (Role::Label, &list.label),
            (Role::Value, &self.goal.value),
            (Role::Keep, &self.goal.keep),
            (Role::Together, &self.rules.together),
            (Role::Priority, &priority),
            (Role::BreakAt, &self.split.break_at),
            (Role::PreferBreakAt, &self.split.prefer_break_at),
            (Role::EndAt, &self.split.end_at),
            (Role::BreakCost, &self.split.break_cost),
        ];
        let columns = named.into_iter().filter_map(|(role, name)| Some((role, name.clone()?)));
        let limited = (0..).zip(&limits).map(|(at, it)| (Role::Limit(at), it.column.clone()));
        Ok(ListSettings {
            format: self.queue.from,
            pattern: list.pattern.as_deref().map(pattern::compile).transpose()?,
            kind: kind.or(unit_kind),
            columns: columns.chain(limited).collect(),
            limits,
            origin: list.origin.clone(),
            until: list.until.clone(),
            spacing,
            clocks: clocks.collect(),
            capacity: bins.capacities.iter().max().copied(),
            size_unit: list.size_unit,
            times: list.times,
            skip_missing: list.skip_missing,
            skip_totals: list.skip_totals,
            keep_totals: list.keep_totals,
            hidden: list.hidden,
            follows_links: list.follow_links,
            is_for_copying: format == Format::Names,
            sheet: list.sheet.clone(),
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
            failure!("{name} {text} is {}, but the bins' capacity is {kind}", quantity.kind())
                .help("give them the same kind of unit, as in -c 45:00 --gap 2s")
        })
    }

    pub(super) fn quantity(&self, name: &str, text: &str) -> Result<Quantity> {
        quantity(name, text, self.queue.list.decimal)
    }
}

impl FleetOptions {
    fn extras(&self) -> [(&'static str, &Option<String>); 3] {
        [("--gap", &self.gap), ("--round-up", &self.round_up), ("--overhead", &self.overhead)]
    }
}

/// The amount that an option gives.
pub(super) fn quantity(name: &str, text: &str, mark: Option<DecimalMark>) -> Result<Quantity> {
    let mark = mark.or(text.contains('.').then_some(DecimalMark::Point));
    Quantity::parse(text.trim(), mark).map_err(|fault| {
        let failure = failure!("{name}: {} {fault}", quoted(text));
        let (whole, fraction) = (text.replace(',', ""), text.replace(',', "."));
        match fault {
            Fault::VagueUnit => failure.help_if_any(spellings_of_vague(text.trim(), mark)),
            Fault::Ambiguous => failure.help(format!("write {whole} or {fraction}")),
            _ => failure.help_if_any(fault.advice()),
        }
    })
}
