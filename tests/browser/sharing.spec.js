// Links, frames, and what can be taken away.
import jsQR from "jsqr";
import { PNG } from "pngjs";
import { bundledRows, expect, number, referenceFit, test } from "./lab.js";

/** Links of version 1, each with a row of a table and a number in it. They must keep giving these. */
const LINKS = [
  // Fiorentini, Calzolari and Panattoni (1996).
  ["#/fit?v=1&series=dem2gbp", "Log-likelihood", 0, -1106.61],
  // Closed form: 3 (1 − α²) / (1 − 3α²).
  ["#/simulate?v=1&omega=0.5&alpha=0.5&beta=0&seed=7", "Kurtosis", 0, 9],
  // arch.
  ["#/fit?v=1&init=backcast&model=gjr&dist=t&figure=fit&embed=1", "Log-likelihood", 0, -6748.27],
  // Hull's textbook call, as in statistics.json.
  ["#/labs/implied?v=1&price=4.7594&spot=42&strike=40&expiry=0.5&rate=10&present=1", "Implied volatility", 0, 20],
  // These hold the seeded draws still, and are this app's own output.
  ["#/simulate?v=1&seed=7&shocks=t&length=2000", "Kurtosis", 1, 17.4],
  ["#/labs/range?v=1&lab-seed=5", "Parkinson", 0, 2.56],
  ["#/labs/jumps?v=1&lab-data=simulation&lab-seed=5", "Log-likelihood", 1, -7354.73],
  ["#/labs/stochastic?v=1&lab-data=simulation&lab-seed=5", "Quasi-likelihood", 1, -11277.69],
];

test("released links give their numbers", async ({ lab }) => {
  for (const [link, row, column, expected] of LINKS) {
    await lab.open(link);
    expect.soft((await lab.numbers(row))[column], link).toBe(expected);
  }
});

