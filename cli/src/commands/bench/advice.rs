//! Which table and driver to use, and why.

use super::results::{DriverRow, LL_TABLE, Recommendation, Summary, TableRow, counted};

/// A driver with this share of the best throughput is as fast, whatever the spread.
const TIE: f64 = 0.9;

/// A driver that has accepted all inputs.
#[derive(Clone, Copy)]
struct Finisher<'r> {
    row: &'r DriverRow,
    speed: Summary,
    conflicts: usize,
    states: usize,
}

impl Finisher<'_> {
    /// `lr` drops actions at each conflict, and a few inputs cannot show that none is needed.
    fn is_safe(&self) -> bool {
        self.row.driver != "lr" || self.conflicts == 0
    }

    fn name(&self) -> String {
        format!("{} on {}", self.row.driver, self.row.table)
    }
}

/// Of the safe drivers that are as fast as any, the one with the plainest table.
pub(super) fn recommend(tables: &[TableRow], drivers: &[DriverRow]) -> Option<Recommendation> {
    let finishers = drivers.iter().filter_map(|row| {
        let table = tables.iter().find(|table| table.table == row.table);
        let conflicts = table.and_then(TableRow::conflicts).unwrap_or(0);
        let states = table.and_then(|table| table.states).unwrap_or(usize::MAX);
        Some(Finisher { row, speed: row.tokens_per_second?, conflicts, states })
    });
    let (safe, risky): (Vec<_>, Vec<_>) = finishers.partition(Finisher::is_safe);
    let field = if safe.is_empty() { &risky } else { &safe };
    let best = fastest(field)?;
    let close = field.iter().filter(|it| !is_faster(&best, it));
    let chosen = *close.min_by_key(|it| (it.conflicts, it.states, it.row.table != "lalr"))?;

    let mut reason = format!("{} {}", verdict(&chosen), speed(&chosen, &best));
    if let Some(rival) = fastest(&risky).filter(|rival| is_faster(rival, &chosen)) {
        let (name, factor) = (rival.name(), rival.speed.median / chosen.speed.median);
        reason += &format!(
            " {name} is {factor:.1} times as fast and accepts these inputs, but settles {} as Yacc \
             does; `spinney fuzz` looks for sentences that this loses.",
            counted(rival.conflicts, "conflict")
        );
    }
    let DriverRow { table, driver, .. } = chosen.row;
    let flags = match &**table {
        LL_TABLE => format!("--driver {driver}"),
        _ => format!("--table {table} --driver {driver}"),
    };
    Some(Recommendation { table: table.clone(), driver, flags, reason })
}

fn fastest<'r>(field: &[Finisher<'r>]) -> Option<Finisher<'r>> {
    field.iter().copied().max_by(|one, other| one.speed.median.total_cmp(&other.speed.median))
}

/// By more than noise.
fn is_faster(one: &Finisher<'_>, other: &Finisher<'_>) -> bool {
    other.speed.median < TIE * one.speed.median && other.speed.high < one.speed.low
}

fn verdict(chosen: &Finisher<'_>) -> String {
    let (table, conflicts) = (&chosen.row.table, counted(chosen.conflicts, "conflict"));
    match (chosen.row.driver, chosen.conflicts) {
        ("ll", _) => "The grammar is LL(1).".into(),
        (_, 0) => format!("The {table} table has no conflict."),
        ("lr", _) => format!(
            "No glr driver got through the inputs. The {table} table has {conflicts}, so lr can \
             lose other sentences."
        ),
        _ => format!("The {table} table has {conflicts}, and glr loses no sentence to a conflict."),
    }
}

fn speed(chosen: &Finisher<'_>, best: &Finisher<'_>) -> &'static str {
    match (std::ptr::eq(chosen.row, best.row), chosen.is_safe()) {
        (true, true) => "It is the fastest driver that drops no action.",
        (true, false) => "It is the fastest.",
        (false, true) => "Of the drivers that drop no action, none is clearly faster.",
        (false, false) => "No other is clearly faster.",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Tables are `(name, states, conflicts)`. A driver without a speed has rejected an input.
    fn advice(
        tables: &[(&str, usize, usize)],
        drivers: &[(&str, &'static str, Option<f64>)],
    ) -> Recommendation {
        let tables = tables.iter().map(|&(name, states, conflicts)| TableRow {
            table: name.into(),
            states: Some(states),
            shift_reduce: Some(conflicts),
            reduce_reduce: Some(0),
            ..TableRow::default()
        });
        let drivers = drivers.iter().map(|&(name, driver, speed)| DriverRow {
            table: name.into(),
            driver,
            tokens_per_second: Summary::of(speed),
            ..DriverRow::default()
        });
        recommend(&tables.collect::<Vec<_>>(), &drivers.collect::<Vec<_>>()).unwrap()
    }

    #[test]
    fn a_larger_table_must_be_clearly_faster() {
        let tables = [("slr", 10, 0), ("lalr", 10, 0), ("lr1", 50, 0)];
        let with =
            |lr1| [("slr", "lr", Some(101.0)), ("lalr", "lr", Some(100.0)), ("lr1", "lr", lr1)];
        assert_eq!(advice(&tables, &with(Some(105.0))).flags, "--table lalr --driver lr");
        assert_eq!(advice(&tables, &with(Some(150.0))).flags, "--table lr1 --driver lr");
    }

    #[test]
    fn speed_does_not_make_up_for_dropped_actions() {
        let tables = [("lalr", 10, 2)];
        let found = advice(&tables, &[("lalr", "lr", Some(300.0)), ("lalr", "glr", Some(100.0))]);
        assert_eq!(found.driver, "glr");
        assert!(found.reason.contains("lr on lalr is 3.0 times as fast"), "{}", found.reason);
        let found = advice(&tables, &[("lalr", "lr", Some(300.0)), ("lalr", "glr", None)]);
        assert!(found.reason.contains("can lose other sentences"), "{}", found.reason);
    }
}
