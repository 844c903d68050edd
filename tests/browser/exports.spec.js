// What is saved opens in pandas and R with no options, and carries its model, its dates and its warnings.
import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { PNG } from "pngjs";
import { SITE, serveSite } from "../../scripts/static-server.js";
import { bundledRows, expect, test } from "./lab.js";

/** Programs that print a file's column names, its first row, its count of rows and its numeric columns, as JSON. */
const READERS = {
  pandas: (commented) => [
    `${process.env.GARCHLAB_CACHE}/peers/bin/python`,
    "-W",
    "error",
    "-c",
    `import json, sys, pandas
table = pandas.read_csv(sys.argv[1]${commented ? ', comment="#"' : ""})
first = json.loads(table.iloc[0].to_json())
print(json.dumps({"first": first, "rows": len(table), "numeric": list(table.select_dtypes("number"))}))`,
  ],
  R: (commented) => [
    "Rscript",
    "-e",
    `options(warn = 2); table <- read.csv(commandArgs(TRUE)[1]${commented ? ', comment.char = "#"' : ""}); ` +
      "numeric <- I(names(Filter(is.numeric, table))); " +
      "found <- list(first = as.list(table[1, ]), rows = nrow(table), numeric = numeric); " +
      'cat(jsonlite::toJSON(found, auto_unbox = TRUE, na = "null", digits = NA))',
  ],
};
// scripts/setup can install R only where there is apt.
const HAS_R = spawnSync("Rscript", ["-e", "library(jsonlite)"]).status === 0;

function read(reader, bytes, { commented = false } = {}) {
  const path = test.info().outputPath("saved.csv");
  writeFileSync(path, bytes);
  const [program, ...words] = READERS[reader](commented);
  const env = { ...process.env, LC_ALL: "C.UTF-8" };
  return JSON.parse(execFileSync(program, [...words, path], { encoding: "utf8", env }));
}

const NARROWED = "from=2010-01-01&to=2014-12-31";
/** The bundled file has 1,258 prices in those years. */
const SAMPLE = "1,257 returns from 2010-01-05 to 2014-12-31";
const NO_CLUSTERING = "no volatility clustering";

const openFigure = (page, name) =>
  page.locator(`figure[data-name=${name}]`).getByRole("button", { name: "Save or embed" }).press("Enter");

async function savedFigure(lab, name, button) {
  await openFigure(lab.page, name);
  const bytes = await lab.saved(button);
  await lab.press("Close");
  return bytes;
}

/** Opens a view of the series that is current. */
async function openView(lab, route, query = "") {
  await lab.open(`#/${route}?${lab.page.url().split("?")[1]}&${query}`);
  await lab.finished();
}

/** Uploads returns in which a large one always follows a small one, so that α is estimated at zero. */
async function uploadWithoutClustering(lab) {
  const sorted = bundledRows("dem2gbp.csv")
    .map((row) => Number(row[1]))
    .sort((a, b) => Math.abs(a) - Math.abs(b));
  const place = (index) => ((index * 389) % 900) + (index % 2 ? 987 : 0);
  await lab.open("#/data");
  await lab.upload("calm.csv", `return\n${Array.from({ length: 900 }, (_, i) => sorted[place(i)]).join("\n")}`);
  await expect(lab.current).toContainText("calm.csv");
}

