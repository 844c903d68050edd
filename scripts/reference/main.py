"""Writes peers.json, out_of_sample.json and labs.json, and says how far the packages are from other stored values."""

import json
from collections.abc import Iterator
from typing import Any

import cases
import labs
import out_of_sample
import with_arch
import with_fgarch
import with_statsmodels


def gaps(fresh: Any, old: Any) -> Iterator[float]:
    """The relative difference of every number that both have."""
    if isinstance(fresh, dict):
        for key in fresh.keys() & old.keys():
            yield from gaps(fresh[key], old[key])
    elif isinstance(fresh, list):
        for pair in zip(fresh, old, strict=True):
            yield from gaps(*pair)
    elif isinstance(fresh, float):
        yield abs(fresh - old) / max(abs(old), 1e-6)


def main() -> None:
    fits = [case | (with_arch if case["init"] == "backcast" else with_fgarch).fit(case) for case in cases.fits()]
    best = {case["id"]: case["loglik"] for case in cases.stored("fits")}
    for case in fits:
        if case["id"] in best:
            print(f"{case['id']}: log-likelihood {case['loglik'] - best[case['id']]:+.5f} from fits.json")

    old = cases.stored("statistics")
    series = [with_statsmodels.statistics(case) for case in old["series"]]
    table = old["distributions"]
    laws = [with_fgarch.distribution(case, table) for case in table["cases"]]
    print(f"series: within {max(gaps(series, old['series'])):.1e} of statistics.json")
    print(f"distributions: within {max(gaps(laws, table['cases'])):.1e} of statistics.json")

    parts = {"fits": fits, "series": series}
    lists = (f'"{name}": [\n' + ",\n".join(map(json.dumps, rows)) + "\n]" for name, rows in parts.items())
    (cases.REFERENCE / "peers.json").write_text("{\n" + ",\n".join(lists) + "\n}\n", encoding="utf-8")
    (cases.REFERENCE / "out_of_sample.json").write_text(json.dumps(out_of_sample.figures()) + "\n", encoding="utf-8")
    (cases.REFERENCE / "labs.json").write_text(json.dumps(labs.figures()) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
