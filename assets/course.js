// The lessons and the added series of this site. It can be edited on a built site; docs/hosting.md says how.
self.course = {
  version: 1,
  // Files of lessons/, without ".md", in the order of the course.
  lessons: ["returns", "arch", "garch", "building", "tails", "leverage", "forecasting", "measures"],
  // Files of data/, as in { key: "copper", name: "Copper", file: "copper.csv", column: "close" }.
  series: [],
};
