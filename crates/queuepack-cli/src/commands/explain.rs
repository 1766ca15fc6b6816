//! `explain`: the editorial method on the user's own queue, told from the method's own run.

use std::cmp::Reverse;
use std::io::{self, Write};
use std::mem::discriminant;

use queuepack::{Decision, Walkthrough};

use super::{best_plan, only_job, open};
use crate::args::{ExplainArgs, Options};
use crate::job::Job;
use crate::message::{Failure, Result, failure};
use crate::problem::FileBins;
use crate::save::Output;
use crate::words::counted;
use crate::write::text::{self, Palette, aligned};

/// The tables have a column for each item, and this many fit a wide terminal.
const MAX_ITEMS: usize = 20;
const THE_PROBLEM: &str = "\
Items wait in a queue, and bins come one after another. Any item may be skipped, but none may overtake.
How many items can the bins carry?";

pub fn run(ExplainArgs { file, start, options }: ExplainArgs) -> Result<()> {
    let settings = &Options::from(options).plain_settings()?;
    let (jobs, sink) = open(file.as_deref(), settings, FileBins::Limit)?;
    let job = only_job(jobs)?;
    let items = job.problem.len();
    if items > MAX_ITEMS {
        return Err(failure!(
            "explain shows at most {MAX_ITEMS} items, or its tables could not be read; there are {items}"
        ).help("queuepack plan takes a queue of any length"));
    } else if let Some(start) = start.filter(|&start| start > items) {
        return Err(failure!("--start is {start}, but the queue has {}", counted(items, "item")));
    } else if job.problem.size_scale().is_rounded() {
        return Err(Failure::new("explain shows only exact sizes: give them fewer digits"));
    }
    let run =
        Walkthrough::new(&job.problem).map_err(|error| failure!("cannot explain this: {error}"))?;
    let lesson = Lesson { job: &job, run, items, palette: Palette::new(sink.takes_colour()) };
    let plan = best_plan(&job, settings)?;
    sink.write(|out| {
        lesson.problem(out)?;
        if items > 0 {
            lesson.heap(out, start.map_or_else(|| lesson.liveliest_start(), |start| start - 1))?;
            lesson.one_bin_table(out)?;
            lesson.best_table(out)?;
        }
        lesson.cuts(out)?;
        let text =
            "This is what queuepack plan gives. Where plans tie, it may not have the cuts above.";
        lesson.heading(out, "The plan", text)?;
        text::plan(out, &job, &plan, None, lesson.palette)?;
        let (answer, strong) = (lesson.run.best(items, lesson.run.bins()), lesson.palette.strong);
        writeln!(out, "\n{strong}The answer is {answer}.{strong:#}")
    })
}

struct Lesson<'a> {
    job: &'a Job,
    run: Walkthrough,
    items: usize,
    palette: Palette,
}

fn row(first: impl ToString, rest: impl Iterator<Item = String>) -> Vec<String> {
    std::iter::once(first.to_string()).chain(rest).collect()
}

