// What every browser test uses: the site on a sub-path, a watch on the console, and ways to read the page.
import { readFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";
import { serveSite } from "../../scripts/static-server.js";

export { expect };

export const test = base.extend({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const site = await serveSite();
      await use(site.url);
      site.stop();
    },
    { scope: "worker" },
  ],
  lab: async ({ page, site }, use) => {
    const lab = new Lab(page, site);
    const isFault = (message) =>
      ["error", "warning"].includes(message.type()) && !message.text().includes("blocked by Playwright");
    page.on("console", (message) => isFault(message) && lab.errors.push(message.text()));
    page.on("pageerror", (error) => lab.errors.push(error.message));
    page.on(
      "request",
      (request) => request.url().startsWith(site) || lab.errors.push(`left the site: ${request.url()}`),
    );
    await use(lab);
    expect(lab.errors).toEqual([]);
  },
});

/** How many figures each page has, for a series of prices. */
export const FIGURES = {
  Simulate: 10,
  "Simulate/Steps": 3,
  "Simulate/Theory": 5,
  Data: 9,
  Fit: 3,
  "Fit/Likelihood": 4,
  "Fit/Sampling": 6,
  "Fit/Report": 4,
  Check: 11,
  Forecast: 6,
  "Forecast/Risk": 3,
  Compare: 2,
  "Compare/Out-of-sample": 2,
  "Labs/Historical": 4,
  "Labs/Range": 3,
  "Labs/Jumps": 4,
  "Labs/Stochastic": 3,
  "Labs/Implied": 2,
  "Labs/Together": 3,
};

export const ROUTES = Object.keys(FIGURES);

export const reference = (name) => JSON.parse(readFileSync(`tests/reference/${name}.json`, "utf8"));
export const referenceFit = (id) => [...reference("fits"), ...reference("peers").fits].find((fit) => fit.id === id);
export const OUT_OF_SAMPLE = reference("out_of_sample");
export const referenceSeries = (file) => reference("statistics").series.find((series) => series.file === file);

