const COLOURS = ["#1f5fbf", "#8fb4e8"];
// Plotly reads tags in labels.
const asText = (label) => label.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

function traces(kind, series, [labels, ...columns]) {
  const x = labels.map(asText);
  return columns.map((y, index) => {
    const trace = { x, y, name: series[index] };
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
  kind === "bars" ? { type: "category" } : { type: "date", tickformat: "%d %b", tickvals: labels.length < 5 ? labels : undefined };

for (const card of document.querySelectorAll(".chart")) {
  const { kind, series, choices } = JSON.parse(card.querySelector("script").textContent);
  const menu = card.querySelector("select");
  menu.append(...choices.map(([name]) => new Option(name)));
  menu.hidden = !choices[0][0];

  const draw = () =>
    Plotly.react(
      card.querySelector(".plot"),
      traces(kind, series, choices[menu.selectedIndex][1]),
      {
        margin: { l: 8, r: 8, t: 8, b: 8 },
        font: { family: "system-ui, sans-serif", color: "#5b6676" },
        hovermode: "x unified",
        showlegend: series.length > 1,
        legend: { orientation: "h", y: 1.15 },
        xaxis: { ...xAxis(kind, choices[menu.selectedIndex][1][0]), automargin: true },
        yaxis: { type: "linear", tickformat: ",~f", automargin: true },
      },
      { displayModeBar: false, responsive: true },
    );

  menu.addEventListener("change", draw);
  draw();
}
