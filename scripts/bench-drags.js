// The drags that scripts/bench times.

export const FRAMES = 240;

/** Each drag as a link and its slider or map. The first is the still page that the others are compared with. */
export const DRAGS = {
  "still page": ["#/simulate", ""],
  "β, 5,000 points": ["#/simulate?length=5000", "β memory of variance"],
  "ν, 5,000 points": ["#/simulate?length=5000&shocks=t", "ν degrees of freedom"],
  "forecast origin, 5,030 points": ["#/forecast", "Origin: returns seen"],
  "δ of APARCH with skewed t, 5,000 points": ["#/simulate?length=5000&sim-model=aparch&shocks=skew-t", "δ power"],
  "simulated forecast's origin, 5,030 points": ["#/forecast?model=egarch&dist=t", "Origin: returns seen"],
  "the point on the (α, β) plane": ["#/simulate?pin=1&shock=300_-5", "The (α, β) plane"],
  "β, step by step": ["#/simulate/steps", "β memory of variance"],
  "β, dependence": ["#/simulate/theory", "β memory of variance"],
  "β, two variances": ["#/simulate/theory?claim=variance", "β memory of variance"],
  "β, fat tails": ["#/simulate/theory?claim=tails", "β memory of variance"],
  "β, the squares": ["#/simulate/theory?claim=squares", "β memory of variance"],
  "β, by hand": ["#/fit?by-hand=1", "β memory of variance"],
  "the optimiser's start": ["#/fit/likelihood", "Log-likelihood"],
  "the level of risk": ["#/forecast/risk", "Level, %"],
  "m, in a lab": ["#/labs/historical", "m window"],
  "β, 100,000 points": ["#/simulate?length=100000", "β memory of variance"],
};

/**
 * Runs in the page: moves a slider, or the point on a map, one step each frame, back and forth below its start.
 * @param {{ label: string, frames: number }} drag
 * @returns {Promise<{ fps: number, scriptMs: number[] }>}
 */
export async function moveEachFrame({ label, frames }) {
  const slider = document.querySelector(`[type=range][aria-label="${label}"]`);
  const from = slider instanceof HTMLInputElement ? slider.valueAsNumber : 0;
  const map = label ? document.querySelector(`.map[aria-label^="${label}"]`) : null;
  const scriptMs = [];
  const start = await new Promise(requestAnimationFrame);
  for (let frame = 0; frame < frames; frame++) {
    const before = performance.now();
    if (slider instanceof HTMLInputElement) {
      slider.valueAsNumber = from - 1 - Math.abs((frame % 60) - 30);
      slider.dispatchEvent(new Event("input", { bubbles: true }));
    }
    map?.dispatchEvent(new KeyboardEvent("keydown", { key: frame % 20 < 10 ? "ArrowDown" : "ArrowUp", bubbles: true }));
    // The page redraws in microtasks, which these outlast.
    for (let i = 0; i < 50; i++) await Promise.resolve();
    scriptMs.push(performance.now() - before);
    await new Promise(requestAnimationFrame);
  }
  return { fps: (1000 * frames) / (performance.now() - start), scriptMs };
}