/** A bundled file's rows, without the header. */
export const bundledRows = (file) =>
  readFileSync(`assets/data/${file}`, "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","));

/** The first number in a text, as the page writes them. */
export const number = (text) =>
  Number(
    text
      .replaceAll(",", "")
      .replace("−", "-")
      .match(/-?\d+(\.\d+)?/)[0],
  );

/** Every number in a text. */
export const numbersIn = (text) => text.match(/−?\d[\d,]*(\.\d+)?/g).map(number);

export const expectClose = (got, expected, relative) => expect(Math.abs(got / expected - 1)).toBeLessThan(relative);

class Lab {
  errors = [];

  constructor(page, site) {
    this.page = page;
    this.site = site;
  }

  async open(link) {
    await this.page.goto(this.site + link);
    await this.settled();
  }

  async settled() {
    const frames = () =>
      this.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    await frames();
    await expect(this.page.locator(".stage")).toHaveAttribute("aria-busy", "false");
    await frames();
  }

  /** Waits for the work of the pool of workers. */
  async finished() {
    await expect(this.page.locator(".progress.running")).toHaveCount(0, { timeout: 60_000 });
    await this.settled();
  }

  async go(route) {
    await this.page.getByRole("navigation").getByRole("link", { name: route }).click();
    await this.settled();
  }

  async choose(group, option) {
    await this.page.getByRole("group", { name: group, exact: true }).getByLabel(option).check();
    await this.settled();
  }

  async select(menu, label) {
    await this.page.getByLabel(menu, { exact: true }).selectOption({ label });
    await this.settled();
  }

  /** The labels of a menu's options. */
  options(menu) {
    return this.page.getByLabel(menu, { exact: true }).locator("option").allTextContents();
  }

  async press(name) {
    await this.page.getByRole("button", { name, exact: true }).click();
    await this.settled();
  }

  /** Uploads text, or without any the reader's sample file of that name. */
  async upload(name, text = readFileSync(`crates/import/tests/files/${name}`)) {
    await this.page
      .getByLabel("Upload a file")
      .last()
      .setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
    await this.settled();
  }

  async type(label, text) {
    const box = this.page.getByRole("spinbutton", { name: label });
    await box.fill(text);
    await box.press("Enter");
  }

  /** The bytes of the file that a button saves. */
  async saved(button) {
    const [file] = await Promise.all([this.page.waitForEvent("download"), this.press(button)]);
    return readFileSync(await file.path());
  }

  /** The rows of a downloaded CSV, each by its column's name. */
  async download(what) {
    const lines = String(await this.saved(`Download ${what} as CSV`))
      .trim()
      .split("\n");
    const [names, ...rows] = lines.filter((line) => !line.startsWith("#")).map((line) => line.split(","));
    return rows.map((row) => Object.fromEntries(names.map((name, i) => [name, row[i]])));
  }

  async value(label) {
    return Number(await this.page.getByRole("spinbutton", { name: label }).inputValue());
  }

  get current() {
    return this.page.locator(".current");
  }

  /** The cells of the table row whose heading starts with `name`. */
  cells(name) {
    return this.page
      .getByRole("row")
      .filter({ has: this.page.getByRole("rowheader", { name: new RegExp(`^${name}`) }) })
      .getByRole("cell");
  }

  async numbers(name) {
    return (await this.cells(name).allInnerTexts()).map((text) => (/\d/.test(text) ? number(text) : null));
  }

  chart(title) {
    return this.page.locator("figure").filter({ has: this.page.getByRole("heading", { name: title, exact: true }) });
  }

  caption(title) {
    return this.chart(title).locator("figcaption");
  }

  /** The place on screen that is these shares across and up a figure whose x label is short. */
  async place(title, across, up) {
    const plot = this.chart(title).locator(".plot");
    await plot.scrollIntoViewIfNeeded();
    const [{ x, y, width, height }, em] = [await plot.boundingBox(), 13];
    return [x + 4.7 * em + across * (width - 5.1 * em), y + height - 1.8 * em - up * (height - 2.4 * em)];
  }

  async dragTo(title, across, up) {
    await this.page.mouse.move(...(await this.place(title, 0.5, 0.5)));
    await this.page.mouse.down();
    await this.page.mouse.move(...(await this.place(title, across, up)), { steps: 4 });
    await this.page.mouse.up();
    await this.settled();
  }

  picture(title) {
    return this.chart(title)
      .locator("canvas")
      .evaluate((canvas) => canvas.toDataURL());
  }

  /** Checks that there are `count` figures, each with data inside its axes, and that no text shows a non-number. */
  async expectDrawn(count) {
    await expect(this.page.locator("canvas")).toHaveCount(count);
    await this.expectInked("canvas");
  }

  async expectInked(selector) {
    const blank = () =>
      this.page.locator(selector).evaluateAll((canvases) =>
        canvases.flatMap((canvas) => {
          const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d", { willReadFrequently: true });
          copy.drawImage(canvas, 0, 0);
          // Right of the labels and above the axis, only data and a stripe differ much from the paper.
          const [left, below] = [66 * devicePixelRatio, 43 * devicePixelRatio];
          const { data } = copy.getImageData(left, 0, canvas.width - left, canvas.height - below);
          const paper = copy.getImageData(0, 0, 1, 1).data[1];
          const inked = data.filter((value, i) => i % 4 === 1 && Math.abs(value - paper) > 50).length;
          return inked > 20 ? [] : [canvas.getAttribute("aria-label")];
        }),
      );
    await expect.poll(blank).toEqual([]);
    await this.expectNumbers();
  }

  async expectNumbers() {
    await expect(this.page.locator("main")).not.toContainText(/NaN|\binf\b|Infinity|undefined/);
  }
}
