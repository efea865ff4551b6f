// Redraws Fig. 4 at the slider's γ. Without JavaScript, the page shows the run's own figure.
const data = JSON.parse(document.getElementById("fig4-data").textContent);
const slider = document.getElementById("gamma");
const redrawn = document.getElementById("redrawn");
const ownStop = slider.defaultValue;

const OPTIMAL = 'stroke="#333" stroke-dasharray="4 3"';
const EXPECTED = 'stroke="black" stroke-dasharray="10 4"';
const [LEFT, RIGHT, TOP, BOTTOM, HEIGHT] = [46, 8, 22, 36, 190];

/** Round numbers that cover the values. */
function ticks(values) {
  const low = Math.min(...values), high = Math.max(...values);
  const span = high - low > 1e-6 * Math.abs(high) ? high - low : Math.abs(high) / 10 || 1;
  const power = 10 ** Math.floor(Math.log10(span / 5));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= span / 5);
  const first = Math.floor(low / step), count = Math.max(1, Math.ceil(high / step) - first);
  return Array.from({ length: count + 1 }, (_, k) => Number(((first + k) * step).toPrecision(9)));
}

function heights(lines) {
  return lines.flatMap((line) => line.points.flatMap(([, mean, band]) => [mean - band, mean + band]));
}

function panel(title, lines, levels, width, marks = []) {
  const n = data.lines[0][0].points.length - 1;
  const x = (m) => LEFT + ((width - LEFT - RIGHT) * m) / n;
  const y = (value) =>
    HEIGHT - BOTTOM - ((HEIGHT - TOP - BOTTOM) * (value - levels[0])) / (levels.at(-1) - levels[0]);
  const across = (value, style) => `<path d="M${LEFT},${y(value)}H${width - RIGHT}" ${style}/>`;
  const text = (words, at, height, anchor) =>
    `<text x="${at}" y="${height}" text-anchor="${anchor}">${words}</text>`;
  const shapes = [`<text x="2" y="12" font-weight="600">${title}</text>`];
  for (const level of levels) {
    shapes.push(across(level, 'stroke="#e6e8ec"'), text(level, LEFT - 5, y(level) + 4, "end"));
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
  const forEachNetwork = (title, metric, marks) => {
    const levels = ticks([...heights(of(metric)), ...marks]);
    return data.networks.map(([topology, { name }]) => {
      const own = of(metric).filter((line) => line.topology === topology);
      return panel(`${title}: ${name.toLowerCase()}`, own, levels, 225, marks);
    });
  };
  const share = (title, metric) => panel(title, of(metric), ticks([...heights(of(metric)), 100]), 335);
  const key = (words, style) =>
    `<span><svg width="28" height="8"><path d="M0,4H28" ${style}/></svg> ${words}</span>`;
  const rows = [
    forEachNetwork("(a) Profit", "profit", data.expected),
    [
      share("(b) Shortcut picks the best, % of draws", "same_choice"),
      share("(c) Shortcut's share of the possible gain, %", "performance"),
    ],
    forEachNetwork("(d) Heaviest use", "peak_consumption", []),
  ];
  const keys = [
    ...data.networks.map(([, { name, colour }]) =>
      key(`Shortcut, ${name.toLowerCase()}`, `stroke="${colour}" stroke-width="2"`)),
    key("Optimal", OPTIMAL),
    ...data.expected.map(() => key("Exact expected profit at m = 0", EXPECTED)),
  ];
  redrawn.innerHTML =
    rows.map((row, k) => `<div class="panels${k === 1 ? " wide" : ""}">${row.join("")}</div>`).join("") +
    `<div class="key">${keys.join("")}</div>`;
}

function show() {
  const stop = slider.valueAsNumber;
  const words = `γ = ${data.gammas[stop]}${slider.value === ownStop ? ", as in this run" : ""}`;
  document.querySelector("#slider output").value = words;
  slider.setAttribute("aria-valuetext", words);
  document.querySelectorAll(".stop").forEach((findings, k) => (findings.hidden = k !== stop));
  draw(data.lines[stop]);
}

show();
slider.addEventListener("input", show);
slider.parentElement.hidden = redrawn.hidden = false;
redrawn.previousElementSibling.hidden = true;
