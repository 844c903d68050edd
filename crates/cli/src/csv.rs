//! A simulated path as CSV, which `garchlab fit` reads back.

use garchlab_engine::Path;

pub fn path(path: &Path) -> String {
    let names = (1..=path.regressors.len())
        .map(|number| format!(",x{number}"))
        .collect::<String>();
    let row = |period: usize| {
        let columns = [&path.returns, &path.means, &path.variances]
            .into_iter()
            .chain(&path.regressors);
        columns
            .map(|column| format!("{:?}", column[period]))
            .collect::<Vec<_>>()
            .join(",")
    };
    [format!("return,mean,variance{names}")]
        .into_iter()
        .chain((0..path.returns.len()).map(row))
        .collect::<Vec<_>>()
        .join("\n")
}
