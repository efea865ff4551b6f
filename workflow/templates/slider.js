// Redraws Fig. 4 at the slider's γ. Without JavaScript, the page shows the run's own figure.
const data = JSON.parse(document.getElementById("fig4-data").textContent);
const slider = document.getElementById("gamma");
const redrawn = document.getElementById("redrawn");
const ownStop = slider.defaultValue;
const caption = document.querySelector("#live figcaption");
const fold = document.querySelector("#live .data");
const [ownCaption, ownData] = [caption.textContent, fold.innerHTML];

const OPTIMAL = 'stroke="#333" stroke-dasharray="4 3"';
const EXPECTED = 'stroke="black" stroke-dasharray="10 4"';
const NO_SHARE = "(c) has no share where even the best choice gains nothing, or too little to measure.";
const [LEFT, RIGHT, TOP, BOTTOM, HEIGHT] = [42, 40, 22, 36, 190];

/** Round numbers that cover the values. */
function ticks(values) {
  const low = Math.min(...values), high = Math.max(...values);
  const span = high - low > 1e-6 * Math.abs(high) ? high - low : Math.abs(high) / 10 || 1;
  const power = 10 ** Math.floor(Math.log10(span / 5));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= span / 5);
  const first = Math.floor(low / step), count = Math.max(1, Math.ceil(high / step) - first);
  return Array.from({ length: count + 1 }, (_, k) => Number(((first + k) * step).toPrecision(9)));
}

const signed = (value) => String(value).replace("-", "−");

function heights(lines) {
  return lines.flatMap((line) => line.points.flatMap(([, mean, band]) => [mean - band, mean + band]));
}

/** With `start`, the level at m = 0, a second axis gives the change from it in percent. */
function panel(title, lines, levels, width, marks = [], start = 0) {
  const n = data.lines[0][0].points.length - 1;
  const x = (m) => LEFT + ((width - LEFT - RIGHT) * m) / n;
  const y = (value) =>
    HEIGHT - BOTTOM - ((HEIGHT - TOP - BOTTOM) * (value - levels[0])) / (levels.at(-1) - levels[0]);
  const across = (value, style) => `<path d="M${LEFT},${y(value)}H${width - RIGHT}" ${style}/>`;
  const text = (words, at, height, anchor) =>
    `<text x="${at}" y="${height}" text-anchor="${anchor}">${words}</text>`;
  const shapes = [`<text x="2" y="12" font-weight="600">${title}</text>`];
  for (const level of levels) {
    shapes.push(across(level, 'stroke="#e6e8ec"'), text(signed(level), LEFT - 5, y(level) + 4, "end"));
  }
  if (start) shapes.push(`<path d="M${width - RIGHT},${TOP}V${HEIGHT - BOTTOM}" stroke="#888"/>`);
  const percents = start ? levels.map((level) => (100 * (level - start)) / Math.abs(start)) : [];
  for (const percent of start ? ticks(percents) : []) {
    if (percent < percents[0] || percent > percents.at(-1)) continue;
    const height = y(start + (percent * Math.abs(start)) / 100);
    shapes.push(
      `<path d="M${width - RIGHT},${height}h-4" stroke="#888"/>`,
      text(`${signed(percent)}%`, width - RIGHT + 5, height + 4, "start"),
    );
  }
  for (let m = 0; m <= n; m += Math.ceil(n / 5)) shapes.push(text(m, x(m), HEIGHT - 22, "middle"));
  shapes.push(text("Households targeted, m", x(n / 2), HEIGHT - 8, "middle"));
  shapes.push(...marks.map((value) => across(value, EXPECTED)));
  for (const { topology, method, points } of lines) {
    const { colour } = Object.fromEntries(data.networks)[topology];
    const along = (side) => points.map(([m, mean, band]) => `${x(m)},${y(mean + side * band)}`);
    const [shade, style] = method === "optimal" ? ["#333", OPTIMAL] : [colour, `stroke="${colour}" stroke-width="1.8"`];
    shapes.push(
      `<polygon points="${[...along(1), ...along(-1).reverse()].join(" ")}" fill="${shade}" opacity=".15"/>`,
      `<polyline points="${along(0).join(" ")}" fill="none" ${style}/>`,
    );
    for (const [m, mean] of method === "optimal" ? points : []) {
      shapes.push(`<circle cx="${x(m)}" cy="${y(mean)}" r="2" fill="white" stroke="#333"/>`);
    }
  }
  return `<svg viewBox="0 0 ${width} ${HEIGHT}" role="img" aria-label="${title}">${shapes.join("")}</svg>`;
}

