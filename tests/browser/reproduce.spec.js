// The scripts for Python's arch and R's fGarch are downloaded, run, and compared with the fit on the page.
import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { bundledRows, expect, test } from "./lab.js";

const PYTHON = {
  button: "Reproduce in Python",
  file: "reproduce.py",
  program: `${process.env.GARCHLAB_CACHE}/peers/bin/python`,
};
const R = { button: "Reproduce in R", file: "reproduce.R", program: "Rscript" };

/** Runs the script, and checks its log-likelihood to within `slack` and each parameter to this `share` of its size. */
async function compare(lab, { button, file, program }, slack, share) {
  await lab.press(button);
  const path = test.info().outputPath(file);
  writeFileSync(path, await lab.saved(`Download ${file}`));
  await lab.press("Close");
  const output = execFileSync(program, [path], { encoding: "utf8", stdio: "pipe" });
  const [loglik, ...parameters] = output
    .slice(output.lastIndexOf("\nloglik"))
    .trim()
    .split("\n")
    .map((line) => line.split(/ +/));
  const where = lab.page.url();
  expect(Number(loglik[1]), where).toBeCloseTo((await lab.numbers("Log-likelihood"))[0], 1);
  expect.soft(Math.abs(loglik[1] - loglik[2]), where).toBeLessThan(slack);
  expect(parameters.length).toBeGreaterThan(0);
  for (const [name, ours, theirs] of parameters) {
    // A weight near zero is judged on the scale of the others; μ and ω have the unit of the returns.
    const size = Math.max(Math.abs(ours), /^(mu|omega|x\d)$/.test(name) ? 0 : 0.1);
    expect.soft(Math.abs(ours - theirs) / size, `${name} of ${where}`).toBeLessThan(share);
  }
  return output;
}

test("arch repeats each kind of model", async ({ lab }) => {
  for (const model of [
    "series=dem2gbp",
    "series=dem2gbp&model=constant&mean=zero&dist=t",
    "series=nasdaq&model=gjr&dist=skew-t&ar=2",
    "series=us-market&model=tarch&dist=t",
    "series=dem2gbp&model=aparch",
    "series=us-market&model=egarch&dist=t",
    "series=us-market&in-mean=variance&regressor=rf&dist=ged",
    "series=nasdaq&model=igarch&fix=omega_0",
  ]) {
    await lab.open(`#/fit/report?init=backcast&${model}`);
    await compare(lab, PYTHON, 0.05, 0.01);
  }
});

test.describe("with R", () => {
  // scripts/setup can install R only where there is apt.
  test.skip(spawnSync("Rscript", ["-e", "library(fGarch)"]).status !== 0, "R with fGarch is not installed.");

  test("fGarch repeats each kind of model", async ({ lab }) => {
    for (const model of ["", "dist=skew-t&allow-nonstationary=1", "model=arch&mean=zero&dist=laplace", "dist=ged"]) {
      await lab.open(`#/fit/report?series=dem2gbp&${model}`);
      await compare(lab, R, 0.01, 0.02);
    }
    // These start differently, as their scripts say.
    await lab.open("#/fit/report?series=us-market&model=aparch");
    await compare(lab, R, 3, 0.1);
    for (const model of ["model=gjr&ar=1", "model=tarch&ma=1", "model=aparch"]) {
      await lab.open(`#/fit/report?series=nasdaq&${model}`);
      await compare(lab, R, 3, 0.1);
    }
  });

  test("fGarch fits ARCH(1) with a GED", async ({ lab }) => {
    for (const model of ["series=dem2gbp&dist=ged", "series=us-market&dist=skew-ged", "series=eurgbp&dist=ged"]) {
      await lab.open(`#/fit/report?model=arch&${model}`);
      await compare(lab, R, 0.01, 0.02);
    }
    // Here ν is 0.96, so fGarch stops at its bound of 1, as the script says.
    await lab.open("#/fit/report?series=sp500&model=arch&dist=ged");
    expect(await compare(lab, R, 2, 0.05)).toMatch(/\nnu +0\.9\d+ +1\n/);
  });

  test("fGarch reaches the μ of tiny returns whose mean is zero", async ({ lab }) => {
    const returns = bundledRows("dem2gbp.csv").map((row) => row[1] / 1e4);
    const mean = returns.reduce((sum, value) => sum + value) / returns.length;
    await lab.open("#/data");
    await lab.upload("centred.csv", `return\n${returns.map((value) => value - mean).join("\n")}`);
    await expect(lab.current).toContainText("centred.csv");
    await lab.go("Fit");
    await lab.go("Report");
    await compare(lab, R, 0.01, 0.01);
  });

  test("both run on fractions under a name full of quotes", async ({ lab }) => {
    const name = `a"); stop("é\\ #{x}.csv`;
    await lab.open("#/data");
    await lab.upload(
      name,
      `return\n${bundledRows("dem2gbp.csv")
        .map((row) => row[1] / 100)
        .join("\n")}`,
    );
    await expect(lab.current).toContainText(name);
    await lab.go("Fit");
    await lab.go("Report");
    expect(await compare(lab, R, 0.01, 0.01)).toContain(`a"); stop("`);
    for (const model of ["garch", "egarch", "aparch"]) {
      await lab.open(
        `#${lab.page
          .url()
          .split("#")[1]
          .replace(/&model=.*/, "")}&model=${model}&init=backcast`,
      );
      expect(await compare(lab, PYTHON, 0.05, 0.01)).toContain(`a"); stop("`);
    }
  });
});

test("a package that lacks the model, or cannot reach the estimates, is said to", async ({ lab, page }) => {
  await lab.open("#/fit/report?series=dem2gbp&model=tarch&dist=t");
  await lab.press(PYTHON.button);
  await expect(page.getByLabel("The text")).toHaveValue(/holds a sum of the weights to 1/);
  await lab.open("#/fit/report?series=dem2gbp&model=egarch&ma=1");
  for (const [{ button }, lack] of [
    [PYTHON, "no moving-average terms"],
    [R, "IGARCH or EGARCH"],
  ]) {
    await lab.press(button);
    await expect(page.getByRole("dialog")).toContainText(lack);
    await lab.press("Close");
  }
});