for (const reader of Object.keys(READERS)) {
  test.describe(`in ${reader}`, () => {
    test.skip(reader === "R" && !HAS_R, "R is not installed.");

    test("every table and a figure open with no options, and say what they hold", async ({ lab }) => {
      const model = "AR(1)-GARCH(1,1)";
      for (const [view, what, rows, numeric, first] of [
        ["fit/report?", "the results", 1256 + 60, "variance", { date: "2010-01-06", model }],
        ["forecast?horizon=5", "the residuals and forecasts", 1256 + 5, "volatility", { model }],
        ["forecast/risk?risk-window=500", "the values at risk", 1256 - 500, "fitted", { model }],
        ["compare?models=garch", "the ranking", 1, "aic", { key: "garch", model }],
        ["compare/out-of-sample?models=garch&origins=50", "every forecast", 50, "garch", {}],
      ]) {
        await lab.open(`#/${view}&ar=1&${NARROWED}`);
        await lab.finished();
        const table = read(reader, await lab.saved(`Download ${what} as CSV`));
        expect(table, what).toMatchObject({
          rows,
          first: { ...first, data: "S&P 500", sample: SAMPLE, warning: null },
        });
        expect(table.numeric).toContain(numeric);
      }
      await lab.open(`#/fit?ar=1&${NARROWED}`);
      const figure = read(reader, await savedFigure(lab, "volatility", "Data as CSV"));
      expect(figure.first).toMatchObject({ model, sample: SAMPLE, notes: expect.stringContaining("y: sigma") });
      expect(figure.numeric).toContain("y");
    });

    test("an awkward name stays in its cell, and the commented form is a choice that lasts", async ({ lab, page }) => {
      await lab.open("#/data");
      await lab.upload(
        `黄金, l'or #1 "x".csv`,
        ["return", ...bundledRows("dem2gbp.csv").map((row) => row[1])].join("\n"),
      );
      await expect(lab.current).toContainText("黄金");
      await openView(lab, "fit/report");
      const plain = read(reader, await lab.saved("Download the results as CSV"));
      expect(plain).toMatchObject({ rows: 1974 + 60, first: { date: 1, data: "黄金, l'or #1 x .csv" } });

      await page.getByLabel("Describe in # comment lines").check();
      await page.reload();
      await lab.settled();
      const bytes = await lab.saved("Download the results as CSV");
      expect(String(bytes)).toMatch(/^# GARCH Lab\. Series: 黄金/);
      const commented = read(reader, bytes, { commented: true });
      expect(Object.keys(commented.first).join()).toBe(
        "date,step,return,mean,residual,variance,volatility,variance_of_sum",
      );
      expect(plain).toMatchObject({ rows: commented.rows, first: commented.first });
      expect(String(await savedFigure(lab, "qq", "Data as CSV"))).toMatch(/^# GARCH Lab\./);
    });
  });
}

test("a serious warning is in everything saved from the fit, and in nothing else", async ({ lab, page }) => {
  await uploadWithoutClustering(lab);
  await openView(lab, "compare/out-of-sample", "models=garch&origins=50");
  expect(String(await lab.saved("Download every forecast as CSV"))).toMatch(/alpha at zero in \d of \d windows/);
  for (const [route, query, what, figure] of [
    ["forecast", "", "the residuals and forecasts", "rivals"],
    ["forecast/risk", "", "the values at risk", "breaches"],
    ["compare", "", "the ranking", "volatilities"],
    ["fit/report", "", "the results", "qq"],
  ]) {
    await openView(lab, route, query);
    expect(String(await lab.saved(`Download ${what} as CSV`)), what).toContain(NO_CLUSTERING);
    await expect.poll(async () => String(await savedFigure(lab, figure, "SVG"))).toContain(NO_CLUSTERING);
    expect(String(await savedFigure(lab, figure, "Data as CSV")), figure).toContain(NO_CLUSTERING);
  }
  for (const button of ["Table in Markdown", "Table in LaTeX", "Reproduce in Python", "Reproduce in R"]) {
    await lab.press(button);
    await expect(page.getByLabel("The text")).toHaveValue(new RegExp(NO_CLUSTERING));
    await lab.press("Close");
  }
  const amberPixels = (bytes) => {
    const { data, width } = PNG.sync.read(bytes);
    const beneathTitle = data.subarray(4 * width * 75, 4 * width * 110);
    return beneathTitle.filter((red, i) => i % 4 === 0 && red - beneathTitle[i + 2] > 100).length;
  };
  expect(amberPixels(await savedFigure(lab, "qq", "PNG"))).toBeGreaterThan(2000);
  await page.emulateMedia({ media: "print" });
  await expect(page.getByText(NO_CLUSTERING).first()).toBeVisible();
  await page.emulateMedia({ media: "screen" });

  for (const route of ["data", "simulate"]) {
    await openView(lab, route);
    expect(String(await savedFigure(lab, "qq", "Data as CSV"))).not.toContain(NO_CLUSTERING);
    expect(amberPixels(await savedFigure(lab, "qq", "PNG"))).toBe(0);
  }
});

test("what is saved from a cancelled run says so", async ({ lab, page }) => {
  for (const [view, what, figure] of [
    ["compare/out-of-sample?models=aparch-skew-t&refit=1", "every forecast", "losses"],
    [
      "compare?model=constant&ar=2&ma=2&models=aparch22-skew-t*aparch-skew-t*egarch22-skew-t*tarch22-skew-t",
      "the ranking",
      "volatilities",
    ],
    ["fit/sampling?samples=1000&size=5000", undefined, "test-size"],
  ]) {
    await lab.open(`#/${view}`);
    await page.locator(".progress").getByRole("button", { name: "Cancel" }).click();
    if (what) expect(read("pandas", await lab.saved(`Download ${what} as CSV`)).first.warning).toContain("Cancelled.");
    expect(read("pandas", await savedFigure(lab, figure, "Data as CSV")).first.warning).toContain("Cancelled.");
    // The next page's figures have nothing to do with that run.
    await lab.open("#/simulate");
    expect(String(await savedFigure(lab, "qq", "Data as CSV"))).not.toContain("Cancelled");
  }
});

test("where the browser will not copy a script, the whole of it is shown", async ({ lab, page }) => {
  await page.addInitScript(() => (navigator.clipboard.writeText = () => Promise.reject(new Error("Not allowed"))));
  await lab.open("#/fit/report?series=dem2gbp");
  await lab.press("Reproduce in Python");
  await expect(page.getByLabel("The text")).toHaveValue(/…/);
  await lab.press("Copy");
  await expect(page.getByRole("dialog")).toContainText("Select the text");
  await expect(page.getByRole("dialog")).not.toContainText("left out of this view");
  await expect(page.getByLabel("The text")).toHaveValue(String(await lab.saved("Download reproduce.py")));
});

test("a frame on another site may copy and fill the screen", async ({ lab, page, context }) => {
  await lab.open("#/simulate");
  await openFigure(page, "returns");
  const code = await page.getByLabel("Code to embed").inputValue();
  const slides = await serveSite(SITE, (_, response) =>
    response.writeHead(200, { "content-type": "text/html" }).end(code),
  );
  const slide = await context.newPage();
  await slide.goto(slides.url);
  const allowed = await slide
    .frameLocator("iframe")
    .locator(".focused")
    .evaluate(() => ["clipboard-write", "fullscreen"].map((name) => document.featurePolicy.allowsFeature(name)));
  expect(allowed).toEqual([true, true]);
  slides.stop();
});