impl Lesson<'_> {
    fn show(&self, units: u64) -> String {
        self.job.size_notation.show_exactly(self.job.space(units), self.job.size_places)
    }

    fn show_all(&self, sizes: &[u64]) -> String {
        if sizes.is_empty() {
            "empty".to_owned()
        } else {
            sizes.iter().map(|&size| self.show(size)).collect::<Vec<_>>().join(" ")
        }
    }

    fn heading(&self, out: &mut Output, title: &str, text: &str) -> io::Result<()> {
        let strong = self.palette.strong;
        writeln!(out, "\n{strong}{title}{strong:#}\n{text}\n")
    }

    fn problem(&self, out: &mut Output) -> io::Result<()> {
        writeln!(out, "{THE_PROBLEM}\n")?;
        let fleet = self.job.problem.fleet();
        let bins = fleet
            .bins()
            .map_or("any number of bins".to_owned(), |bins| counted(bins as usize, "bin"));
        writeln!(
            out,
            "{}, and {bins} of capacity {}.\n",
            counted(self.items, "item"),
            self.show(fleet.capacities()[0])
        )?;
        let sizes = row("size", (0..self.items).map(|item| self.job.show_size(item)));
        aligned(
            out,
            &[row("item", (1..=self.items).map(|item| item.to_string())), sizes],
            self.palette,
        )
    }

    /// The first start from which the heap makes the most kinds of decision.
    fn liveliest_start(&self) -> usize {
        let kinds = |start| {
            self.run
                .decisions(start)
                .iter()
                .map(discriminant)
                .collect::<std::collections::HashSet<_>>()
                .len()
        };
        (0..self.items).max_by_key(|&start| (kinds(start), Reverse(start))).unwrap_or(0)
    }

    /// The sizes aboard after each decision from `start` on, largest first.
    fn heaps(&self, start: usize) -> impl Iterator<Item = (Decision, Vec<u64>)> {
        let mut heap: Vec<u64> = Vec::new();
        self.run.decisions(start).into_iter().zip(start..).map(move |(decision, item)| {
            if let Decision::Replace(_) = decision {
                heap.remove(0);
            }
            heap.extend(self.job.problem.size(item).filter(|_| decision != Decision::Skip));
            heap.sort_by_key(|&size| Reverse(size));
            (decision, heap.clone())
        })
    }

    fn heap(&self, out: &mut Output, start: usize) -> io::Result<()> {
        let text = "One bin takes the most from a range if it takes the smallest. A max-heap holds them.\n\
                    An item that fits is added. One that does not replaces the largest, if it is smaller.";
        self.heading(
            out,
            &format!("Step 1. Filling one bin, starting from item {}", start + 1),
            text,
        )?;
        let mut table =
            vec![["item", "size", "decision", "count", "load", "heap"].map(str::to_owned).to_vec()];
        for ((decision, heap), item) in self.heaps(start).zip(start..) {
            let decision = match decision {
                Decision::Add => "add".to_owned(),
                Decision::Replace(size) => format!("replace {}", self.show(size)),
                Decision::Skip => "skip".to_owned(),
            };
            let count = self.run.one_bin(start..item + 1).to_string();
            let cells = [
                self.job.show_size(item),
                decision,
                count,
                self.show(heap.iter().sum()),
                self.show_all(&heap),
            ];
            table.push(row(item + 1, cells.into_iter()));
        }
        aligned(out, &table, self.palette)
    }

    fn one_bin_table(&self, out: &mut Output) -> io::Result<()> {
        let text = "one_bin(a, b) is the most of the items a to b that fit one bin. Each row is a run of\n\
                    step 1 from another start. Brackets mark the cells that step 4 uses.";
        self.heading(out, "Step 2. The one-bin table", text)?;
        let ranges = self.run.ranges();
        let cell = |range: std::ops::Range<usize>| match range.is_empty() {
            true => String::new(),
            false => marked(self.run.one_bin(range.clone()), ranges.contains(&range)),
        };
        let rows = (0..self.items)
            .map(|start| row(start + 1, (1..=self.items).map(|end| cell(start..end))));
        let heading = row("a \\ b", (1..=self.items).map(|end| marked(end, false)));
        aligned(out, &std::iter::once(heading).chain(rows).collect::<Vec<_>>(), self.palette)
    }

    fn best_table(&self, out: &mut Output) -> io::Result<()> {
        let text = "best(i, m) is the most of the first i items that m bins carry. The last bin takes the\n\
                    items after some cut k, and the other bins do their best with the first k:\n\
                    best(i, m) = max over k of best(k, m - 1) + one_bin(k + 1, i).";
        self.heading(out, "Step 3. The best for each fleet", text)?;
        let ranges = self.run.ranges();
        let cell = |end, bins: usize| {
            marked(
                self.run.best(end, bins),
                ranges.get(bins - 1).is_some_and(|range| range.end == end),
            )
        };
        let rows = (1..=self.run.bins())
            .map(|bins| row(bins, (0..=self.items).map(|end| cell(end, bins))));
        let heading = row("m \\ i", (0..=self.items).map(|end| marked(end, false)));
        aligned(out, &std::iter::once(heading).chain(rows).collect::<Vec<_>>(), self.palette)
    }

    fn cuts(&self, out: &mut Output) -> io::Result<()> {
        let ranges = self.run.ranges();
        if !ranges.is_empty() {
            let spare =
                if ranges.len() < self.run.bins() { " Further bins add nothing." } else { "" };
            self.heading(
                out,
                "Step 4. The cuts",
                &format!("Walk back from the end, and ask which cut gave each best.{spare}"),
            )?;
        }
        for (bin, range) in ranges.iter().enumerate().rev() {
            let (cut, end, bins) = (range.start, range.end, bin + 1);
            let (before, count) = (self.run.best(cut, bin), self.run.one_bin(range.clone()));
            let sum = format!(
                "best({cut}, {bin}) + one_bin({}, {end}) = {before} + {count} = {}",
                cut + 1,
                before + count
            );
            let heap =
                self.heaps(cut).nth(range.len() - 1).map(|(_, heap)| heap).unwrap_or_default();
            writeln!(out, "best({end}, {bins}) = {sum}")?;
            writeln!(
                out,
                "    so bin {bins} draws on items {} to {end}, and takes the sizes {}",
                cut + 1,
                self.show_all(&heap)
            )?;
        }
        Ok(())
    }
}

fn marked(number: usize, is_on_path: bool) -> String {
    if is_on_path { format!("[{number}]") } else { format!(" {number} ") }
}