test("Copy link and its QR code restore an enlarged, zoomed figure", async ({ lab, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await lab.open("#/simulate?seed=9&alpha=0.2&beta=0.7");
  const chart = lab.chart("ACF of squares");
  await chart.locator(".plot").press("+");
  await chart.getByRole("button", { name: "Enlarge" }).click();
  await expect(page.locator("figure:visible")).toHaveCount(1);
  await expect(page.getByRole("slider", { name: "α" })).toBeVisible();
  await lab.press("Share");
  await lab.press("Copy link");
  await expect(page.getByText("Copied.")).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  const { data, width, height } = PNG.sync.read(await page.getByRole("img", { name: "QR code" }).screenshot());
  expect(jsQR(new Uint8ClampedArray(data), width, height).data).toBe(link);
  const picture = await lab.picture("ACF of squares");
  await page.goto("about:blank");
  await page.goto(link);
  await expect.poll(() => lab.picture("ACF of squares")).toBe(picture);
  await page.keyboard.press("Escape");
  await expect(lab.chart("Returns")).toBeVisible();
});

test("a figure is embedded with its controls", async ({ lab, page }) => {
  await lab.open("#/simulate");
  await lab.chart("Returns").getByRole("button", { name: "Save or embed" }).press("Enter");
  const code = await page.getByLabel("Code to embed").inputValue();
  await page.route("**/slide.html", (route) =>
    route.fulfill({ contentType: "text/html", body: `<link rel="icon" href="icon.svg">${code}` }),
  );
  await page.goto(`${lab.site}slide.html`);
  const frame = page.frameLocator("iframe");
  await expect(frame.locator("figure:visible")).toHaveCount(1);
  await expect(frame.locator("header")).toBeHidden();
  await expect(frame.locator(".focused figcaption")).toBeInViewport({ ratio: 1 });
  await frame.getByRole("slider", { name: "α" }).press("ArrowRight");
  await expect(frame.getByRole("link", { name: "Open in GARCH Lab" })).toHaveAttribute(
    "href",
    /alpha=0.105&figure=returns$/,
  );
});

test("a figure is saved as PNG, SVG and CSV", async ({ lab, page }) => {
  await lab.open("#/fit");
  await lab
    .chart("Conditional volatility over the returns")
    .getByRole("button", { name: "Save or embed" })
    .press("Enter");
  const png = PNG.sync.read(await lab.saved("PNG"));
  const isInked = (from, to) =>
    png.data.subarray(4 * png.width * from, 4 * png.width * to).some((value) => value < 120);
  expect([png.width, png.height, isInked(20, 70), isInked(85, 120), isInked(500, 600)]).toEqual([
    1920,
    1080,
    true,
    true,
    true,
  ]);
  const texts = await page.evaluate(
    (svg) =>
      [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text")].map((text) =>
        text.textContent.trim(),
      ),
    String(await lab.saved("SVG")),
  );
  expect(texts).toEqual(
    expect.arrayContaining(["Conditional volatility over the returns", "Mean + 2σ", "Log return, %", "2008"]),
  );
  const rows = String(await lab.saved("Data as CSV"))
    .split("\n")
    .filter((line) => line.startsWith("Return,"));
  const [first, second] = bundledRows("sp500_ohlc.csv");
  expect([rows.length, rows[0].split(",")[1]]).toEqual([5030, second[0]]);
  expect(Number(rows[0].split(",")[2])).toBeCloseTo(100 * Math.log(second[4] / first[4]), 10);
});

test("a shared upload is asked for, and its name is harmless in every export", async ({ lab, page, browser }) => {
  const [name, text] = [
    "=1+1;@x & 5%_|.csv",
    `date,close\n${bundledRows("sp500_ohlc.csv")
      .slice(0, 500)
      .map((row) => `${row[0]},${row[4]}`)
      .join("\n")}`,
  ];
  await lab.open("#/data");
  await lab.upload(name, text);
  await expect(lab.current).toContainText(name);
  await lab.go("Fit");
  await lab.go("Report");
  const cells = String(await lab.saved("Download the results as CSV")).split(/[,;\t\n]/);
  expect(cells.filter((cell) => /^\s*[=@+-]/.test(cell) && Number.isNaN(Number(cell)))).toEqual([]);
  await lab.press("Table in LaTeX");
  await expect(page.getByLabel("The text")).toHaveValue(/\$\\alpha_\{1\}\$ & \$0\.\d+\$.*x \\& 5\\%\\_\$\|\$/s);
  await lab.press("Close");
  await lab.press("Share");
  await expect(page.getByRole("dialog")).toContainText(`asked for ${name}`);
  const elsewhere = await browser.newPage();
  await elsewhere.goto(await page.getByLabel("The link", { exact: true }).inputValue());
  await expect(elsewhere.getByRole("alert")).toContainText("Upload it to get the same view");
  await elsewhere.getByLabel("Upload a file").setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
  await expect(elsewhere.getByRole("row", { name: "Log-likelihood" })).toHaveText(
    await page.locator("tr", { hasText: "Log-likelihood" }).textContent(),
  );
  await elsewhere.close();
});

test("the report gives its table as Markdown, and prints on white without controls", async ({ lab, page }) => {
  await lab.open("#/fit/report?series=dem2gbp");
  await lab.press("Table in Markdown");
  const row = (await page.getByLabel("The text").inputValue()).split("\n").find((line) => line.startsWith("| β"));
  expect(number(row.split("|")[2])).toBeCloseTo(referenceFit("benchmark-fcp-garch").params.beta1, 4);
  await lab.press("Close");
  await lab.press("Dark theme");
  await page.evaluate(() =>
    addEventListener("beforeprint", () => (window.paper = getComputedStyle(document.body).backgroundColor)),
  );
  const pages = (await page.pdf({ format: "A4" })).toString("latin1").match(/\/Type \/Page\b/g);
  expect([pages.length <= 2, await page.evaluate(() => window.paper)]).toEqual([true, "rgb(255, 255, 255)"]);
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
  await page.emulateMedia({ media: "print" });
  await expect(page.locator("button:visible")).toHaveCount(0);
});
