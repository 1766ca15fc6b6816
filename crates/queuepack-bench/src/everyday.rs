//! The section on everyday questions.

use std::io::{self, Write};

use crate::Result;
use crate::bench::Bench;
use crate::question::{Goal, Question};
use crate::report::{heading, percent, row, status, time};
use crate::target::Target;

const QUESTIONS: u32 = 600;
const QUICK_SECONDS: f64 = 0.1;
const SLOW_SECONDS: f64 = 1.0;

struct Outcome {
    goal: Goal,
    seconds: f64,
    /// By what share a `bounded` plan may fall short.
    shortfall: Option<f64>,
    /// Whether the answer is that the must-keep items do not fit.
    has_no_plan: bool,
}

impl Outcome {
    fn is_proven_quickly(&self) -> bool {
        self.shortfall.is_none() && self.seconds <= QUICK_SECONDS
    }

    fn is_slow(&self) -> bool {
        self.seconds > SLOW_SECONDS
    }
}

pub fn everyday(bench: &Bench) -> Result<Vec<Target>> {
    let (mut outcomes, mut notes) = (Vec::new(), String::new());
    for number in 1..=QUESTIONS {
        let question = Question::numbered(number);
        let outcome = ask(bench, &question).map_err(|why| format!("question {number}: {why}"))?;
        if outcome.is_slow() || outcome.shortfall.is_some() {
            let (Question { subject, options, .. }, time) = (&question, time(outcome.seconds));
            let status = status(outcome.shortfall);
            notes += &format!("- Question {number}, {subject}, `{options}`: {time}, {status}\n");
        }
        outcomes.push(outcome);
    }

    print_table(&outcomes);
    let without_plan = outcomes.iter().filter(|outcome| outcome.has_no_plan).count();
    println!(
        "\nFor {without_plan} questions, the proven answer is that no plan keeps all it must."
    );
    if !notes.is_empty() {
        print!("These were slow or bounded, and `--question N` prints each:\n\n{notes}");
    }

    let share = |test: fn(&Outcome) -> bool| {
        outcomes.iter().filter(|outcome| test(outcome)).count() as f64 / outcomes.len() as f64
    };
    let (slow, quick) = (share(Outcome::is_slow), share(Outcome::is_proven_quickly));
    let seconds = outcomes.iter().map(|outcome| outcome.seconds);
    let fills = outcomes.iter().filter(|it| it.goal == Goal::Fill).filter_map(|it| it.shortfall);
    Ok(vec![
        Target::at_most("The everyday fill farthest from its bound", fills, 1e-5, percent),
        Target::at_most("The slowest everyday question", seconds, 3.0, time),
        Target::at_most("Everyday questions over 1 s", [slow], 0.01, percent),
        Target::at_least("Everyday questions proven within 0.1 s", quick, 0.93, percent),
    ])
}

fn ask(bench: &Bench, question: &Question) -> Result<Outcome> {
    bench.set_input(&question.list)?;
    let task = bench.queuepack(&format!("plan {} --format json", question.options));
    let mut run = task.run_accepting_no_plan()?;
    // A second run keeps a busy moment from failing a target.
    if run.seconds > QUICK_SECONDS {
        run.seconds = run.seconds.min(task.run_accepting_no_plan()?.seconds);
    }
    let has_no_plan = run.output.is_empty();
    if has_no_plan && !question.options.contains("--keep") {
        return Err("there is no plan, though nothing must be kept".into());
    }
    let shortfall = if has_no_plan { None } else { run.shortfall()? };
    Ok(Outcome { goal: question.goal, seconds: run.seconds, shortfall, has_no_plan })
}

fn print_table(outcomes: &[Outcome]) {
    heading(&[
        "Goal",
        "Questions",
        "Median",
        "Slowest",
        "Proven within 0.1 s",
        "Over 1 s",
        "Bounded",
        "Farthest from its bound",
    ]);
    for goal in Goal::ALL {
        let mut asked: Vec<&Outcome> = outcomes.iter().filter(|it| it.goal == goal).collect();
        asked.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
        let count = |test: fn(&Outcome) -> bool| asked.iter().filter(|it| test(it)).count();
        let farthest = asked.iter().filter_map(|it| it.shortfall).reduce(f64::max);
        let cells = [
            asked.len().to_string(),
            time(asked[asked.len() / 2].seconds),
            time(asked[asked.len() - 1].seconds),
            count(Outcome::is_proven_quickly).to_string(),
            count(Outcome::is_slow).to_string(),
            count(|it| it.shortfall.is_some()).to_string(),
            farthest.map_or("none".to_owned(), percent),
        ];
        row(&format!("{goal:?}"), cells);
    }
}

/// Prints a question, so that it can be asked again by hand.
pub fn show(number: &str) -> Result<()> {
    let number = number.parse().map_err(|_| format!("`{number}` is not a question's number"))?;
    let Question { list, options, .. } = Question::numbered(number);
    eprintln!("{options}");
    Ok(io::stdout().write_all(list.as_bytes())?)
}
