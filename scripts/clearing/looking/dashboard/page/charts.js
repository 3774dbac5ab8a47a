// Charts, by Plotly. It is unpacked when the first one is shown.
const COLOURS = ["#1f5fbf", "#8fb4e8"];

const loadPlotly = once(async () => {
  const src = await libraryAddress("charts");
  await new Promise((onload) => document.head.append(element("script", { src, onload })));
});

function traces(kind, series, [labels, ...columns]) {
  const x = labels.map(escaped);
  return columns.map((y, index) => {
    const trace = { x, y, name: translated(series[index]) };
    if (kind === "bars") return { ...trace, type: "bar", marker: { color: COLOURS[index] } };
    if (kind === "band" && index < 2) {
      const fill = index ? { fill: "tonexty", fillcolor: "#1f5fbf1a" } : { showlegend: false };
      // A line through one point is not drawn.
      const mode = x.length > 1 ? "lines" : "markers";
      return { ...trace, ...fill, mode, line: { color: COLOURS[1], width: 1 } };
    }
    return { ...trace, mode: "lines+markers", line: { color: COLOURS[0] } };
  });
}

// Over a few days Plotly would put ticks at noon too, with the same label.
const xAxis = (kind, labels) =>
  kind === "bars"
    ? { type: "category" }
    : { type: "date", tickformat: language() === "ru" ? "%d.%m" : "%d %b", tickvals: labels.length < 5 ? labels : undefined };

async function addChart(parent, { title, kind, series, choices }) {
  const names = Object.keys(choices);
  if (!names.length) return;
  const plot = element("div", { class: "plot" });
  const menu = element("select", { "aria-label": say(title), onchange: draw }, ...names.map((name) => new Option(name, name)));
  parent.append(element("article", { class: "card chart" }, element("h3", {}, say(title)), names[0] && menu, plot));

  function draw() {
    const points = choices[menu.value];
    const layout = {
      margin: { l: 8, r: 8, t: 8, b: 8 },
      font: { family: "system-ui, sans-serif", color: "#566173" },
      separators: language() === "ru" ? ", " : ".,",
      hovermode: "x unified",
      showlegend: series.length > 1,
      legend: { orientation: "h", y: 1.15 },
      xaxis: { ...xAxis(kind, points[0]), automargin: true },
      yaxis: { type: "linear", tickformat: ",~f", automargin: true },
    };
    Plotly.react(plot, traces(kind, series, points), layout, { displayModeBar: false, responsive: true });
  }

  await loadPlotly();
  draw();
}