function draw(lines) {
  const of = (metric) => lines.filter((line) => line.metric === metric);
  const forEachNetwork = (letter, metric, marks) => {
    const levels = ticks([...heights(of(metric)), ...marks]);
    return data.networks.map(([topology, { name }], k) => {
      const own = of(metric).filter((line) => line.topology === topology);
      return panel(`(${letter}${k + 1}) ${name}`, own, levels, 235, marks, own[0].points[0][1]);
    });
  };
  const share = (title, metric) => panel(title, of(metric), ticks([...heights(of(metric)), 95, 100]), 335);
  const key = (words, style) =>
    `<span><svg width="28" height="8"><path d="M0,4H28" ${style}/></svg> ${words}</span>`;
  const row = (panels, kind = "") => `<div class="panels ${kind}">${panels.join("")}</div>`;
  const hasGap = of("performance").some((line) => line.points.length < lines[0].points.length - 1);
  const rows = [
    "<h4>Profit, and its change from m = 0</h4>",
    row(forEachNetwork("a", "profit", data.expected)),
    row([
      share("(b) The heuristic picks the best subset, % of draws", "same_choice"),
      share("(c) Its share of the possible gain, %", "performance"),
    ], "wide"),
    hasGap ? `<p class="soft">${NO_SHARE}</p>` : "",
    "<h4>Heaviest use, and its change from m = 0</h4>",
    row(forEachNetwork("d", "peak_consumption", [])),
  ];
  const keys = [
    ...data.networks.map(([, { name, colour }]) =>
      key(`Heuristic, ${name.toLowerCase()}`, `stroke="${colour}" stroke-width="2"`)),
    key("Optimal", OPTIMAL),
    ...data.expected.map(() => key("Exact expected profit at m = 0. The point misses it by sampling error.", EXPECTED)),
  ];
  redrawn.innerHTML = `${rows.join("")}<div class="key">${keys.join("")}</div>`;
}

/** Replace the run's own data with the sweep's. Its cells hold no commas. */
function tabulate(csv, gamma) {
  const [names, ...rows] = csv.trim().split("\n").map((line) => line.split(","));
  const link = fold.querySelector("a");
  link.href = `data:text/csv,${encodeURIComponent(csv)}`;
  link.download = `fig4_targeting_gamma_${gamma}.csv`;
  link.textContent = `Download all ${rows.length} rows`;
  link.nextSibling.textContent = ` for γ = ${gamma}, from results/sweep_targeting.csv.`;
  fold.querySelector("table").innerHTML =
    `<tr><th>${names.join("<th>")}${rows.map((cells) => `<tr><td>${cells.join("<td>")}`).join("")}`;
}

function show() {
  const stop = slider.valueAsNumber;
  const words = `γ = ${data.gammas[stop]}${slider.value === ownStop ? ", as in this run" : ""}`;
  document.querySelector("#slider output").value = words;
  slider.setAttribute("aria-valuetext", words);
  document.querySelectorAll(".stop").forEach((findings, k) => (findings.hidden = k !== stop));
  draw(data.lines[stop]);
  caption.textContent = `At γ\xa0=\xa0${data.gammas[stop]}. ${ownCaption}`;
  fold.innerHTML = ownData;
  if (slider.value !== ownStop) tabulate(data.tables[stop], data.gammas[stop]);
}

show();
slider.addEventListener("input", show);
slider.parentElement.hidden = redrawn.hidden = false;
redrawn.previousElementSibling.hidden = true;
